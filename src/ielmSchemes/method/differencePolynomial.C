// SPDX-License-Identifier: GPL-3.0-or-later

#include "differencePolynomial.H"

#include <algorithm>
#include <limits>
#include <numeric>

namespace Foam
{
namespace ielm
{
namespace
{

// Simple roots take about ten sweeps, and an eightfold one about thirty
const int maxSweeps = 200;

// The library's division guards against overflow at several times the cost,
// which the range of the wide type makes needless
wideComplex reciprocal(const wideComplex& z)
{
    return std::conj(z) / std::norm(z);
}

// Points on the circles that the Newton polygon of the coefficients gives,
// since the roots may differ in size by many orders of magnitude
wideComplexList firstGuesses(const widePolynomial& moduli)
{
    wideComplexList guesses;
    while (guesses.size() + 1 < moduli.size())
    {
        const size_t from = guesses.size();
        size_t count = 1;
        double radius = std::numeric_limits<double>::max();
        for (size_t n = 1; from + n < moduli.size(); ++n)
        {
            if (moduli[from + n] == 0)
            {
                continue;
            }
            const double ratio = moduli[from] / moduli[from + n];
            const double candidate = std::pow(ratio, 1.0 / n);
            if (candidate <= radius)
            {
                radius = candidate;
                count = n;
            }
        }

        // The offset keeps real polynomials from trapping roots on the axis
        for (size_t i = 0; i < count; ++i)
        {
            const double angle = 2 * M_PI * i / count + 0.7 + 2.4 * from;
            guesses.emplace_back(std::polar(radius, angle));
        }
    }
    return guesses;
}

// Aberth's correction of root i. Returns whether it was a root to round-off.
bool polish(
    const wideComplexList& p,
    const widePolynomial& moduli,
    wideComplexList& roots,
    const size_t i)
{
    const wideComplex x = roots[i];
    const wideScalar modulus = std::sqrt(std::norm(x));

    wideComplex value = 0, slope = 0;
    wideScalar noise = 0;
    for (size_t j = p.size(); j-- > 0;)
    {
        slope = slope * x + value;
        value = value * x + p[j];
        noise = noise * modulus + moduli[j];
    }
    noise *= 2 * p.size() * std::numeric_limits<wideScalar>::epsilon();
    if (std::norm(value) <= noise * noise)
    {
        return true;
    }

    wideComplex repulsion = 0;
    for (const wideComplex& other : roots)
    {
        if (other != x)
        {
            repulsion += reciprocal(x - other);
        }
    }
    roots[i] -= value * reciprocal(slope - value * repulsion);
    return false;
}

wideComplexList findRoots(const wideComplexList& p)
{
    widePolynomial moduli;
    for (const wideComplex& coefficient : p)
    {
        moduli.push_back(std::sqrt(std::norm(coefficient)));
    }

    wideComplexList roots(firstGuesses(moduli));
    std::vector<bool> found(roots.size(), false);
    size_t missing = roots.size();
    for (int sweep = 0; missing && sweep < maxSweeps; ++sweep)
    {
        for (size_t i = 0; i < roots.size(); ++i)
        {
            if (!found[i] && polish(p, moduli, roots, i))
            {
                found[i] = true;
                --missing;
            }
        }
    }
    return roots;
}

} // namespace

widePolynomial widen(const scalarList& p)
{
    return widePolynomial(p.begin(), p.end());
}

scalarList narrow(const widePolynomial& p)
{
    scalarList result(label(p.size()));
    std::copy(p.begin(), p.end(), result.begin());
    return result;
}

widePolynomial changeBasis(const widePolynomial& p)
{
    // Horner's rule in 1 - x
    widePolynomial result(p.size(), 0);
    for (size_t j = p.size(); j-- > 0;)
    {
        for (size_t m = p.size() - 1; m > 0; --m)
        {
            result[m] -= result[m - 1];
        }
        result[0] += p[j];
    }
    return result;
}

widePolynomial derivativeSeries(const widePolynomial& p)
{
    widePolynomial result(p.size(), 0);
    for (size_t m = 0; m < p.size(); ++m)
    {
        for (size_t j = 0; j <= m; ++j)
        {
            result[m] += p[j] / (m - j + 1);
        }
    }
    return result;
}

widePolynomial extrapolationSeries(const widePolynomial& p)
{
    widePolynomial result(p.size());
    std::partial_sum(p.begin(), p.end(), result.begin());
    return result;
}

wideComplex evaluate(const scalarList& p, const wideComplex& D)
{
    wideComplex value = 0;
    forAllReverse(p, j)
    {
        value = value * D + wideScalar(p[j]);
    }
    return value;
}

wideComplexList growthFactors(wideComplexList p)
{
    // Terms below this give factors of about 0, and roots that could overflow
    const wideScalar negligible = 1e-100 * largestModulus(p);
    while (!p.empty() && std::abs(p.back()) <= negligible)
    {
        p.pop_back();
    }

    wideComplexList factors(findRoots(p));
    for (wideComplex& root : factors)
    {
        // D = 1 means that the new level has no weight. OpenFOAM traps the
        // division by zero that would say so.
        const wideComplex delay = wideScalar(1) - root;
        root = delay == wideComplex(0) ? wideComplex(GREAT) : reciprocal(delay);
    }
    return factors;
}

wideComplexList growthFactors(const scalarList& p)
{
    return growthFactors(wideComplexList(p.begin(), p.end()));
}

wideScalar largestModulus(const wideComplexList& values)
{
    wideScalar largest = 0;
    for (const wideComplex& value : values)
    {
        largest = std::max(largest, std::norm(value));
    }
    return std::sqrt(largest);
}

scalar rootRadius(const scalarList& p)
{
    return largestModulus(growthFactors(p));
}

bool isSchur(const scalarList& p)
{
    return rootRadius(p) < 1;
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "userWeights.H"

#include "differencePolynomial.H"
#include "schemeEntry.H"

namespace Foam
{
namespace ielm
{
namespace
{

// The relative error of a weight that is typed to eight digits
const wideScalar rounding = 1e-7;

// Large weights cancel so far that rounding could excuse anything. No
// coefficient is corrected by more than this fraction.
const wideScalar greatestCorrection = 1e-2;

// How far rounding may move a simple root off the unit circle, and how far
// it may split a double one
const wideScalar circleWidth = 1e-6;
const wideScalar rootSeparation = 1e-3;

widePolynomial moduli(widePolynomial p)
{
    for (wideScalar& coefficient : p)
    {
        coefficient = std::abs(coefficient);
    }
    return p;
}

// One list in powers of D, with a bound on what rounding did to each term
struct typedPolynomial
{
    widePolynomial value;
    widePolynomial error;

    typedPolynomial(const scalarList& list, const label steps)
    {
        widePolynomial weights(widen(list));
        weights.resize(steps, 0);
        value = changeBasis(weights);

        for (wideScalar& weight : weights)
        {
            weight *= rounding;
        }
        error = moduli(changeBasis(moduli(weights)));
    }

    // Make p = series(b) exact as far as it holds, and say how far that is
    label match(
        const typedPolynomial& b,
        widePolynomial (&series)(const widePolynomial&))
    {
        const widePolynomial exact(series(b.value));
        const widePolynomial exactError(series(b.error));
        const widePolynomial size(series(moduli(b.value)));

        size_t m = 0;
        for (; m < value.size(); ++m)
        {
            const wideScalar tolerance = std::min(
                error[m] + exactError[m], greatestCorrection * size[m]);
            if (std::abs(value[m] - exact[m]) > tolerance)
            {
                break;
            }
            value[m] = exact[m];
        }
        return label(m);
    }

    scalarList normalised() const
    {
        widePolynomial result(value);
        for (wideScalar& coefficient : result)
        {
            coefficient /= value[0];
        }
        return narrow(result);
    }
};

// No root outside the unit circle, and only simple ones on it
bool meetsRootCondition(const scalarList& p)
{
    const wideComplexList roots(growthFactors(p));
    for (size_t i = 0; i < roots.size(); ++i)
    {
        for (size_t j = 0; j < roots.size(); ++j)
        {
            if (j != i && std::abs(roots[i]) > 1 - circleWidth
                && std::abs(roots[i] - roots[j]) < rootSeparation)
            {
                return false;
            }
        }
    }
    return largestModulus(roots) < 1 + circleWidth;
}

} // namespace

userWeights::userWeights(
    const scalarList& a,
    const scalarList& b,
    const scalarList& c,
    const schemeEntry& entry)
{
    const label steps = max(a.size(), max(b.size(), c.size()));
    typedPolynomial A(a, steps), C(c, steps);
    const typedPolynomial B(b, steps);
    const scalarList sums(narrow({A.value[0], B.value[0], C.value[0]}));

    order = min(A.match(B, derivativeSeries), C.match(B, extrapolationSeries));

    // A sum that is lost in round-off is as good as zero
    if (!order || std::abs(B.value[0]) <= 0.1 * SMALL * B.error[0] / rounding)
    {
        entry.refuse(
            "The IELM weights are not consistent: a, b and c must have the same"
            " sum, other than 0, but their sums are "
            + exactText(sums)
            + ".\nGive at least 8 digits, and more if the weights are large.");
    }

    aD = A.normalised();
    bD = B.normalised();
    cD = C.normalised();

    if (rootRadius(aD) > 1 - circleWidth)
    {
        entry.refuse(
            "The IELM weights are not zero-stable: a has a root of modulus "
            + Foam::name(rootRadius(aD))
            + ".\nChoose weights a with every root inside the unit circle.");
    }
    if (!meetsRootCondition(bD))
    {
        entry.refuse(
            "The IELM weights are not stable for stiff terms: b has a root of"
            " modulus "
            + Foam::name(rootRadius(bD))
            + ".\nChoose weights b with no root outside the unit circle, only"
              " simple roots on it, and a first weight other than 0.");
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "indicators.H"

#include "bisection.H"
#include "differencePolynomial.H"

#include <algorithm>

namespace Foam
{
namespace ielm
{
namespace
{

// Angles from 0 to pi that bracket every extremum of a ratio over a. The
// weights are real, so the other half of the circle is a mirror image.
widePolynomial sampleAngles(const scalarList& aD)
{
    // Crowded toward 0, where a ratio varies over about 1/parameter
    const int intervals = 400;
    widePolynomial angles;
    for (int i = 0; i <= intervals; ++i)
    {
        const wideScalar fraction = wideScalar(i) / intervals;
        angles.push_back(M_PI * fraction * fraction * fraction);
    }

    // A root of a near the circle makes a peak as narrow as its distance
    for (const wideComplex& root : growthFactors(aD))
    {
        for (const wideScalar offset : {-3.0, -1.0, 0.0, 1.0, 3.0})
        {
            const wideScalar angle =
                std::arg(root) + offset * (1 - std::abs(root));
            if (angle > 0 && angle < M_PI)
            {
                angles.push_back(angle);
            }
        }
    }

    std::sort(angles.begin(), angles.end());
    return angles;
}

// Golden-section search. The error of the value is the square of the angle's.
template<class Function>
wideScalar peak(const Function& f, wideScalar from, wideScalar to)
{
    const wideScalar golden = (std::sqrt(5.0) - 1) / 2;

    wideScalar best = from + golden * (to - from);
    wideScalar highest = f(best);
    for (int i = 0; i < 40; ++i)
    {
        const wideScalar trial = to + golden * (from - to);
        const wideScalar value = f(trial);
        if (value > highest)
        {
            to = best;
            best = trial;
            highest = value;
        }
        else
        {
            from = to;
            to = trial;
        }
    }
    return highest;
}

// The maximum of measure(numerator/a) over the unit circle
template<class Measure>
scalar maximum(
    const scalarList& numerator, const scalarList& aD, const Measure& measure)
{
    const auto f = [&](const wideScalar angle)
    {
        // 1 - exp(i angle), without its cancellation at small angles
        const wideScalar half = std::sin(angle / 2);
        const wideComplex D(2 * half * half, -std::sin(angle));
        return measure(evaluate(numerator, D) / evaluate(aD, D));
    };

    const widePolynomial angles(sampleAngles(aD));
    widePolynomial values(angles.size());
    std::transform(angles.begin(), angles.end(), values.begin(), f);

    wideScalar highest = *std::max_element(values.begin(), values.end());
    for (size_t i = 0; i < angles.size(); ++i)
    {
        const size_t left = i ? i - 1 : i;
        const size_t right = std::min(i + 1, angles.size() - 1);

        // Ripples of round-off on a plateau are not worth a search
        if (values[i] >= std::max(values[left], values[right])
            && values[i] > std::min(values[left], values[right]) + SMALL)
        {
            highest = std::max(highest, peak(f, angles[left], angles[right]));
        }
    }
    return highest;
}

wideScalar modulus(const wideComplex& z)
{
    return std::abs(z);
}

} // namespace

scalar sigmaF(const method& scheme)
{
    return maximum(scalarList(1, scalar(1)), scheme.aD(), modulus);
}

scalar sigmaE(const method& scheme)
{
    return maximum(scheme.cD(), scheme.aD(), modulus);
}

scalar lambdaI(const method& scheme)
{
    return -maximum(
        scheme.bD(),
        scheme.aD(),
        [](const wideComplex& z) { return -z.real(); });
}

scalar intensity(const method& scheme)
{
    return lambdaI(scheme) / sigmaE(scheme);
}

bool certified(const method& scheme)
{
    return intensity(scheme) > std::sqrt(0.5);
}

scalar threshold(const word& family, const label order)
{
    return onset(
        method::leastParameter(family, order),
        method::certifiedParameter(family, order),
        [&](const scalar parameter)
        { return certified(method(family, order, parameter)); });
}

} // namespace ielm
} // namespace Foam

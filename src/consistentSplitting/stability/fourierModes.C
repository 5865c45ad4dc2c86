// SPDX-License-Identifier: GPL-3.0-or-later

#include "fourierModes.H"
#include "differencePolynomial.H"
#include "mathematicalConstants.H"
#include "modelEquation.H"

namespace Foam
{
namespace ielm
{

scalar extrapolationGain(const method& scheme)
{
    const label n = 64;
    scalar gain = 1;
    for (label i = 1; i <= n; ++i)
    {
        // Closest at low frequencies, where a large parameter has its peak
        const wideScalar angle =
            constant::mathematical::pi * sqr(i / (n + 0.01));
        const wideComplex D = wideScalar(1) - std::polar(wideScalar(1), angle);
        gain =
            max(gain,
                scalar(std::abs(
                    evaluate(scheme.cD(), D) / evaluate(scheme.bD(), D))));
    }
    return gain;
}


scalar waveGrowth(
    const method& scheme,
    const scalar courant,
    const scalar peclet,
    const bool implicit)
{
    // Nearly every multistep scheme lets the longest waves grow a little. This
    // much is a factor e in 500 cells of travel, undone by any real damping.
    const scalar allowed = 1 + 2e-3 * min(courant, 1.0);

    scalar growth = 0;
    for (scalar angle = 2; angle > 0.01; angle /= 1.27)
    {
        const scalar viscous = -4 * courant / peclet * sqr(sin(angle / 2));
        const scalar convective = courant * sin(angle);
        growth =
            max(growth,
                spectralRadius(
                    scheme,
                    complex(viscous, implicit ? convective : 0),
                    complex(0, implicit ? 0 : convective)));
    }
    return growth / allowed;
}


scalar explicitCourantLimit(const method& scheme, const scalar peclet)
{
    scalar limit = 0;
    for (scalar courant = 0.01; courant < 1; courant *= 1.1)
    {
        if (waveGrowth(scheme, courant, peclet, false) > 1)
        {
            break;
        }
        limit = courant;
    }
    return limit;
}

} // namespace ielm
} // namespace Foam

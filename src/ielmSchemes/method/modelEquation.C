// SPDX-License-Identifier: GPL-3.0-or-later

#include "modelEquation.H"

#include "bisection.H"
#include "differencePolynomial.H"

namespace Foam
{
namespace ielm
{
namespace
{

// The right sides b(D) and c(D) (1 - D), both with k + 1 coefficients

widePolynomial implicitSide(const method& scheme)
{
    widePolynomial b(widen(scheme.bD()));
    b.push_back(0);
    return b;
}

widePolynomial explicitSide(const method& scheme)
{
    widePolynomial c(widen(scheme.cD()));
    c.push_back(0);
    for (size_t m = c.size() - 1; m > 0; --m)
    {
        c[m] -= c[m - 1];
    }
    return c;
}

scalar errorConstant(const method& scheme, const widePolynomial& side)
{
    const label p = scheme.order();
    return (p < scheme.steps() ? scheme.aD()[p] : 0)
        - derivativeSeries(side)[p];
}

} // namespace

scalar spectralRadius(
    const method& scheme, const complex& zImplicit, const complex& zExplicit)
{
    const wideComplex zI(zImplicit.real(), zImplicit.imag());
    const wideComplex zE(zExplicit.real(), zExplicit.imag());
    const widePolynomial b(implicitSide(scheme));
    const widePolynomial c(explicitSide(scheme));

    wideComplexList p(b.size());
    for (label m = 0; m <= scheme.steps(); ++m)
    {
        p[m] = wideScalar(m ? scheme.aD()[m - 1] : 0) - zI * b[m] - zE * c[m];
    }
    return largestModulus(growthFactors(p));
}

scalar explicitLimit(const method& scheme, const scalar growth)
{
    const auto grows = [&](const scalar y)
    {
        return spectralRadius(scheme, complex(0, 0), complex(0, y))
            > 1 + growth;
    };

    // Small strides, so as not to pass over a band of growth. They end, since
    // no explicit method is stable on a whole axis.
    scalar stable = 0;
    scalar y = 1e-4;
    for (; !grows(y); y *= 1.02)
    {
        stable = y;
    }
    return onset(stable, y, grows);
}

scalar implicitErrorConstant(const method& scheme)
{
    return errorConstant(scheme, implicitSide(scheme));
}

scalar explicitErrorConstant(const method& scheme)
{
    return errorConstant(scheme, explicitSide(scheme));
}

} // namespace ielm
} // namespace Foam

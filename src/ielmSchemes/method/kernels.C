// SPDX-License-Identifier: GPL-3.0-or-later

#include "kernels.H"

#include "differencePolynomial.H"

#include <numeric>

namespace Foam
{
namespace ielm
{
namespace
{

wideScalar dot(const scalarList& p, const widePolynomial& differences)
{
    return std::inner_product(
        p.begin(), p.end(), differences.begin(), wideScalar(0));
}

// The response of numerator(D)/a(D) to a unit impulse. The paper's recurrence
// in the weights would lose most of its digits at high order.
scalarList impulseResponse(
    const scalarList& numerator, const scalarList& aD, const label count)
{
    const wideScalar a0 = dot(aD, widePolynomial(aD.size(), 1));

    // The backward differences of w, where a(D) w is the impulse
    widePolynomial w(aD.size(), 0);

    scalarList response(count);
    forAll(response, n)
    {
        w.back() = 0;
        std::partial_sum(w.rbegin(), w.rend(), w.rbegin());

        const wideScalar highest = ((n == 0) - dot(aD, w)) / a0;
        for (wideScalar& difference : w)
        {
            difference += highest;
        }

        // OpenFOAM cannot read a number that has underflowed
        const wideScalar value = dot(numerator, w);
        response[n] = std::abs(value) < VSMALL ? 0 : value;
    }
    return response;
}

} // namespace

scalarList docKernels(const method& scheme, const label count)
{
    return impulseResponse(scalarList(1, scalar(1)), scheme.aD(), count);
}

scalarList implicitKernels(const method& scheme, const label count)
{
    return impulseResponse(scheme.bD(), scheme.aD(), count);
}

scalarList explicitKernels(const method& scheme, const label count)
{
    return impulseResponse(scheme.cD(), scheme.aD(), count);
}

} // namespace ielm
} // namespace Foam

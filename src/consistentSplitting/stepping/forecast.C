// SPDX-License-Identifier: GPL-3.0-or-later

#include "forecast.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The angular frequency of drifting structures, over mag(a)/mag(U). With it,
//  the forecast for a wake that sheds vortices is about the true surprise.
constexpr scalar frequencyFactor = 4;

//- The share of a below which a change counts for ever less, growing or not.
//  Noise, and a step at the edge of stability, stay below it.
constexpr scalar leastChange = 0.01;

struct motion
{
    //- The rms of ddt(U) and of a
    scalar change;
    scalar convection;

    scalar frequency;
};

motion measure(const flowHistory& past, const flow& fluid, const scalar step)
{
    const scalarField& V = fluid.mesh.V();
    const vectorField& U = fluid.U;
    vectorField a(U.size());
    gaussConvection(fluid.phi, fluid.U, a);

    enum
    {
        volume,
        change,
        convection,
        carried
    };
    symmTensor sums(Zero);
    const scalar* last = past.U.level(0).cdata();
    forAll(V, cell)
    {
        const vector before(last[0], last[1], last[2]);
        last += vector::nComponents;
        sums[volume] += V[cell];
        sums[change] += V[cell] * magSqr(U[cell] - before);
        sums[convection] += V[cell] * magSqr(a[cell]);
        sums[carried] += V[cell] * sqrt(magSqr(a[cell]) * magSqr(U[cell]));
    }
    reduce(sums, sumOp<symmTensor>());

    // Weighted by a, the frequency does not depend on how much uniform or
    // still fluid lies around
    return motion{
        sqrt(sums[change] / sums[volume]) / step,
        sqrt(sums[convection] / sums[volume]),
        frequencyFactor * sums[convection] / max(sums[carried], VSMALL)};
}

void noteChange(flowHistory& past, const survey& level, const scalar change)
{
    if (past.starting || past.nSteps == 0)
    {
        // With no past to compare, a flow that gains speed counts as growing
        past.changePeak = level.rmsSpeed > past.speedScale ? change : 0;
        past.changeTrough = change;
    }
    else if (change > 2 * past.changeTrough)
    {
        past.changePeak = change;
        past.changeTrough = change / 2;
    }
    past.changeTrough = min(past.changeTrough, change);
}

//- The surprise of a smooth motion over its k-th difference: the term in D^k
//  of b(D) - (1 - D) c(D)
scalar errorConstant(const method& scheme)
{
    const label k = scheme.order();
    return mag(
        scheme.cD()[k - 1]
        + (k < scheme.steps() ? scheme.bD()[k] - scheme.cD()[k] : 0));
}

} // namespace


scalar forecastSurprise(
    flowHistory& past,
    const flow& fluid,
    const survey& level,
    const scalar step)
{
    const motion now = measure(past, fluid, step);
    noteChange(past, level, now.change);
    if (past.changePeak == 0)
    {
        return 0;
    }

    const scalar peak = max(past.changePeak, leastChange * now.convection);
    const method& scheme = past.weights.scheme();
    return pow3(min(2 * now.change / peak, 1.0)) * errorConstant(scheme)
        * now.convection * step * pow(now.frequency * step, scheme.order() - 1);
}

} // namespace ielm
} // namespace Foam

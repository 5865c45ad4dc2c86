// SPDX-License-Identifier: GPL-3.0-or-later

#include "forecast.H"
#include "faceLoops.H"
#include "reductions.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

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

    struct
    {
        scalar volume, change, convection, carried;
    } sums{};
    const scalar* last = past.U.level(0).cdata();
    forAll(V, cell)
    {
        const vector before(last[0], last[1], last[2]);
        last += vector::nComponents;
        sums.volume += V[cell];
        sums.change += V[cell] * magSqr(U[cell] - before);
        sums.convection += V[cell] * magSqr(a[cell]);
        sums.carried += V[cell] * sqrt(magSqr(a[cell]) * magSqr(U[cell]));
    }
    reduceEach<sumOp>(sums);

    // Weighted by a, the frequency does not depend on how much uniform or
    // still fluid lies around
    return motion{
        sqrt(sums.change / sums.volume) / step,
        sqrt(sums.convection / sums.volume),
        tuning::frequencyFactor * sums.convection / max(sums.carried, VSMALL)};
}

//- The error of a smooth motion over its k-th difference: the term in D^k
//  of b(D) - (1 - D) c(D)
scalar errorConstant(const method& scheme)
{
    const label k = scheme.order();
    return mag(
        scheme.cD()[k - 1]
        + (k < scheme.steps() ? scheme.bD()[k] - scheme.cD()[k] : 0));
}

} // namespace


scalar forecast::error(
    const flowHistory& past,
    const flow& fluid,
    const scalar step,
    const bool gaining)
{
    const motion now = measure(past, fluid, step);
    if (past.starting || past.nSteps == 0)
    {
        // With no past to compare, a flow that gains speed counts as growing
        peak_ = gaining ? now.change : 0;
        trough_ = now.change;
    }
    else if (now.change > 2 * trough_)
    {
        peak_ = now.change;
        trough_ = now.change / 2;
    }
    trough_ = min(trough_, now.change);
    if (peak_ == 0)
    {
        return 0;
    }

    const scalar peak = max(peak_, tuning::leastChange * now.convection);
    const method& scheme = past.weights.scheme();
    return pow3(min(2 * now.change / peak, 1.0)) * errorConstant(scheme)
        * now.convection * step * pow(now.frequency * step, scheme.order() - 1);
}

} // namespace ielm
} // namespace Foam

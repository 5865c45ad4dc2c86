// SPDX-License-Identifier: GPL-3.0-or-later

// The terms of the face force that act on the defect e = I(U) - phi:
//
//     phi d + lambda e,    d = div(e)
//
// The first takes d's own transport out of the pressure, where it would be
// explicit. The second draws phi and the flux of U together, and stands for
// Rhie-Chow.
//
// By default lambda is near the rate U/h at which the flow crosses the cells of
// a face, and no less than a mean rate: half the rms of U/h, or in a creeping
// flow a tenth of nu/h^2. Both follow the flow by equations in time of their
// own, solved by the same scheme. So lambda is smooth, costs no order, and does
// not depend on the step.
//
// Both terms are explicit, so a long step cannot take all of them. The rest
// acts on a running mean of e, and steady states do not feel the difference.

#ifndef ielm_damping_H
#define ielm_damping_H

#include "creepDamping.H"
#include "pressureBoundary.H"
#include "stepPlan.H"
#include "flowStatistics.H"

namespace Foam
{
namespace ielm
{

class damping
{
    const flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;

    workspace& work_;

    creepDamping creep_;

    //- safeLoad, and the scheme that it is for
    scalar safeLoad_ = 0;
    std::string scheme_;

    //- The greatest lambda times step that is safe
    scalar safeLoad(const method& scheme);

    scalar creepShare(
        const flowHistory& past, const flowStatistics& level) const;

    //- (U/h)^2
    borrowed<volScalarField> sqrCrossingRates() const;

    //- lambda in the cells. Returns the greatest on any rank.
    scalar findRates(flowHistory& past, volScalarField& rates) const;

    //- d, with the running mean's in its place where the step is too long
    borrowed<volScalarField> slowDivergence(
        const flowHistory& past, scalar step, const scalarField& d) const;

    void advanceCreep(
        flowHistory& past,
        const stepPlan& plan,
        const surfaceScalarField& fluxOfU);

public:
    damping(const flow& fluid, const settings& given, workspace& work);

    //- Give a history that has no past its rates
    void begin(flowHistory& past, const flowStatistics& level) const;

    //- Start the mean of a creeping flow's defect, so that a steady flow stays
    //  so. lack is snGrad(p) |Sf| less the face force without it.
    void beginCreep(
        flowHistory& past,
        const flowStatistics& level,
        const surfaceScalarField& fluxOfU,
        const surfaceScalarField& lack);

    //- Take the rates, and that mean, to the new level
    void advance(
        flowHistory& past,
        const stepPlan& plan,
        const flowStatistics& level,
        const surfaceScalarField& fluxOfU);

    //- The mean rate, or the user's
    scalar rate(const flowHistory& past) const;

    //- R = phi d + lambda (I(U) - phi). d gets its boundary values here.
    void force(
        flowHistory& past,
        const stepPlan& plan,
        const flowStatistics& level,
        const pressureBoundary& boundary,
        const surfaceScalarField& fluxOfU,
        volScalarField& d,
        surfaceScalarField& R);
};

} // namespace ielm
} // namespace Foam

#endif

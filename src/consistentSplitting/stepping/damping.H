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
#include "survey.H"

namespace Foam
{
namespace ielm
{

class damping
{
    const flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;

    //- lambda in the cells
    volScalarField rates_;

    creepDamping creep_;

    //- The greatest lambda times step that is safe, and the scheme it is for
    scalar reach_;
    std::string scheme_;

    scalar reach(const method& scheme);

    scalar creepShare(const flowHistory& past, const survey& level) const;

    //- rates_ = (U/h)^2
    void findSqrCrossingRates();

    //- rates_ = lambda. Returns the greatest on any rank.
    scalar findRates(flowHistory& past);

    //- Where the step is too long for phi d, put the running mean's d in its
    //  place
    void slowTransport(const flowHistory& past, scalar step, scalarField& d);

public:
    damping(const flow& fluid, const settings& given);

    //- The value that the mean rate tends to
    static scalar equilibrium(const survey& level);

    //- Take the rates to the new level
    void advance(flowHistory& past, const survey& level);

    //- Start the mean of a creeping flow's defect, so that a steady flow stays
    //  so. lack is snGrad(p) |Sf| less the face force without it.
    void beginCreep(
        flowHistory& past,
        const survey& level,
        const surfaceScalarField& fluxOfU,
        const surfaceScalarField& lack);

    //- Take that mean to the new level, after the rates
    void advanceCreep(
        flowHistory& past,
        const stepPlan& plan,
        const surfaceScalarField& fluxOfU);

    //- The mean rate, or the user's
    scalar rate(const flowHistory& past) const;

    //- R = phi d + lambda (I(U) - phi). d gets its boundary values here.
    void force(
        flowHistory& past,
        const stepPlan& plan,
        const survey& level,
        const pressureBoundary& boundary,
        const surfaceScalarField& fluxOfU,
        volScalarField& d,
        surfaceScalarField& R);
};

} // namespace ielm
} // namespace Foam

#endif

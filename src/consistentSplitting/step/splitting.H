// SPDX-License-Identifier: GPL-3.0-or-later

// One step of consistent splitting. It is computed apart from being accepted,
// so that it can be redone.

#ifndef ielm_splitting_H
#define ielm_splitting_H

#include "advectiveScheme.H"
#include "meshMover.H"
#include "momentumEquation.H"
#include "pressureEquation.H"
#include "projection.H"
#include "trial.H"

namespace Foam
{
namespace ielm
{

class splitting
{
    flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;

    const advectiveScheme advective_;
    flowMonitor monitor_;

    //- Null unless the mesh moves
    meshMover* const mover_;
    autoPtr<space> space_;
    workspace& work_;

    drag drag_;
    damping damping_;
    pressureMatrix pMatrix_;
    pressureEquation pEqn_;
    momentumEquation UEqn_;
    projection projection_;

    //- Of the last level of the history
    flowStatistics level_;

    //- What the history gives a step besides U*, p* and phi*. For any field,
    //  ddt(x) = rate (x - x0).
    struct prediction
    {
        borrowed<volVectorField> U0;
        borrowed<surfaceScalarField> phi0;
        borrowed<surfaceScalarField> RStar;
    };

    //- Take the fourth order in space, if the case asks for it, or leave it
    void widen(bool wanted);

    //- The step on the mesh as it is
    trial solve(const flowHistory& past, const stepPlan& plan);

    //- Set U, p and phi to their extrapolated values, and note the areas
    prediction extrapolate(const flowHistory& past, scalarField& areas);

    //- Set p, but for its fixed values, which are the user's. The cells of the
    //  argument are used up.
    void setPressure(volScalarField& values);

    //- Give the past of p the level of the present reference
    void relevel(flowHistory& past);

    borrowed<surfaceScalarField> fluxOfU();

    //- div(U) from its flux, whose free boundary faces then take their cells'
    borrowed<volScalarField> divergence(surfaceScalarField& fluxOfU);

    //- R from the fields as they stand. Sets the last level of g, if asked to.
    borrowed<surfaceScalarField> evaluateRightSide(
        flowHistory& past, const stepPlan& plan, bool setG);

    //- Start the damping of a creeping flow from the p that came with U
    void beginCreep(flowHistory& past);

    //- Find the statistics of the fields as they stand
    void observe();

    //- The histories that serve the pressure's solver
    void rememberSolutions(flowHistory& past, const trial& next);

    // A moving frame, in motion.C

    //- Bring all that rests on the geometry up to date
    void followMesh();

    //- The same, and give the frame and the walls the velocity of the step at
    //  hand
    void takeMeshVelocity(const flowHistory& past);

    void beginMotion();
    void acceptMotion(flowHistory& past);
    void restoreMeshFlux(const flowHistory& past);

    //- The relative flux of a velocity that is given in the cells alone
    borrowed<surfaceScalarField> fluxOfCells(const vectorField& cells);

    //- phi less that of U; null unless the frame shifts the flux
    borrowed<surfaceScalarField> offset();

public:
    splitting(
        flow& fluid, const settings& given, meshMover* mover, efforts& effort);

    // The step

    //- Compute U, p and phi at the present time, one step after the history,
    //  which must have been weighed for the plan
    trial compute(const flowHistory& past, const stepPlan& plan);

    //- Add them to the history
    void accept(flowHistory& past, const stepPlan& plan, trial next);

    //- Or put the last level back in their place
    void reject(flowHistory& past, trial next);

    //- Then make that level's R again, for a step that does not extrapolate.
    //  The old one is of the viscosity before the turbulence model moved it.
    void renewRightSide(flowHistory& past, const stepPlan& plan);

    //- The solenoidal part of a trial's flux of U
    borrowed<surfaceScalarField> projectedFlux(
        const flowHistory& past, trial& next);

    //- Move phi this share of the way to that, which is used up
    void takeFlux(surfaceScalarField& projected, scalar share, trial& next);

    //- Find the statistics of a trial
    void measure(const flowHistory& past, trial& next);

    // The start, in firstLevel.C

    //- Take up a flow that has no history. If running is set, a step has made
    //  it.
    void startAfresh(bool running);

    //- How far the last p is from pRefValue in the reference cells, where the
    //  linear solver has left it
    scalar levelError(const flowHistory& past) const;

    //- Take up a flow that has a history. If that had another levelError, the
    //  reference has changed, and the past of p follows it.
    void resume(flowHistory& past, scalar oldLevelError);

    //- Give a history that has no past its first level
    void begin(flowHistory& past);

    // For the controllers

    const flowStatistics& level() const
    {
        return level_;
    }

    const flowMonitor& monitor() const
    {
        return monitor_;
    }

    space& operators()
    {
        return *space_;
    }

    //- Keep to second order in space from here on, and log why
    void dropFits(const std::string& why);

    //- Record in a history the order in space that is in use
    void noteOrder(flowHistory& past) const;

    //- Make the initial field solenoidal for the operators now in use
    void projectAgain();

    pressureMatrix& pMatrix()
    {
        return pMatrix_;
    }

    scalar dampingRate(const flowHistory& past) const
    {
        return damping_.rate(past);
    }
};

} // namespace ielm
} // namespace Foam

#endif

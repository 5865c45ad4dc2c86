// SPDX-License-Identifier: GPL-3.0-or-later

// One step of consistent splitting:
//
//     history -> extrapolate -> pressure -> momentum -> flux -> history
//
// A step is computed apart from being accepted, so that it can be redone.

#ifndef ielm_splitting_H
#define ielm_splitting_H

#include "advectiveScheme.H"
#include "damping.H"
#include "momentumEquation.H"
#include "pressureEquation.H"

namespace Foam
{
namespace ielm
{

class splitting
{
    flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;
    efforts& effort_;

    const surveyor surveyor_;
    pressureEquation pressure_;
    autoPtr<momentumEquation> momentum_;
    damping damping_;

    //- Whether momentum_ was chosen for implicit convection
    bool implicit_;

    //- Whether div(phi,U) is Gauss linear
    const bool central_;

    const advectiveScheme advective_;

    //- Of the step last computed
    scalar step_;
    stepPlan plan_;
    bool projected_;

    survey level_;

    //- The history's choice of flux before that step, which may change it
    struct fluxChoice
    {
        bool projected;
        scalar share;
        scalar limit;
        scalar steps;
    };
    fluxChoice choice_{};

    //- grad(p) and the history of ddt(U); then H
    volVectorField rest_;

    //- Room for one vector, and one scalar, in each cell
    volVectorField vectors_;
    volScalarField scalars_;

    //- The carried flux; then the flux of U
    surfaceScalarField flux_;

    surfaceScalarField R_;

    void chooseMomentum(const flowHistory& past);

    //- g = div(phi, U)
    void convection(vectorField& g) const;

    void extrapolate(const flowLevels& past);
    void solveMomentum(const flowHistory& past);

    //- The solenoidal part of the flux of U, into R_
    void projectFlux(const flowHistory& past);

    //- Move phi this share of the way to that
    void takeProjection(scalar share);

    //- Project a carried flux that has left the flux of U
    void catchStray(flowHistory& past);

    //- From H in rest_ and the flux of U in flux_, make R_
    void makeFaceForce(flowHistory& past);

    //- Make R_, and g in vectors_, from the fields as they stand
    void evaluateForces(flowHistory& past);

public:
    splitting(flow& fluid, const settings& given, efforts& effort);

    pressureEquation& pressure()
    {
        return pressure_;
    }

    const surveyor& surveys() const
    {
        return surveyor_;
    }

    const advectiveScheme& advective() const
    {
        return advective_;
    }

    bool central() const
    {
        return central_;
    }

    //- Of the level last computed
    const survey& level() const
    {
        return level_;
    }

    scalar dampingRate(const flowHistory& past) const
    {
        return damping_.rate(past);
    }

    //- Whether the step last computed has solved for its flux
    bool projected() const
    {
        return projected_;
    }

    //- For each cell, the greatest speed by which phi and the flux of U differ
    tmp<scalarField> strays() const;

    //- Survey the fields as they stand
    void observe();

    //- Give a history that has no past its first level
    void begin(flowHistory& past);

    //- Compute U, p and phi at the present time, one step after the history
    void attempt(flowHistory& past, scalar step, const stepPlan& plan);

    //- Put the last level back in their place
    void reject(flowHistory& past);

    //- Then make its face force again, for a step that does not extrapolate.
    //  The old one is of the viscosity before the turbulence model moved it.
    void renewForce(flowHistory& past, const stepPlan& plan);

    //- Add them to the history
    void accept(flowHistory& past);
};

} // namespace ielm
} // namespace Foam

#endif

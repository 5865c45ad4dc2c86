// SPDX-License-Identifier: GPL-3.0-or-later

// All of the past that the answer depends on, and so all that a restart needs

#ifndef ielm_flowHistory_H
#define ielm_flowHistory_H

#include "archive.H"
#include "settings.H"

namespace Foam
{
namespace ielm
{

class flowHistory
{
    flow& flow_;

    //- For a field that is carried without a past
    const filter memoryless_;

public:
    //- The filter of the scheme
    filter weights;

    //- A gentler one, of no lower order, for the values from which p's
    //  non-orthogonal correction and its solver start
    filter lagWeights;

    fieldHistory<volVectorField> U;
    fieldHistory<surfaceScalarField> phi;
    fieldHistory<surfaceScalarField> R;
    fieldHistory<volScalarField> p;

    //- Convection less the body force, while convection is explicit
    autoPtr<fieldHistory<volVectorField>> g;

    //- The potential of I(U) - phi, while the flux is projected
    autoPtr<fieldHistory<volScalarField>> potential;

    //- The slow part of I(U) - phi, once the step is too long to damp it all
    autoPtr<fieldHistory<surfaceScalarField>> slowDefect;

    //- The last pressures and the matrix times each, if their solver
    //  iterates (bestGuess.H)
    autoPtr<fieldHistory<volScalarField>> solutions;
    autoPtr<fieldHistory<volScalarField>> products;

    history damping;

    //- The time of the last level, and the time since the history began
    scalar time = 0;
    scalar age = 0;

    //- The user's steps since then, and the size on which the first part
    //  of the start is based
    label nSteps = 0;
    scalar firstStep = 0;

    //- The size of the present one; not stored
    scalar userStep = 0;

    //- Whether the user's steps are still divided (startUp.H)
    bool starting = false;

    //- The stray, over the greatest speed, at which a carried flux is projected
    scalar strayLimit = 0;

    //- The factor of the lagged non-orthogonal correction; negative until known
    scalar correctionRadius = -1;

    //- The step that step control would take if no write were near, and the
    //  greatest rms speed so far, on which errors are measured
    scalar wantedStep = 0;
    scalar speedScale = 0;

    //- The step that would have met the tolerance last time; 0 if unknown
    scalar lastFittingStep = 0;

    //- The rms of ddt(U) when it was last seen to grow, or 0 if it never was,
    //  and the value from which it has to double for that (forecast.H)
    scalar changePeak = 0;
    scalar changeTrough = GREAT;

    //- The viscous and Courant numbers for which stability was last checked
    scalar checkedStiffness = 0;
    scalar checkedCourant = 0;

    //- The least parameter that the viscous modes allowed then
    scalar viscousParameter = 0;

    //- Of a flow that has always been as it is
    flowHistory(flow& fluid, const method& scheme);

    void holdConvection(bool hold);
    void holdPotential(bool hold);
    void holdSlowDefect(bool hold);
    void holdSolutions(bool hold);

    //- Set both filters' weights for the coming step
    void weigh(scalar step);

    //- Accept that step, after every history has taken its new values
    void advance(scalar step);

    //- Become the history of these schemes after many equal steps
    void refit(const method& scheme, const method& lagScheme, scalar step);

    void keep(archive& store, const settings& given);
};

//- SIELM of about a scheme's order and the given parameter, or Euler
method lagScheme(const method& scheme, scalar parameter);

} // namespace ielm
} // namespace Foam

#endif

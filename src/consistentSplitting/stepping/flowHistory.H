// SPDX-License-Identifier: GPL-3.0-or-later

// All of the past that the answer depends on, and so all that a restart needs

#ifndef ielm_flowHistory_H
#define ielm_flowHistory_H

#include "checkState.H"
#include "roughness.H"
#include "settings.H"

namespace Foam
{
namespace ielm
{

//- What every step reads, under one scheme
struct flowLevels
{
    //- The filter of the scheme
    filter weights;

    //- A gentler one, of no lower order, for the values from which p's
    //  non-orthogonal correction and its solver start
    filter lagWeights;

    fieldHistory<volVectorField> U;
    fieldHistory<surfaceScalarField> phi;
    fieldHistory<surfaceScalarField> R;
    fieldHistory<volScalarField> p;

    //- Of a flow that has always been as it is
    flowLevels(const flow& fluid, const method& scheme);

    flowLevels(const flowLevels&) = delete;
    flowLevels& operator=(const flowLevels&) = delete;

    //- Take in the flow and its face force, and accept the step
    void push(const flow& fluid, const surfaceScalarField& faceForce);

    //- Under names that begin with prefix
    void keepFields(archive& store, const word& prefix);
};

class flowHistory : public flowLevels
{
    flow& flow_;

    //- For a field that is carried without a past
    const filter memoryless_;

    //- The areas of the boundary faces that the fluxes are for, and whether
    //  they have ever changed on this rank
    scalarField areas_;
    bool areasVary_ = false;

    void keepCheck(archive& store);
    void keepAreas(archive& store);

public:
    //- The same under backward, while the step check has fallen back. The
    //  scheme's own levels go on beside them, ready for the return.
    autoPtr<flowLevels> lowOrder;

    //- While steps check themselves
    autoPtr<roughness> rough;
    checkState check;

    //- Convection less the body force, while convection is explicit
    autoPtr<fieldHistory<volVectorField>> g;

    //- The potential of I(U) - phi, while the flux is projected
    autoPtr<fieldHistory<volScalarField>> potential;

    //- The slow part of I(U) - phi, once the step is too long to damp it all
    autoPtr<fieldHistory<surfaceScalarField>> slowDefect;

    //- Its mean for a creeping flow (creepDamping.H)
    autoPtr<fieldHistory<surfaceScalarField>> creepDefect;

    //- The last pressures and the matrix times each, if their solver
    //  iterates (bestGuess.H)
    autoPtr<fieldHistory<volScalarField>> solutions;
    autoPtr<fieldHistory<volScalarField>> products;

    //- The mean rate of damping, and the cells' own unless the user gives one
    history damping;
    autoPtr<fieldHistory<volScalarField>> localDamping;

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

    //- Steps in a row beyond that
    scalar straySteps = 0;

    //- How far it has gone over to being projected, from 0 to 1
    scalar projectedShare = 1;

    //- The factor of the lagged non-orthogonal correction; negative until known
    scalar correctionRadius = -1;

    //- The step that step control would take if no write were near, and the
    //  greatest rms speed so far, on which errors are measured
    scalar wantedStep = 0;
    scalar speedScale = 0;

    //- The surprise that noise in the data makes in a step of any size
    scalar noise = 0;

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
    void holdCreepDefect(bool hold);
    void holdSolutions(bool hold);
    void holdLocalDamping(bool hold);
    void holdLowOrder(bool hold);
    void holdRoughness(bool hold);

    //- The levels that the coming step reads
    const flowLevels& inUse() const
    {
        return lowOrder.valid() ? *lowOrder
                                : static_cast<const flowLevels&>(*this);
    }

    //- Where the area of a face has changed, scale the past of its flux, and
    //  these fields, with it: what has a smooth past is the speed
    void followAreas(std::initializer_list<surfaceScalarField*> fluxes);

    //- Set the filters' weights for the coming step. Only lowOrder's heed the
    //  last two arguments, as filter::temper does.
    void weigh(scalar step, scalar boldness, bool firstOrder);

    //- Accept that step, after the optional fields have taken their new values
    void advance(scalar step, const surfaceScalarField& faceForce);

    //- Become the history of these schemes after many equal steps
    void refit(const method& scheme, const method& lagScheme, scalar step);

    void keep(archive& store, const settings& given);
};

//- SIELM of about a scheme's order and the given parameter, or Euler
method lagScheme(const method& scheme, scalar parameter);

} // namespace ielm
} // namespace Foam

#endif

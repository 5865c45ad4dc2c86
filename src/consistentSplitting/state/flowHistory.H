// SPDX-License-Identifier: GPL-3.0-or-later

// The past of the fields. With the controllers' state (controller.H), it is all
// that the answer depends on, and so all that a restart needs.

#ifndef ielm_flowHistory_H
#define ielm_flowHistory_H

#include "archive.H"
#include "meshHistory.H"
#include "stepPlan.H"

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

    //- If the frame shifts the flux: how far that is from the flux of the
    //  cells' U (step/motion.C)
    autoPtr<fieldHistory<surfaceScalarField>> offset;

    //- Of a flow that has always been as it is
    flowLevels(const flow& fluid, const method& scheme);

    flowLevels(const flowLevels&) = delete;
    flowLevels& operator=(const flowLevels&) = delete;

    //- Take in the flow and its face force, and accept the step
    void push(
        const flow& fluid,
        const surfaceScalarField& faceForce,
        const surfaceScalarField* newOffset);

    //- Under names that begin with prefix
    void keepFields(archive& store, const word& prefix);
};

class flowHistory : public flowLevels
{
    const flow& flow_;

    //- The areas of the boundary faces that the fluxes are for, and whether
    //  they have ever changed on this rank
    scalarField areas_;
    bool areasVary_ = false;

    void keepLowOrder(archive& store);
    void keepAreas(archive& store);

public:
    //- The same under backward, while the step check has fallen back. The
    //  scheme's own levels go on beside them, ready for the return.
    autoPtr<flowLevels> lowOrder;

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

    //- Unset unless the mesh moves
    autoPtr<meshHistory> mesh;

    //- The mean rate of damping, and the cells' own unless the user gives one
    history damping;
    autoPtr<fieldHistory<volScalarField>> localDamping;

    //- The time of the last level, and the time since the history began
    scalar time = 0;
    scalar age = 0;

    //- The user's steps since then
    label nSteps = 0;

    //- The size of the present one; not stored
    scalar userStep = 0;

    //- Whether sources have resisted the flow, and so are not in R (drag.H)
    bool resisted = false;

    //- Whether the last level was made at second order in space, against the
    //  case's wish
    bool narrowed = false;

    //- Whether that is for good
    bool unfit = false;

    //- Whether the user's steps are still divided (startUp.H)
    bool starting = false;

    //- Of a flow that has always been as it is
    flowHistory(const flow& fluid, const method& scheme);

    void holdConvection(bool hold);
    void holdPotential(bool hold);
    void holdSlowDefect(bool hold);
    void holdCreepDefect(bool hold);
    void holdSolutions(bool hold);
    void holdLocalDamping(bool hold);
    void holdLowOrder(bool hold);

    //- The levels that the coming step reads
    const flowLevels& inUse() const
    {
        return lowOrder.valid() ? *lowOrder
                                : static_cast<const flowLevels&>(*this);
    }

    //- The areas of the boundary faces as they are, but for a mesh's motion
    tmp<scalarField> openAreas() const
    {
        return flow_.frame.meshMoves() ? openShares(flow_.mesh)
                                       : boundaryAreas(flow_.mesh);
    }

    //- Scale a flux that is made from the past to such areas. What has a smooth
    //  past is the speed.
    void scaleToAreas(const scalarField& areas, surfaceScalarField& flux) const;

    //- Scale the past itself
    void followAreas(const scalarField& areas);

    //- Set the filters' weights for the coming step. Only lowOrder's are
    //  tempered by a cautious plan.
    void weigh(const stepPlan& plan);

    //- Accept that step, after the optional fields have taken their new values
    void advance(
        scalar step,
        const surfaceScalarField& faceForce,
        const surfaceScalarField* newOffset);

    //- Become the history of these schemes after many equal steps
    void refit(const method& scheme, const method& lagScheme, scalar step);

    //- The controllers know whether g and the potential are held
    void keep(
        archive& store, const method& scheme, bool withG, bool withPotential);
};

//- SIELM of about a scheme's order and the given parameter, or Euler
method lagScheme(const method& scheme, scalar parameter);

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// One outer corrector of PIMPLE, in OpenFOAM's own matrices and operators: a
// prediction of U, and the corrections of p that follow it.

#ifndef ielm_pimpleCorrector_H
#define ielm_pimpleCorrector_H

#include "pressureMatrix.H"

namespace Foam
{
namespace ielm
{

class pimpleCorrector
{
    flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;

    //- For its reference cells, and its boundary
    pressureMatrix& matrix_;

    //- Null unless the mesh moves
    surfaceVectorField* const Uf_;

    efforts& effort_;

    //- PIMPLE, or PISO
    const dictionary entries_;

    label nCorrectors_;
    label nNonOrthogonalCorrectors_;

    //- A case that was written for splitting may have too few
    void raiseCorrectors(bool slanted);

    //- By the case's scheme of this name, or else linear
    template<class Type>
    tmp<faceField<Type>> interpolate(
        const volField<Type>& field, const word& name) const;

    tmp<fvVectorMatrix> stress();
    tmp<fvVectorMatrix> momentum();

    //- The force of buoyancy on the faces
    tmp<surfaceScalarField> lift() const;

    void predict(const fvVectorMatrix& UEqn, bool final);

    //- Make the boundary of a closed domain let nothing in, by a flux that the
    //  motion of the mesh is not taken from
    void balance(surfaceScalarField& flux, volScalarField& potential);

    //- Solve for a potential whose gradient, times the mobility, makes a flux
    //  solenoidal, and return that part of the flux. The last solve takes the
    //  Final solver if final is set.
    tmp<surfaceScalarField> drivenPart(
        const surfaceScalarField& flux,
        const volScalarField& mobility,
        volScalarField& potential,
        bool final,
        bool first);

    void correctPressure(const fvVectorMatrix& UEqn, bool final, bool first);

public:
    pimpleCorrector(
        flow& fluid,
        const settings& given,
        pressureMatrix& matrix,
        bool slanted,
        surfaceVectorField* Uf,
        efforts& effort);

    //- After the mesh has moved: make phi fit it, if correctPhi asks for that
    void followMesh();

    //- Told whether it is the last of its step, and the first; and how to solve
    //  for T, if the flow is buoyant. Returns U as it was before the last
    //  correction of p.
    vectorField correct(
        bool final, bool first, const std::function<void()>& solveT);
};

} // namespace ielm
} // namespace Foam

#endif

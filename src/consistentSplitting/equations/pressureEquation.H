// SPDX-License-Identifier: GPL-3.0-or-later

// The pressure equation, as the momentum equation of the faces:
//
//     ddt(phi) + K (phi - phi*) = R* - |Sf| snGrad(p),    div(phi) = 0
//
// R is the face force of the last levels (faceForce.H), and * extrapolation.
// The equation is linear, so this p is the extrapolation of the paper's p^n,
// and is itself of full order at the new time. K is the resistance of porous
// cells. Without it the matrix does not depend on the step.

#ifndef ielm_pressureEquation_H
#define ielm_pressureEquation_H

#include "gradients.H"
#include "linearSystem.H"
#include "pressureBoundary.H"
#include "settings.H"

namespace Foam
{
namespace ielm
{

class pressureEquation
{
    flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;

    gradients<scalar> gradients_;
    const cellShapes shapes_;
    pressureBoundary boundary_;
    linearSystem system_;
    const dictionary finalControls_;
    scalarField source_;

    //- rate/(rate + K), if there is a resistance
    tmp<surfaceScalarField> mobility_;

    //- Whether any rank has a patch that throttles its inflow
    const bool totalPressure_;

    bool assembled_;

    //- The areas of the boundary faces when the matrix was assembled
    scalarField areas_;

    //- The reference cells, and what each adds to its diagonal
    const labelList references_;
    scalarList anchors_;

    void assemble();

    //- Scale a flux by the mobility
    void resist(surfaceScalarField& flux) const;

    //- flux -= factor |Sf| snGrad(field), by the coefficients of the matrix
    void subtractGradient(
        const volScalarField& field,
        scalar factor,
        surfaceScalarField& flux) const;

    //- flux -= step (the part of |Sf| snGrad(p) that the matrix lacks: the
    //  boundary values, and the non-orthogonal correction)
    void subtractLagged(scalar step, surfaceScalarField& flux);

    solverPerformance solveFor(const word& name, bool final, scalarField& x);

    //- A solve of the solver's own, to a tolerance that is not the user's
    void solveRoughly(scalarField& x, scalar tolerance);

public:
    pressureEquation(flow& fluid, const settings& given, effort& account);

    gradients<scalar>& gradient()
    {
        return gradients_;
    }

    const cellShapes& shapes() const
    {
        return shapes_;
    }

    //- The gradient of p, or of a potential, as the cells' momentum feels it
    void cellGradient(const volScalarField& field, vectorField& grad) const;

    linearSystem& system()
    {
        return system_;
    }

    const pressureBoundary& boundary() const
    {
        return boundary_;
    }

    //- Bring the boundary and the matrix up to date. K may be null.
    void prepare(scalar rate, const surfaceScalarField* K);

    //- Solve for p from its extrapolated value, and turn the base of the
    //  flux into the carried flux. R is used up as room for work.
    void solve(
        scalar rate,
        label nSolves,
        scalar boldness,
        surfaceScalarField& R,
        surfaceScalarField& flux);

    //- Turn the flux of U into its solenoidal part, flux - snGrad(potential),
    //  starting from the given potential. Where p is not fixed, the boundary
    //  keeps the flux that phi has.
    void project(
        scalar rate, surfaceScalarField& flux, volScalarField& potential);

    //- Make phi, and U as nearly, solenoidal: the start of a run
    void projectInitialField();

    //- Take up a flow that has a history
    void resume();

    //- The potential whose face gradient balances the divergence of a face
    //  force, under the homogeneous form of p's conditions
    void solveHomogeneous(
        const surfaceScalarField& force, volScalarField& potential);

    //- The factor by which one solve shrinks the error of the lagged
    //  non-orthogonal correction
    scalar correctionRadius();
};

//- Values that look random, and do not depend on the decomposition
tmp<scalarField> roughField(const fvMesh& mesh, label seed);

} // namespace ielm
} // namespace Foam

#endif

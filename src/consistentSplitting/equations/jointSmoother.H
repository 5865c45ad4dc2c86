// SPDX-License-Identifier: GPL-3.0-or-later

// What smoothSolver does with GaussSeidel or symGaussSeidel, for all the
// components of U in one pass over the matrix. The sweeps, the residuals and
// the log lines are smoothSolver's; components sweep until all have converged.

#ifndef ielm_jointSmoother_H
#define ielm_jointSmoother_H

#include "fvMatrices.H"
#include "linearSystem.H"

namespace Foam
{
namespace ielm
{

//- Whether no coupled patch rotates or jumps, which would mix the components
//  or leave an explicit part
bool plainCouplings(const volVectorField& U);

class jointSmoother
{
public:
    //- (matrix + excess) U = source
    struct equation
    {
        const lduMatrix& matrix;

        //- For coupled patches: minus the coefficient of the cell beyond
        const FieldField<Field, scalar>& beyond;

        const scalarField& rowSums;

        //- What each component adds to the diagonal; may be empty
        const vectorField& excess;

        const vectorField& source;
    };

private:
    volVectorField& U_;
    const fvMesh& mesh_;
    effort& account_;

    //- 1 for each component that is solved for, else 0
    vector solved_;

    vectorField work_;

    //- work = the source and the terms of the cells beyond coupled patches
    void load(const equation& eqn);

    void sweep(const equation& eqn, bool symmetric);

    //- work = source - A U. Returns the sum of its magnitudes on this rank.
    vector residual(const equation& eqn);

    //- Hand that to the solverInfo function object
    void publishResidual(const equation& eqn) const;

public:
    //- The couplings must be plain
    jointSmoother(volVectorField& U, effort& account);

    //- The controls must be for Gauss-Seidel. The halo of U must be up to date,
    //  and is left so.
    SolverPerformance<vector> solve(
        const dictionary& controls, const equation& eqn);

    //- The same for a matrix of OpenFOAM's, with extra (U - U as it is) added
    //  to its left side. extra may be empty.
    SolverPerformance<vector> solve(
        const dictionary& controls,
        fvVectorMatrix& UEqn,
        const vectorField& extra);
};

} // namespace ielm
} // namespace Foam

#endif

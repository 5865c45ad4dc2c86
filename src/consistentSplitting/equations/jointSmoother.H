// SPDX-License-Identifier: GPL-3.0-or-later

// What smoothSolver does with GaussSeidel or symGaussSeidel, for all the
// components of U in one pass over the matrix. The sweeps, the residuals and
// the log lines are smoothSolver's; components sweep until all have converged.

#ifndef ielm_jointSmoother_H
#define ielm_jointSmoother_H

#include "linearSystem.H"

namespace Foam
{
namespace ielm
{

class jointSmoother
{
    const linearSystem& system_;
    volVectorField& U_;
    const fvMesh& mesh_;
    effort& account_;

    const bool symmetric_;
    const label nSweeps_;
    const label minIter_;
    const label maxIter_;
    const scalar tolerance_;
    const scalar relTol_;

    //- 1 for each component that is solved for, else 0
    vector solved_;

    vectorField work_;

    //- work += the terms of the cells beyond coupled patches
    void addHalo();

    void sweep(const vectorField& source);

    //- work = source - A U. Returns the sum of its magnitudes on this rank.
    vector residual(const vectorField& source);

public:
    //- Whether the controls ask for one of those two
    static bool serves(const dictionary& controls);

    //- The couplings must neither rotate nor jump
    jointSmoother(
        const linearSystem& system,
        volVectorField& U,
        const dictionary& controls,
        effort& account);

    //- The halo of U must be up to date, and is left so
    SolverPerformance<vector> solve(const vectorField& source);
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// BiCGStab with DILU for all the components of U in one pass over the matrix.
// Where patches couple the components, by a rotation or by cross terms, they
// are one system. Those terms are then implicit, which none of OpenFOAM's
// solvers can make them.

#ifndef ielm_jointKrylov_H
#define ielm_jointKrylov_H

#include "crossTerms.H"
#include "vectorEquation.H"

namespace Foam
{
namespace ielm
{

//- Solve eqn, to the tolerances of the controls, with cross (U - U as it is)
//  added to its left side. If cross is null, each component has the iterates
//  that PBiCGStab gives it. The halo of U must be up to date.
SolverPerformance<vector> solveJointly(
    const dictionary& controls,
    const vectorEquation& eqn,
    const crossTerms* cross,
    volVectorField& U,
    effort& account);

} // namespace ielm
} // namespace Foam

#endif

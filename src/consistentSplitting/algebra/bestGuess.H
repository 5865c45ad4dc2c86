// SPDX-License-Identifier: GPL-3.0-or-later

// The start of an iterative solve, improved by a Galerkin projection onto the
// last few solutions (Fischer's method). They are held as backward differences,
// which are far better conditioned than the solutions themselves.

#ifndef ielm_bestGuess_H
#define ielm_bestGuess_H

#include "history.H"

namespace Foam
{
namespace ielm
{

//- The filter whose levels are those differences
const filter& guessFilter();

//- Add to x the combination of solutions that lowers its error most, in the
//  norm of the matrix A. products holds A times each solution.
void improveGuess(
    scalarField& x,
    const scalarField& residual,
    const history& solutions,
    const history& products);

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The step of the turbulence model, checked.
//
// A smoother diverges on a matrix that is not diagonally dominant, and the
// model would bound what is left and go on. Such a step is redone with a Krylov
// solver. If that fails too, the run stops.

#ifndef ielm_modelStep_H
#define ielm_modelStep_H

#include "flowHistory.H"

namespace Foam
{
namespace ielm
{

void advanceModel(flow& fluid, const flowHistory& past, const settings& given);

} // namespace ielm
} // namespace Foam

#endif

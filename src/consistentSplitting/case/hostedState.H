// SPDX-License-Identifier: GPL-3.0-or-later

// Whether anything that the solver hosts may keep a state in time.
//
// Conditions, sources, motion solvers and function objects may count on one
// clock: time rises, and each index is one step. Only those that are known to
// have no state are shown the parts of a step, or asked at the start time.

#ifndef ielm_hostedState_H
#define ielm_hostedState_H

#include "flow.H"

namespace Foam
{
namespace ielm
{

//- The first condition, source or motion that is not known to have no state,
//  in words, and alike on all ranks. Empty if there is none.
string hostedState(flow& fluid);

//- The same for the function objects, which may set data for a whole step
string objectWithState(const Time& runTime);

} // namespace ielm
} // namespace Foam

#endif

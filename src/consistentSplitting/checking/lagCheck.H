// SPDX-License-Identifier: GPL-3.0-or-later

// Divides steps that are too long for the pressure to keep up.
//
// The pressure is explicit, and needs some steps to draw U to phi, however long
// they are. Where one is long for the viscosity or for the crossing of most
// cells, a changing flow can then be smooth and stable, but late. That shows as
// U straying from phi everywhere. Parts cure it, and keep the order.

#ifndef ielm_lagCheck_H
#define ielm_lagCheck_H

#include "checkState.H"
#include "survey.H"

namespace Foam
{
namespace ielm
{

//- After each of the user's steps: choose the parts of the next
void checkLag(lagState& state, const survey& level, const Time& runTime);

//- At the end of a run: warn if U as a whole is far from carrying phi
void warnOfLag(const lagState& state, const survey& level, const Time& runTime);

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// Divides steps that are too long for the pressure to keep up.
//
// The pressure is explicit, and needs some steps to draw U to phi, however long
// they are. Where one is long for the viscosity or for the crossing of most
// cells, a changing flow can then be smooth and stable, but late. That shows as
// U straying from phi everywhere. Parts cure it, and keep the order.

#ifndef ielm_lagCheck_H
#define ielm_lagCheck_H

#include "archive.H"
#include "flowStatistics.H"

namespace Foam
{
namespace ielm
{

struct lagState
{
    label parts = 1;

    //- Steps in that many parts, and how many it takes to halve the number
    label calm = 0;
    label wait = 0;

    //- Whether the last change has halved it
    bool joined = false;

    //- The mean mismatch that the shortest parts have left
    scalar own = 0;

    //- The greatest mean Courant number so far, per second of step
    scalar topRate = 0;

    //- While the step check is off
    void rest();

    void keep(archive& store);
};

//- After each of the user's steps: choose the parts of the next
void checkLag(
    lagState& state,
    const flowStatistics& level,
    const Time& runTime,
    bool mayDivide);

//- At the end of a run: warn if U as a whole is far from carrying phi
void warnOfLag(
    const lagState& state, const flowStatistics& level, const Time& runTime);

} // namespace ielm
} // namespace Foam

#endif

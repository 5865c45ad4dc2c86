// SPDX-License-Identifier: GPL-3.0-or-later

// Stops a run that diverges, before it overflows or writes.
//
// A fast flow is no sign of that. The sign is growth while the velocity is far
// from its own extrapolation, step after step.

#ifndef ielm_watchdog_H
#define ielm_watchdog_H

#include "flowHistory.H"
#include "survey.H"

namespace Foam
{
namespace ielm
{

class watchdog
{
    //- Steps in a row that were not resolved in time
    label nRough_ = 0;

    //- The greatest speed when they began
    scalar smoothSpeed_ = 0;

    bool warned_ = false;

public:
    void check(
        const flowHistory& past,
        const survey& level,
        const surveyor& surveys,
        const Time& runTime);
};

} // namespace ielm
} // namespace Foam

#endif

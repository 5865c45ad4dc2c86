// SPDX-License-Identifier: GPL-3.0-or-later

// Why a step of splitting cannot stand, and falls back.
//
// A small residual is no proof: passes can settle on a flux that has left U. So
// the gap between the two is watched as well.

#ifndef ielm_stepFault_H
#define ielm_stepFault_H

#include "trial.H"

namespace Foam
{
namespace ielm
{

enum class stepFault
{
    none,

    //- The passes have not converged
    diverges,

    //- At some face the flux has left U
    departs,

    //- On the whole it has, as the step is too long for the damping
    lags,

    //- U is far from its extrapolation. That is a fault only if it lasts.
    rough
};

//- What may be expected of the case's own PIMPLE or PISO
enum class ownLoop
{
    //- It may well diverge, and so is only a last resort
    unstable,

    //- No more than of PISO
    stable,

    //- It has outer correctors, which cure a long step
    converges
};

//- From its outer correctors, whether those are relaxed, whether the mesh is
//  slanted, and the mean diffusion number
ownLoop loopOf(label nOuter, bool relaxes, bool slanted, scalar diffusion);

struct stepSetting
{
    scalar step = 0;
    label order = 1;

    //- The greatest rms speed so far
    scalar speedScale = 0;

    //- Whether the steps are still divided
    bool starting = false;

    ownLoop loop = ownLoop::stable;

    //- The angle by which a frame turns. PISO is no cure for much of that.
    scalar turn = 0;
};

stepFault faultOf(const trial& next, const stepSetting& setting);

//- Whether PIMPLE or PISO has converged in a step: its last correctors did
//  little beside the step, or beside the flow. In the first step each
//  correction of p may do much, and there may be no flow to compare that with.
bool loopSettles(const loopMoves& moves, scalar speedScale, bool first);

//- The mean mismatch, beside a flow that has had this rms speed
scalar lagOf(const flowStatistics& level, scalar speedScale);

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// Whether phi is carried, from the pressure equation at no cost, or is
// projected from the flux of U by a second solve.

#ifndef ielm_fluxChoice_H
#define ielm_fluxChoice_H

#include "splitting.H"

namespace Foam
{
namespace ielm
{
struct fluxState
{
    bool projected = false;

    //- How far the flux has gone over to being projected, from 0 to 1
    scalar progress = 1;

    //- The mismatch, over the greatest speed, at which projection is tried, and
    //  the steps in a row beyond that
    scalar limit = 0;
    scalar farSteps = 0;

    void keep(archive& store);
};

class fluxChoice
{
    const settings& settings_;
    splitting& step_;
    fluxState& state_;

    //- What the state becomes if the last trial is accepted
    fluxState next_;

public:
    fluxChoice(

        const settings& given, splitting& step, fluxState& state);

    //- For a history that has no past
    void begin(flowHistory& past);

    bool projected() const
    {
        return state_.projected;
    }

    void plan(stepPlan& next) const;

    //- Project a trial's carried flux if that has left the flux of U
    void review(const flowHistory& past, scalar speedScale, trial& next);

    void accept(flowHistory& past, const trial& next);
};

} // namespace ielm
} // namespace Foam

#endif

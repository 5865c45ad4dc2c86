// SPDX-License-Identifier: GPL-3.0-or-later

// A step that checks itself.
//
// It predicts nothing. It looks at each computed step for signs of trouble: U
// or p that is rough in time (roughness.H), a flux that has left U, a leap in
// speed. One that keeps rising, or will not die out, takes the coming steps
// down a rung (checkState.H); a violent one has the step redone as well. After
// a calm spell they climb again, and wait longer each time that fails. What
// lasts even on the sturdy rung is the flow's own, and is tolerated from then.

#ifndef ielm_stepCheck_H
#define ielm_stepCheck_H

#include "checkState.H"
#include "space.H"
#include "trial.H"

namespace Foam
{
namespace ielm
{

class stepCheck
{
    const flow& flow_;
    const settings& settings_;
    checkState& state_;

    const space& space_;

    //- Whether the equations have a correction that lags
    bool corrected() const;

    //- Whether a rung differs from the one above it, in this case
    bool differs(const flowHistory& past, label rung) const;

    label below(const flowHistory& past) const;

    //- In words: how steps are taken on the present rung
    std::string manner(const flowHistory& past) const;

    //- Go to a rung, gradually unless the step is to be redone
    void fall(
        const flowHistory& past, label rung, bool redo, const std::string& why);

    //- Act on a sign that has risen or lasted for too long
    void answer(
        const flowHistory& past,
        trend& sign,
        label rung,
        const std::string& why);

    void climb(const flowHistory& past);

    //- True if the speed has leapt, and the step is to be redone
    bool leaps(
        const flowHistory& past, const flowStatistics& level, scalar step);

    //- Follow the signs that build up. True if the step is to be redone.
    bool watch(const flowHistory& past, const trial& next, scalar step);

public:
    //- Its debug switch logs the signs in every step
    ClassName("ielmStepCheck");

    stepCheck(
        const flow& fluid,
        const settings& given,
        checkState& state,
        const space& operators);

    //- Take up a history, new or stored, under the present settings
    void resume(flowHistory& past, const flowStatistics& level);

    //- Hold the histories that the rung and the blend need
    void provide(flowHistory& past) const;

    //- Make a plan as cautious as the rung asks
    void temper(stepPlan& next) const;

    //- Whether steps are taken with more care than the case asks for
    bool cautious() const
    {
        return state_.rung > asked;
    }

    //- Whether they have left its scheme
    bool fallen() const
    {
        return state_.rung >= secondOrder;
    }

    //- Whether they extrapolate at all
    bool extrapolates() const
    {
        return state_.blend > 0;
    }

    //- The parts of the start do not grow while U is far from the flux. A
    //  source that sizes its force to one step would overshoot in the next.
    scalar longestStart() const;

    //- The order in time of the coming step
    label order(const flowHistory& past) const;

    //- After a step that has overflowed: false if nothing is left to try
    bool retreats(const flowHistory& past);

    //- Judge any other computed step. False if it is to be redone.
    bool accepts(const flowHistory& past, const trial& next, scalar step);

    //- After each of the user's steps
    void advance(flowHistory& past);
};

} // namespace ielm
} // namespace Foam

#endif

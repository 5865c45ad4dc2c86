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

#include "splitting.H"

namespace Foam
{
namespace ielm
{

class stepCheck
{
    const flow& flow_;
    const settings& settings_;
    splitting& step_;

    //- Whether a rung differs from the one above it, in this case
    bool differs(const flowHistory& past, label rung) const;

    label below(const flowHistory& past) const;

    //- In words: how steps are taken on the present rung
    std::string manner(const flowHistory& past) const;

    //- Go to a rung, gradually unless the step is to be redone
    void fall(
        flowHistory& past, label rung, bool redo, const std::string& why) const;

    //- Act on a sign that has risen or lasted for too long
    void answer(
        flowHistory& past,
        trend& sign,
        label rung,
        const std::string& why) const;

    void climb(flowHistory& past) const;

    //- Hold the histories that the rung and the blend need
    void provide(flowHistory& past) const;

    //- True if the speed has leapt, and the step is to be redone
    bool leaps(flowHistory& past, scalar step) const;

    //- Follow the signs that build up. True if the step is to be redone.
    bool watch(flowHistory& past, scalar step) const;

public:
    //- Its debug switch logs the signs in every step
    ClassName("ielmStepCheck");

    stepCheck(const flow& fluid, const settings& given, splitting& step);

    //- Take up a history, new or stored, under the present settings
    void resume(flowHistory& past) const;

    //- For the coming step, given the solves that the scheme in use needs
    stepPlan plan(const flowHistory& past, const solveCounts& counts) const;

    //- Whether steps have left the scheme that the case asks for
    static bool fallen(const flowHistory& past)
    {
        return past.check.rung >= secondOrder;
    }

    //- The parts of the start do not grow while U is far from the flux. A
    //  source that sizes its force to one step would overshoot in the next.
    static scalar longestStart(const flowHistory& past);

    //- The order in time of the coming step
    label order(const flowHistory& past) const;

    //- After a step that has overflowed: false if nothing is left to try
    bool retreats(flowHistory& past) const;

    //- Judge any other computed step. False if it is to be redone.
    bool accepts(flowHistory& past, scalar step) const;

    //- After each of the user's steps
    void advance(flowHistory& past) const;
};

} // namespace ielm
} // namespace Foam

#endif

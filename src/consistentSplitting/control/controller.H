// SPDX-License-Identifier: GPL-3.0-or-later

// Brings the controllers together: plans each step, and judges what comes of it

#ifndef ielm_controller_H
#define ielm_controller_H

#include "fluxChoice.H"
#include "lagCheck.H"
#include "methodChoice.H"
#include "startUp.H"
#include "stepCheck.H"
#include "stepSize.H"
#include "watchdog.H"

namespace Foam
{
namespace ielm
{

//- What the controllers remember. Each is handed its own part alone.
struct controlState
{
    startUp start;
    stepSizeState size;
    methodState method;
    fluxState flux;
    checkState check;
    lagState lag;

    void keep(archive& store, const flow& fluid);
};

enum class verdict
{
    accept,
    redo,

    //- The step stands for a jump in the data, and the history begins again
    jump
};

class controller
{
    Time& runTime_;
    const flow& flow_;
    const settings& settings_;
    splitting& step_;
    controlState& state_;
    watchdog& watchdog_;

    stepSize size_;
    methodChoice method_;
    fluxChoice flux_;
    stepCheck check_;

    //- Whether it was the step check that rejected the last trial
    bool unstable_ = false;

    //- The parts that a rotating frame needs in one of the user's steps
    label turningParts(const flowHistory& past) const;

    //- Forget all that rests on the old history, but the size of the step
    void forget();

public:
    controller(
        Time& runTime,
        flow& fluid,
        const settings& given,
        splitting& step,
        controlState& state,
        watchdog& guard,
        effort& account);

    // Around each of the user's steps

    //- Set deltaT
    void chooseStep(flowHistory& past);

    //- Make the other choices, and begin a history that has no past
    void prepare(flowHistory& past);

    void finish(flowHistory& past);

    // Around each part of it

    //- For the next part, with the longest deltaT that it may have
    stepPlan plan(const flowHistory& past) const;

    //- Have the step project a trial's flux after all, if that has strayed
    void amend(const flowHistory& past, trial& next);

    verdict judge(
        const flowHistory& past, const stepPlan& plan, const trial& next);

    //- Before the history takes in a trial
    void accept(flowHistory& past, const trial& next);

    //- After one has been rejected
    void prepareRedo(flowHistory& past);

    // For a history that has begun again during the run

    void restart();
    void restartAtJump(flowHistory& past);

    // For the log

    void report(const flowHistory& past) const;

    const stepCheck& check() const
    {
        return check_;
    }
};

} // namespace ielm
} // namespace Foam

#endif

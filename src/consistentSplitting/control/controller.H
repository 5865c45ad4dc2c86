// SPDX-License-Identifier: GPL-3.0-or-later

// Brings the controllers together: plans each step, and judges what comes of it

#ifndef ielm_controller_H
#define ielm_controller_H

#include "fallBack.H"
#include "methodChoice.H"
#include "passRule.H"
#include "passengers.H"
#include "pimpleStep.H"
#include "startUp.H"
#include "stepFault.H"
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
    fallBack fall;

    void keep(archive& store);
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

    passengers& passengers_;

    //- Their errors, in the last step
    flowStatistics aboard_;

    stepSize size_;
    methodChoice method_;

    //- Why a step of splitting cannot stand; empty if it can
    std::string fault(const flowHistory& past, const trial& next);

    ownLoop loop(const flowHistory& past) const;

    //- Log a change to PIMPLE steps
    void tellOfFall(const std::string& why) const;

    //- After a step in which the case's own loop has failed
    void giveUpLoop();

public:
    controller(
        Time& runTime,
        flow& fluid,
        const settings& given,
        splitting& step,
        controlState& state,
        watchdog& guard,
        passengers& carried,
        effort& account);


    // Around each of the user's steps

    //- Set deltaT, and choose the algorithm
    void chooseStep(flowHistory& past);

    //- Whether that is the case's own
    bool pimple() const
    {
        return settings_.alwaysPimple || state_.fall.fallen();
    }

    //- Make the other choices, and begin a history that has no past
    void prepare(flowHistory& past);

    void finish(flowHistory& past);


    // Around each part of it

    //- For the next part, with the longest deltaT that it may have
    stepPlan plan(const flowHistory& past);

    //- Whether a trial needs another pass
    bool repeats(const stepPlan& plan, const trial& next) const;

    //- For a step that falls back. It is null if that cannot be redone.
    pimpleStep::judge judgeOfLoop(const flowHistory& past) const;

    verdict judge(flowHistory& past, const stepPlan& plan, const trial& next);


    // For a history that has begun again during the run

    void restart();
    void restartAtJump(flowHistory& past);


    // For the log

    void report(const flowHistory& past) const;
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The size of the next step, from maxCo, maxDeltaT, the tolerance and the
// write times.
//
// The error of a smooth flow falls with the step. What does not is a jump in
// the data, or a start from rest. Rejections close in on its time, and there
// the history begins again.

#ifndef ielm_stepControl_H
#define ielm_stepControl_H

#include "flowHistory.H"
#include "survey.H"

namespace Foam
{
namespace ielm
{

class stepControl
{
    Time& runTime_;
    const flow& flow_;
    const settings& settings_;

    //- The last try, if the tolerance rejected it: its size and its excess
    scalar failedStep_ = 0;
    scalar failedExcess_ = 0;

    bool toldOfOverride_ = false;

    //- Whether there is a past to judge a step by
    bool judges(const flowHistory& past) const;

    //- Set deltaT within the limits, or as a function object says
    void setStep(flowHistory& past, scalar byCourant, scalar maxDeltaT);

    void admitNoise(flowHistory& past, const survey& level) const;

    //- The surprise (survey.H) that the tolerance allows
    scalar allowance(const flowHistory& past, const survey& level) const;

    //- Move the wanted step on, after a step that met the tolerance
    void steer(flowHistory& past, const survey& level, scalar step) const;

public:
    stepControl(Time& runTime, const flow& fluid, const settings& given);

    //- Set deltaT
    void choose(flowHistory& past, const survey& level);

    //- The step with which a history begins
    scalar firstStep() const;

    //- To be asked first of each computed step: whether the data jump within
    //  it, and it is short enough to stand for the instant at which they do.
    //  Data that jump in every step are noise, which is allowed for instead.
    bool jumps(flowHistory& past, const survey& level, scalar step);

    //- Judge a computed step; if it fails, note what it should have been
    bool accepts(flowHistory& past, const survey& level, scalar step) const;

    //- Note what the next should be, after one that stands
    void learn(flowHistory& past, const survey& level, scalar step) const;
};

} // namespace ielm
} // namespace Foam

#endif

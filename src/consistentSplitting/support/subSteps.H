// SPDX-License-Identifier: GPL-3.0-or-later

// The parts of one of the user's steps. Boundary conditions and sources see
// the time of each part; the log, the time folders and function objects see
// only the whole.

#ifndef ielm_subSteps_H
#define ielm_subSteps_H

#include "Time.H"

namespace Foam
{
namespace ielm
{

//- A copy of the clock that can be set
struct clockState : TimeState
{
    explicit clockState(const TimeState& whole)
        : TimeState(whole)
    {
    }

    void shorten(const scalar step, const bool last)
    {
        deltaT_ = step;
        writeTime_ = writeTime_ && last;
    }

    void follow(const scalar step)
    {
        deltaT0_ = step;
    }
};

//- While one lives, the clock shows this time, index and step
class clockScope
{
    Time& runTime_;
    const TimeState usual_;

public:
    clockScope(
        Time& runTime, const scalar time, const label index, const scalar step)
        : runTime_(runTime),
          usual_(runTime)
    {
        clockState now(usual_);
        now.shorten(step, true);
        static_cast<TimeState&>(runTime_) = now;
        if (time != usual_.value() || index != usual_.timeIndex())
        {
            runTime_.setTime(time, index);
        }
    }

    clockScope(const clockScope&) = delete;
    clockScope& operator=(const clockScope&) = delete;

    ~clockScope()
    {
        static_cast<TimeState&>(runTime_) = usual_;
    }
};

class subSteps
{

    Time& runTime_;
    const TimeState whole_;
    scalar left_;
    scalar step_;
    label nTries_;

    //- The step or the part before
    scalar before_;

public:
    //- To be made once the clock stands at the end of the user's step
    explicit subSteps(Time& runTime)
        : runTime_(runTime),
          whole_(runTime),
          left_(runTime.deltaTValue()),
          step_(0),
          nTries_(0),
          before_(runTime.deltaT0Value())
    {
    }

    subSteps(const subSteps&) = delete;
    subSteps& operator=(const subSteps&) = delete;

    ~subSteps()
    {
        static_cast<TimeState&>(runTime_) = whole_;
    }

    bool finished() const
    {
        return left_ == 0;
    }

    //- Whether the part that was last begun ends the user's step
    bool last() const
    {
        return step_ == left_;
    }

    //- Set the clock to the end of the next part, and return its size. What
    //  is left is divided evenly, into parts no longer than limit.
    scalar begin(const scalar limit)
    {
        step_ = left_ / max(ceil(left_ / limit - 1e-6), 1.0);

        clockState now(whole_);
        now.shorten(step_, last());
        now.follow(before_);
        static_cast<TimeState&>(runTime_) = now;

        // Some conditions update only when the index changes
        ++nTries_;
        if (!last())
        {
            runTime_.setTime(whole_.value() - (left_ - step_), -1 - nTries_);
        }
        return step_;
    }

    void accept()
    {
        left_ -= step_;
        before_ = step_;
    }
};

//- Conditions with a state take it up when the time index changes, and some
//  count on the first change coming before their first update. While one of
//  these lives, a run that has taken no step has an index of its own.
class beforeFirstStep
{
    Time& runTime_;
    const bool first_;

public:
    explicit beforeFirstStep(Time& runTime)
        : runTime_(runTime),
          first_(runTime.timeIndex() == 0)
    {
        if (first_)
        {
            runTime_.setTime(runTime_.value(), -1);
        }
    }

    beforeFirstStep(const beforeFirstStep&) = delete;
    beforeFirstStep& operator=(const beforeFirstStep&) = delete;

    ~beforeFirstStep()
    {
        if (first_)
        {
            runTime_.setTime(runTime_.value(), 0);
        }
    }
};

//- While one of these lives, the clock is the least bit ahead. A stock solver
//  never evaluates its sources at the start time, and OpenFOAM's splines read
//  out of bounds at the very first time of their table.
class justAfter
{
    scalar& time_;
    const scalar exact_;

public:
    justAfter(Time& runTime, const bool wanted)
        : time_(runTime.value()),
          exact_(time_)
    {
        time_ += wanted ? max(SMALL * mag(exact_), ROOTVSMALL) : 0;
    }

    justAfter(const justAfter&) = delete;
    justAfter& operator=(const justAfter&) = delete;

    ~justAfter()
    {
        time_ = exact_;
    }
};

} // namespace ielm
} // namespace Foam

#endif

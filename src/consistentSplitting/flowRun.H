// SPDX-License-Identifier: GPL-3.0-or-later

// A run, from step to step: what flowSolver hides

#ifndef ielm_flowRun_H
#define ielm_flowRun_H

#include "controller.H"
#include "dictionaryWatch.H"
#include "historyPurge.H"
#include "modelForecast.H"
#include "modelStep.H"
#include "pimpleStep.H"
#include "runLog.H"
#include "stockResiduals.H"

namespace Foam
{
namespace ielm
{

class flowRun
{
    Time& runTime_;
    flow& flow_;

    //- Unset unless the mesh moves
    autoPtr<meshMover> mover_;

    //- The state of the run, all of which a restart needs
    autoPtr<flowHistory> past_;
    controlState state_;

    //- Made from the dictionaries, and made again when they change
    autoPtr<settings> settings_;
    autoPtr<splitting> step_;
    autoPtr<controller> control_;
    string viscosityLaw_;

    //- splitting::levelError, when the history was last stored or put aside
    scalar levelError_ = GREAT;

    dictionaryWatch dictionaries_;
    archivist archivist_;
    historyPurge purge_;
    watchdog watchdog_;
    passengers passengers_;
    modelStep model_;
    modelForecast forecast_;
    stockResiduals residuals_;
    runLog log_;
    pimpleStep pimple_;

    //- Whether a stored history has yet to be shown to the conditions
    bool resuming_ = false;

    bool written_ = false;

    //- The time index of the last step, and whether the clock has ever been
    //  set back from that
    label index_ = labelMin;
    bool woundBack_ = false;

    void configure();

    //- Take up dictionaries that were edited during the run
    void reread();

    void keep(archive& store);
    bool restore();

    //- Begin a new history from the fields as they stand. If running is set, a
    //  step has made them.
    void startAfresh(bool running);

    //- Take up a clock that a function object has set back, to try a step again
    void noticeWindingBack();

    //- Take up fields that a function object has changed
    void noticeOverwrite();

    //- Take up a history: at once, or else when the clock has moved on
    void resume();

    //- The choices for the coming step
    void prepare();

    //- The same for splitting, once the case's own loop has failed in this part
    void prepareAgain(scalar step);

    //- A part of it, with all its passes
    trial compute(const stepPlan& plan);
    trial computeByLoop(const stepPlan& plan);

    void correctModel(bool final);

    //- After a step of splitting
    void finishModel();

    //- Begin again from the part just computed, in which the data jump
    void passJump(bool last);

public:
    flowRun(Time& runTime, flow& fluid);
    ~flowRun();

    //- As flowSolver's
    bool loop();
    void advance();
    void summarise() const;
};

} // namespace ielm
} // namespace Foam

#endif

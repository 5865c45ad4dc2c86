// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowSolver.H"

#include "csvTables.H"
#include "subSteps.H"
#include "untrappedOverflow.H"

namespace Foam
{
namespace ielm
{

flowSolver::flowSolver(Time& runTime, flow& fluid)
    : runTime_(runTime),
      flow_(fluid),
      mover_(
          fluid.frame.meshMoves()
              ? new meshMover(runTime, fluid.U, fluid.frame.slides())
              : nullptr),
      dictionaries_(fluid),
      archivist_(fluid.mesh, "flow", [this](archive& store) { keep(store); }),
      watchdog_(fluid),
      model_(fluid),
      forecast_(fluid),
      residuals_(fluid)
{
    checkTables(fluid.mesh);
    configure();
    if (!restore())
    {
        state_ = controlState();
        startAfresh(false);
    }
}


flowSolver::~flowSolver() = default;


bool flowSolver::loop()
{
    // A first step beyond the end would pass for the end of the run
    const scalar left = runTime_.endTime().value() - runTime_.value();
    if (past_->age == 0 && settings_->stepVaries() && left > 0
        && runTime_.deltaTValue() > left)
    {
        runTime_.setDeltaT(left, false);
    }
    if (!runTime_.run())
    {
        return false;
    }

    const effort::timer timed(log_.spent.steps);
    reread();
    noticeOverwrite();

    const bool varies = settings_->stepVaries();
    if (varies)
    {
        runLog::printCourant(step_->level(), runTime_.deltaTValue());
    }
    control_->chooseStep(*past_);
    control_->prepare(*past_);
    if ((past_->age == 0 && log_.nOverwrites < 2) || log_.nSteps == 0)
    {
        control_->report(*past_);
    }

    if (varies)
    {
        Info << "deltaT = " << runTime_.deltaTValue() << endl;
    }
    ++runTime_;
    Info << "Time = " << runTime_.timeName() << nl << endl;
    if (!varies)
    {
        runLog::printCourant(step_->level(), runTime_.deltaTValue());
    }
    return true;
}


void flowSolver::advance()
{
    const effort::timer timed(log_.spent.steps);
    const untrappedOverflow untrapped;
    const stepCheck& check = control_->check();
    const bool fallen = check.fallen();
    label lowestOrder = past_->weights.scheme().order();
    bool projected = false;
    residuals_.begin();
    if (flow_.modelOrder() == 2 && lowestOrder > 1)
    {
        forecast_.predict(check.extrapolates());
    }

    // The user's step is one part, unless the start or a failure divides it
    for (subSteps parts(runTime_); !parts.finished();)
    {
        stepPlan plan = control_->plan(*past_);
        plan.deltaT = parts.begin(plan.deltaT);
        const quietSolves quiet(!parts.last());
        past_->weigh(plan);
        trial next = step_->compute(*past_, plan);

        control_->amend(*past_, next);
        switch (control_->judge(*past_, plan, next))
        {
        case verdict::accept:
            lowestOrder = min(lowestOrder, check.order(*past_));
            projected = projected || next.projected;
            control_->accept(*past_, next);
            step_->accept(*past_, plan, std::move(next));
            break;
        case verdict::redo:
            step_->reject(*past_, std::move(next));
            control_->prepareRedo(*past_);
            ++log_.nRejections;
            continue;
        case verdict::jump:
            passJump(parts.last());
        }
        parts.accept();
        ++log_.nParts;
    }

    ++log_.nSteps;
    ++log_.nByOrder[lowestOrder];
    log_.nProjected += projected;
    log_.nNarrowed += past_->narrowed;
    log_.nFallBacks += !fallen && check.fallen();
    control_->finish(*past_);
    log_.printContinuity(step_->level(), runTime_.deltaTValue());
    residuals_.publish();
    if (mover_.valid())
    {
        mover_->finishStep();
    }

    const effort::timer models(log_.spent.models);
    model_.advance(*settings_);
    forecast_.learn();
}


void flowSolver::summarise() const
{
    log_.summarise(flow_.modelOrder());
    warnOfLag(state_.lag, step_->level(), runTime_);
    if (!written_)
    {
        WarningInFunction
            << "The run has ended at time " << runTime_.value() << ", after "
            << log_.nSteps << " steps, with nothing written." << nl
            << "    Check endTime, deltaT, writeControl and writeInterval in "
            << "system/controlDict." << endl;
    }
}

} // namespace ielm
} // namespace Foam

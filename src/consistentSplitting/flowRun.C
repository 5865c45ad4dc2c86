// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowRun.H"

#include "boussinesq.H"
#include "csvTables.H"
#include "foamTypes.H"
#include "hostedState.H"
#include "oldTimes.H"
#include "place.H"
#include "subSteps.H"
#include "untrappedOverflow.H"

namespace Foam
{
namespace ielm
{

flowRun::flowRun(Time& runTime, flow& fluid)
    : runTime_(runTime),
      flow_(fluid),
      mover_(
          fluid.frame.meshMoves()
              ? new meshMover(runTime, fluid.U, fluid.frame.slides())
              : nullptr),
      dictionaries_(fluid),
      archivist_(fluid.mesh, "flow", [this](archive& store) { keep(store); }),
      purge_(runTime),
      watchdog_(fluid),
      passengers_(fluid),
      model_(fluid),
      forecast_(fluid),
      residuals_(fluid),
      pimple_(fluid, mover_.get(), log_.spent)
{
    checkTables(fluid.mesh);
    configure();
    if (!restore())
    {
        state_ = controlState();
        startAfresh(false);
    }
    if (settings_->alwaysPimple || past_->byPimple)
    {
        pimple_.resume();
    }
}


flowRun::~flowRun() = default;


bool flowRun::loop()
{
    // A first step beyond the end would pass for the end of the run
    const scalar left = runTime_.endTime().value() - runTime_.value();
    if (past_->age == 0 && settings_->stepVaries() && left > 0
        && runTime_.deltaTValue() > left)
    {
        runTime_.setDeltaT(left, false);
    }
    const bool goesOn = runTime_.run();
    passengers_.check();
    purge_.leave(settings_->purgeHistory);
    if (!goesOn)
    {
        return false;
    }

    const effort::timer timed(log_.spent.steps);
    reread();
    runTime_.timeIndex() < index_ ? noticeWindingBack() : noticeOverwrite();

    const bool varies = settings_->stepVaries();
    if (varies)
    {
        runLog::printCourant(step_->level(), runTime_.deltaTValue());
    }
    control_->chooseStep(*past_);
    if (!settings_->hostsState())
    {
        prepare();
    }

    if (varies)
    {
        Info << "deltaT = " << runTime_.deltaTValue() << endl;
    }
    index_ = (++runTime_).timeIndex();
    Info << "Time = " << runTime_.timeName() << nl << endl;
    if (!varies)
    {
        runLog::printCourant(step_->level(), runTime_.deltaTValue());
    }
    return true;
}


void flowRun::prepare()
{
    const untrappedOverflow untrapped;
    if (resuming_ && !settings_->alwaysPimple)
    {
        step_->resume(*past_, levelError_);
    }
    resuming_ = false;
    if (settings_->hostsState() && !settings_->alwaysPimple
        && (!control_->pimple() || past_->age == 0))
    {
        step_->showLastLevel(*past_);
    }

    control_->prepare(*past_);
    if ((past_->age == 0 && log_.nOverwrites < 2) || log_.nSteps == 0)
    {
        control_->report(*past_);
    }
}


void flowRun::prepareAgain(const scalar step)
{
    // With the clock where prepare has it, but for the index
    const clockScope clock(
        runTime_,
        runTime_.value() - (settings_->hostsState() ? 0 : step),
        runTime_.timeIndex(),
        step);
    prepare();
}


void flowRun::correctModel(const bool final)
{
    const effort::timer timed(log_.spent.models);
    model_.advance(*settings_, final);
}


void flowRun::finishModel()
{
    if (!flow_.algebraic() || !isPlainEddyViscosity(flow_.stressModel())
        || settings_->scheme.order() == 1)
    {
        correctModel(settings_->pimple);
        return;
    }
    const effort::timer timed(log_.spent.models);
    flow_.finishEddyViscosity();
    state_.method.stiffness = step_->level().stiffness;
}


trial flowRun::computeByLoop(const stepPlan& plan)
{
    if (state_.method.stiffness > 0)
    {
        flow_.correctViscosity();
        state_.method.stiffness = 0;
    }
    const pimpleStep::judge accepts = control_->judgeOfLoop(*past_);
    const auto putModelBack = model_.copy(bool(accepts));
    const auto model = [this](const bool final)
    {
        correctModel(final);
    };
    if (pimple_.solve(*settings_, *step_, *past_, model, accepts))
    {
        return step_->adopt(*past_);
    }
    if (!accepts)
    {
        stopDiverged(
            flow_.mesh,
            "a linear solver overflows; U is greatest at "
                + placeOfGreatest(flow_.U),
            firstCures(*settings_, settings_->scheme, plan.convection));
    }
    putModelBack();
    trial none;
    none.areas = past_->openAreas();
    none.loopFailed = true;
    return none;
}


trial flowRun::compute(const stepPlan& plan)
{
    past_->weigh(plan.deltaT);
    if (plan.pimple)
    {
        return computeByLoop(plan);
    }

    pimple_.leave();
    trial next = step_->compute(*past_, plan);
    while (control_->repeats(plan, next))
    {
        step_->repeat(*past_, plan, next);
        ++log_.nRepeats;
    }
    return next;
}


void flowRun::advance()
{
    const effort::timer timed(log_.spent.steps);
    const untrappedOverflow untrapped;
    const bool wasPimple = past_->byPimple;
    oldTimes old(flow_);
    if (settings_->hostsState())
    {
        prepare();
    }

    residuals_.begin();
    const label order = past_->weights.scheme().order();
    if (flow_.modelOrder() == 2 && order > 1)
    {
        forecast_.predict(!control_->pimple());
    }

    // The user's step is one part, unless the start or the tolerance divides it
    for (subSteps parts(runTime_); !parts.finished();)
    {
        stepPlan plan = control_->plan(*past_);
        plan.deltaT = parts.begin(plan.deltaT);
        if (!parts.last())
        {
            old.save();
        }
        old.moveOn();
        const quietSolves quiet(!parts.last());

        trial next = compute(plan);
        switch (control_->judge(*past_, plan, next))
        {
        case verdict::accept:
            step_->accept(*past_, plan, std::move(next));
            break;

        case verdict::redo:
            step_->reject(*past_, std::move(next));
            ++log_.nRejections;
            if (plan.pimple)
            {
                prepareAgain(plan.deltaT);
            }
            continue;

        case verdict::jump:
            passJump(parts.last());
        }
        parts.accept();
        ++log_.nParts;
    }
    old.restore();

    const bool pimple = past_->byPimple;
    ++log_.nSteps;
    ++log_.nByOrder[pimple ? min(order, 2) : order];
    log_.nPimple += pimple;
    log_.nNarrowed += past_->operators.narrowed;
    log_.nFallBacks += state_.fall.fallen() && !wasPimple;
    control_->finish(*past_);
    log_.printContinuity(step_->level(), runTime_.deltaTValue());

    if (mover_.valid())
    {
        mover_->finishStep();
    }
    if (!pimple)
    {
        residuals_.publish();
        finishModel();
    }
    forecast_.learn();
    if (flow_.heat())
    {
        flow_.heat()->correct();
    }
}


void flowRun::summarise() const
{
    // What is not known to have no state is not known to ignore them either
    const bool lagged = passengers_.names().size()
        && (!hostedState(flow_).empty() || followsField(flow_));
    log_.summarise(
        flow_.modelOrder(), lagged ? passengers_.names() : wordList());
    warnOfLag(step_->level(), state_.size.speedScale, runTime_.deltaTValue());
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

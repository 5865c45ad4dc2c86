// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowSolver.H"
#include "edits.H"
#include "lagCheck.H"
#include "place.H"
#include "report.H"
#include "startUp.H"
#include "subSteps.H"

namespace Foam
{
namespace ielm
{

flowSolver::setUp::setUp(Time& runTime, flow& fluid, efforts& effort)
    : given(fluid),
      step(fluid, given, effort),
      choices(fluid, given, step, effort.checks),
      control(runTime, fluid, given),
      check(fluid, given, step)
{
}


flowSolver::flowSolver(Time& runTime, flow& fluid)
    : runTime_(runTime),
      flow_(fluid),
      archivist_(
          fluid.mesh,
          "flow",
          [this](archive& store)
          {
              written_ = written_ || store.writing();
              past_->keep(store, setUp_->given);
          }),
      watchdog_(fluid),
      model_(fluid),
      residuals_(fluid),
      nSteps_(0),
      nSubSteps_(0),
      nRejections_(0),
      nProjected_(0),
      nFallBacks_(0),
      nJumps_(0),
      nOverwrites_(0),
      written_(false),
      cumulativeContinuity_(0)
{
    anyReread(flow_);
    configure();
    const advectiveScheme::scope known(setUp_->step.advective());
    if (!restore())
    {
        startAfresh();
    }
}


flowSolver::~flowSolver() = default;


void flowSolver::configure()
{
    setUp_.clear();
    setUp_.reset(new setUp(runTime_, flow_, effort_));
    viscosityLaw_ = flow_.viscosityLaw();
    report(Info, setUp_->given.scheme);
}


bool flowSolver::restore()
{
    past_.reset(new flowHistory(flow_, setUp_->given.scheme));
    if (!archivist_.restore())
    {
        return false;
    }

    if (valuesEdited(flow_, *past_))
    {
        Info << "History of flow: starting afresh, as a fixedValue of U or p "
             << "has changed" << endl;
        return false;
    }

    // The name of a time folder is rounded. If it is another time altogether,
    // the folder was renamed, and the history holds for that time as well.
    if (Time::timeName(past_->time) == Time::timeName(runTime_.value()))
    {
        // Not by instant: that would replace the user's deltaT by the stored
        runTime_.setTime(past_->time, runTime_.timeIndex());
    }

    setUp_->step.pressure().resume();
    past_->U.setLevel(0, flow_.U);
    past_->phi.getLevel(0, flow_.phi);
    setUp_->step.observe();
    return true;
}


void flowSolver::startAfresh()
{
    const beforeFirstStep early(runTime_);
    setUp_->step.pressure().projectInitialField();
    setUp_->step.observe();
    past_.clear();
    past_.reset(new flowHistory(flow_, setUp_->given.scheme));
}


void flowSolver::reread()
{
    if (!anyReread(flow_))
    {
        return;
    }

    const string signature = setUp_->given.signature();
    const string law = viscosityLaw_;
    flow_.correctViscosity();
    flow_.readViscosity();
    configure();

    const advectiveScheme::scope known(setUp_->step.advective());
    if (signature != setUp_->given.signature() || law != viscosityLaw_)
    {
        Info << "History of flow: starting afresh, as the scheme or the "
             << "viscosity has changed" << endl;
        startAfresh();
    }
    else
    {
        setUp_->step.pressure().resume();
        setUp_->step.observe();
    }
}


void flowSolver::noticeOverwrite()
{
    // The p of a restart is a rounded copy of the history's
    const word field = overwrittenField(flow_, *past_, nSteps_ > 0);
    if (field.empty())
    {
        return;
    }
    if (nOverwrites_++ == 0)
    {
        Info << "History of flow: starting afresh, as " << field << " was "
             << "changed from outside the solver, and whenever that recurs"
             << endl;
    }

    const scalar wantedStep = past_->wantedStep;
    const scalar correctionRadius = past_->correctionRadius;
    const advectiveScheme::scope known(setUp_->step.advective());
    startAfresh();
    past_->wantedStep = wantedStep;
    past_->correctionRadius = correctionRadius;
}


void flowSolver::begin()
{
    const beforeFirstStep early(runTime_);
    setUp_->choices.begin(*past_);
    setUp_->step.begin(*past_);
}


void flowSolver::passJump(const bool last)
{
    Info << "History of flow: starting afresh at time " << runTime_.value()
         << ", where the data jump or the flow starts" << endl;
    ++nJumps_;

    // p holds the impulse of the jump, over a step that is arbitrarily short
    std::copy_n(past_->p.level(0).cdata(), flow_.p.size(), flow_.p.data());
    forgetNeighbours(flow_.p);

    const scalar speedScale = past_->speedScale;
    const scalar correctionRadius = past_->correctionRadius;
    const advectiveScheme::scope known(setUp_->step.advective());
    startAfresh();

    flowHistory& past = *past_;
    past.speedScale = speedScale;
    past.correctionRadius = correctionRadius;
    past.wantedStep = past.userStep = setUp_->control.firstStep();
    setUp_->check.resume(past);
    if (!last)
    {
        begin();
        setUp_->choices.review(past);
    }
}


bool flowSolver::loop()
{
    // A first step beyond the end would pass for the end of the run
    const scalar left = runTime_.endTime().value() - runTime_.value();
    if (past_->age == 0 && setUp_->given.stepVaries() && left > 0
        && runTime_.deltaTValue() > left)
    {
        runTime_.setDeltaT(left, false);
    }
    if (!runTime_.run())
    {
        return false;
    }

    const effort::timer timed(effort_.steps);
    reread();
    noticeOverwrite();

    stepControl& control = setUp_->control;
    flowHistory& past = *past_;
    const bool varies = setUp_->given.stepVaries();
    if (varies)
    {
        logCourant();
    }
    control.choose(past, setUp_->step.level());
    past.userStep = runTime_.deltaTValue();

    const bool fresh = past.age == 0;
    setUp_->check.resume(past);
    if (fresh)
    {
        begin();
    }
    setUp_->choices.review(past);
    if ((fresh && nOverwrites_ < 2) || nSteps_ == 0)
    {
        setUp_->choices.report(past);
        Info << endl;
    }

    if (varies)
    {
        Info << "deltaT = " << runTime_.deltaTValue() << endl;
    }
    ++runTime_;
    Info << "Time = " << runTime_.timeName() << nl << endl;
    if (!varies)
    {
        logCourant();
    }
    return true;
}


bool flowSolver::stands(const scalar size, scalar& limit)
{
    flowHistory& past = *past_;
    const survey& level = setUp_->step.level();
    if (watchdog::overflows(level, size))
    {
        if (!setUp_->check.retreats(past))
        {
            stopDiverged(
                flow_,
                past,
                setUp_->given,
                "U overflows at " + placeOfGreatest(flow_.U));
        }
        return false;
    }

    if (!setUp_->control.accepts(past, level, size))
    {
        limit = past.wantedStep;
        return false;
    }
    if (!setUp_->check.accepts(past, size))
    {
        return false;
    }
    setUp_->control.learn(past, level, size);
    limit = limit < GREAT ? past.wantedStep : limit;
    watchdog_.check(past, setUp_->given, level);
    return true;
}


void flowSolver::advance()
{
    const effort::timer timed(effort_.steps);
    const untrappedOverflow untrapped;
    splitting& step = setUp_->step;
    const stepCheck& check = setUp_->check;
    residuals_.begin();

    const bool fallen = check.fallen(*past_);
    label lowestOrder = past_->weights.scheme().order();
    bool projected = false;
    scalar limit = GREAT;
    for (subSteps parts(runTime_); !parts.finished();)
    {
        flowHistory& past = *past_;
        const stepPlan plan = check.plan(past, setUp_->choices.counts(past));
        const scalar start = past.starting
            ? min(startingStep(past), check.longestStart(past))
            : GREAT;
        const scalar size =
            parts.begin(min(min(limit, start), past.userStep / plan.parts));

        const quietSolves quiet(!parts.last());
        step.attempt(past, size, plan);
        if (!watchdog::overflows(step.level(), size)
            && setUp_->control.jumps(past, step.level(), size))
        {
            passJump(parts.last());
            parts.accept();
            ++nSubSteps_;
            limit = past_->wantedStep;
        }
        else if (stands(size, limit))
        {
            lowestOrder = min(lowestOrder, check.order(past));
            projected = projected || step.projected();
            step.accept(past);
            parts.accept();
            ++nSubSteps_;
        }
        else
        {
            step.reject(past);
            if (past.check.blend == 0 && flow_.turbulent())
            {
                step.renewForce(past, check.plan(past, plan.counts));
            }
            ++nRejections_;
        }
    }

    flowHistory& past = *past_;
    ++nByOrder_[lowestOrder];
    nProjected_ += projected;
    nFallBacks_ += !fallen && check.fallen(past);
    check.advance(past);

    ++nSteps_;
    past.nSteps += past.age > 0;
    if (past.starting && startIsOver(past))
    {
        past.refit(
            past.weights.scheme(), past.lagWeights.scheme(), past.userStep);
        past.starting = false;
    }
    logContinuity();
    residuals_.publish();

    const effort::timer models(effort_.models);
    model_.advance(past, setUp_->given);
}


void flowSolver::logCourant() const
{
    const survey& level = setUp_->step.level();
    const scalar step = runTime_.deltaTValue();
    Info << "Courant Number mean: " << level.meanCourant * step
         << " max: " << level.maxCourant * step << endl;
}


void flowSolver::logContinuity()
{
    const survey& level = setUp_->step.level();
    const scalar step = runTime_.deltaTValue();
    cumulativeContinuity_ += level.globalContinuity * step;
    Info << "time step continuity errors : sum local = "
         << level.localContinuity * step
         << ", global = " << level.globalContinuity * step
         << ", cumulative = " << cumulativeContinuity_ << endl;
}


void flowSolver::summarise() const
{
    Info << "Summary" << nl << "    steps: " << nSteps_ << ", with "
         << nSubSteps_ - nSteps_ << " more within them and " << nRejections_
         << " rejected" << nl << "    order:";
    for (auto i = nByOrder_.rbegin(); i != nByOrder_.rend(); ++i)
    {
        Info << (i == nByOrder_.rbegin() ? " " : ", ") << i->first << " in "
             << i->second << " steps";
    }
    Info << nl << "    fallbacks: " << nFallBacks_ << nl
         << "    flux: carried in " << nSteps_ - nProjected_
         << " steps, projected in " << nProjected_ << nl;
    if (nJumps_ + nOverwrites_ > 0)
    {
        Info << "    fresh starts: " << nJumps_ << " at jumps, " << nOverwrites_
             << " for changes from outside" << nl;
    }

    const auto iterations = [](const char* name, const effort& spent)
    {
        Info << "    " << name << ": " << spent.iterations << " iterations in "
             << spent.solves << " solves" << nl;
    };
    iterations("pressure", effort_.pressure);
    iterations("velocity", effort_.velocity);

    const scalar other = effort_.steps.seconds - effort_.pressure.seconds
        - effort_.velocity.seconds - effort_.models.seconds
        - effort_.checks.seconds;
    Info << "    seconds: pressure " << effort_.pressure.seconds
         << ", velocity " << effort_.velocity.seconds << ", turbulence "
         << effort_.models.seconds << ", stability checks "
         << effort_.checks.seconds << ", rest of the steps " << other << nl
         << endl;

    warnOfLag(past_->check.lag, setUp_->step.level(), runTime_);
    if (!written_)
    {
        WarningInFunction
            << "The run has ended at time " << runTime_.value() << ", after "
            << nSteps_ << " steps, with nothing written." << nl
            << "    Check endTime, deltaT, writeControl and writeInterval in "
            << "system/controlDict." << endl;
    }
}

} // namespace ielm
} // namespace Foam

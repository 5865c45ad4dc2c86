// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowSolver.H"
#include "lagCheck.H"
#include "modelStep.H"
#include "place.H"
#include "report.H"
#include "startUp.H"
#include "subSteps.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Whether OpenFOAM has read a dictionary again since the last call. It gives
//  no notice of that, but a mark left in the copy in memory is gone.
bool wasReread(const dictionary& dict)
{
    const word mark("ielmFoamHasRead");
    return !dict.found(mark, keyType::LITERAL)
        && const_cast<dictionary&>(dict).add(mark, label(1));
}

bool anyReread(const flow& fluid)
{
    const bool schemes = wasReread(fluid.mesh.schemesDict());
    const bool solution = wasReread(fluid.mesh.solutionDict());
    return wasReread(fluid.transportProperties()) || schemes || solution;
}

//- Whether the user has given a fixedValue patch another value. The jump would
//  ring through the history; a start is made for such data.
template<class GeoField>
bool valueEdited(const GeoField& field, const fieldHistory<GeoField>& past)
{
    tmp<GeoField> stored = past.blank("stored");
    past.getLevel(0, stored.ref());

    bool edited = false;
    forAll(field.boundaryField(), i)
    {
        const auto& now = field.boundaryField()[i];
        if (now.size() && now.type() == "fixedValue")
        {
            const scalar change = max(mag(now - stored().boundaryField()[i]));
            edited = edited || change > 1e-4 * max(mag(now));
        }
    }
    return returnReduce(edited, orOp<bool>());
}

} // namespace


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
          [this](archive& store) { past_->keep(store, setUp_->given); }),
      watchdog_(fluid),
      nSteps_(0),
      nSubSteps_(0),
      nRejections_(0),
      nProjected_(0),
      nFallBacks_(0),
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
    report(Info, setUp_->given.scheme);
}


bool flowSolver::restore()
{
    past_.reset(new flowHistory(flow_, setUp_->given.scheme));
    if (!archivist_.restore())
    {
        return false;
    }

    if (valueEdited(flow_.U, past_->U) || valueEdited(flow_.p, past_->p))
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
    const scalar nu = flow_.nu();
    flow_.readViscosity();
    configure();

    const advectiveScheme::scope known(setUp_->step.advective());
    if (signature != setUp_->given.signature() || nu != flow_.nu())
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
        const beforeFirstStep early(runTime_);
        setUp_->choices.begin(past);
        setUp_->step.begin(past);
    }
    setUp_->choices.review(past);
    if (fresh || nSteps_ == 0)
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
    flowHistory& past = *past_;
    splitting& step = setUp_->step;
    const stepCheck& check = setUp_->check;

    const label order = past.weights.scheme().order();
    const bool fallen = check.fallen(past);
    label lowestOrder = order;
    bool projected = false;
    scalar limit = GREAT;
    for (subSteps parts(runTime_); !parts.finished();)
    {
        const stepPlan plan = check.plan(past, setUp_->choices.counts(past));
        const scalar start = past.starting
            ? min(startingStep(past), check.longestStart(past))
            : GREAT;
        const scalar size =
            parts.begin(min(min(limit, start), past.userStep / plan.parts));

        const quietSolves quiet(!parts.last());
        step.attempt(past, size, plan);
        if (stands(size, limit))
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

    ++nByOrder_[lowestOrder];
    nProjected_ += projected;
    nFallBacks_ += !fallen && check.fallen(past);
    check.advance(past);

    ++nSteps_;
    ++past.nSteps;
    if (past.starting && startIsOver(past))
    {
        past.refit(
            past.weights.scheme(), past.lagWeights.scheme(), past.userStep);
        past.starting = false;
    }
    logContinuity();

    const effort::timer models(effort_.models);
    advanceModel(flow_, past, setUp_->given);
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
}

} // namespace ielm
} // namespace Foam

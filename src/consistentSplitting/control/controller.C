// SPDX-License-Identifier: GPL-3.0-or-later

#include "controller.H"
#include "place.H"
#include "subSteps.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

std::string placeOfChange(const volVectorField& U, const history& past)
{
    vectorField last(U.size());
    std::copy_n(
        past.level(0).cdata(),
        componentsOf(last).size(),
        componentsOf(last).data());
    return placeOfGreatest(U.mesh(), mag(U.primitiveField() - last)());
}

} // namespace


void controlState::keep(archive& store)
{
    start.keep(store);
    size.keep(store);
    method.keep(store);
    fall.keep(store);
}


controller::controller(
    Time& runTime,
    flow& fluid,
    const settings& given,
    splitting& step,
    controlState& state,
    watchdog& guard,
    passengers& carried,
    effort& account)
    : runTime_(runTime),
      flow_(fluid),
      settings_(given),
      step_(step),
      state_(state),
      watchdog_(guard),
      passengers_(carried),
      size_(runTime, fluid, given, state.size),
      method_(fluid, given, step, state.method, account)
{
}


void controller::tellOfFall(const std::string& why) const
{
    Info << "Falling back to " << (settings_.pimple ? "PIMPLE" : "PISO")
         << " steps at time " << runTime_.value() << ": " << why.c_str()
         << endl;
}


ownLoop controller::loop(const flowHistory& past) const
{
    if (state_.fall.hasFailed(settings_.loopMark))
    {
        return ownLoop::unstable;
    }
    return loopOf(
        settings_.nOuterCorrectors,
        settings_.relaxes,
        step_.operators().slanted(),
        step_.level().viscousRate * past.userStep);
}


pimpleStep::judge controller::judgeOfLoop(const flowHistory& past) const
{
    // A body that has felt the correctors' forces cannot be put back
    if (settings_.alwaysPimple || settings_.nMeshCorrectors > 1
        || loop(past) == ownLoop::unstable)
    {
        return nullptr;
    }
    const scalar scale = size_.speedScale();
    const bool first = past.nSteps == 0;
    return [=](const loopMoves& moves)
    {
        return loopSettles(moves, scale, first);
    };
}


void controller::giveUpLoop()
{
    WarningInFunction
        << (settings_.pimple ? "PIMPLE" : "PISO")
        << " does not converge at time " << runTime_.value()
        << ". The step is redone by splitting, and from here on steps fall "
           "back only where passes fail.\n    To be sure of the answer, "
           "shorten the step in system/controlDict, or give PIMPLE more "
           "nOuterCorrectors, and relaxationFactors, in system/fvSolution."
        << endl;
    state_.fall.giveUp(settings_.loopMark);
}


void controller::chooseStep(flowHistory& past)
{
    aboard_ = flowStatistics();
    passengers_.observe(settings_, aboard_);
    size_.choose(past, step_.level());
    past.userStep = runTime_.deltaTValue();
    flow_.frame.checkTurn(past.userStep);

    if (!settings_.fallBack || settings_.alwaysPimple)
    {
        state_.fall = fallBack();
        return;
    }
    const bool fallen = state_.fall.fallen();
    const scalar courant = step_.level().maxCourant * past.userStep;

    // In any other loop a long step is no safer than with passes
    state_.fall.review(loop(past) == ownLoop::converges ? courant : 0);
    if (state_.fall.fallen() && !fallen)
    {
        tellOfFall(
            "the Courant number is " + name(courant)
            + ", and splitting takes up to "
            + name(scalar(tuning::greatestCourant)));
    }
    else if (fallen && !state_.fall.fallen())
    {
        Info << "Returning to splitting at time " << runTime_.value() << endl;
    }
}


void controller::prepare(flowHistory& past)
{
    const bool fresh = past.age == 0;
    past.holdTrend(settings_.fallBack && past.weights.nStates() == 0);
    if (pimple())
    {
        past.starting = false;
        if (fresh)
        {
            step_.begin(past);
        }
        return;
    }

    const beforeFirstStep early(runTime_);
    step_.tell(
        state_.fall.relapsed() ? occasion::relapse : occasion::splitStep);
    if (fresh)
    {
        method_.begin(past);
        state_.start.begin(
            past, settings_, method_.stiffness(), step_.level().viscousRate);
        step_.begin(past);
    }
    else
    {
        method_.review(past);
    }
    if (fresh || past.byPimple)
    {
        const justAfter start(runTime_, !settings_.hostsState());
        step_.beginRightSide(past);
    }

    if (past.resisted)
    {
        step_.tell(occasion::resistance);
    }
}


stepPlan controller::plan(const flowHistory& past)
{
    stepPlan next;
    next.pimple = pimple();
    method_.plan(past, next);
    next.deltaT = next.pimple
        ? GREAT
        : min(
            size_.limit(),
            past.starting ? state_.start.longestPart(past) : GREAT);
    return next;
}


bool controller::repeats(const stepPlan& plan, const trial& next) const
{
    return settings_.fallBack
        && !watchdog::overflows(next.statistics, plan.deltaT)
        && ielm::repeats(next, settings_.solverTolerance);
}


std::string controller::fault(const flowHistory& past, const trial& next)
{
    stepSetting setting;
    setting.step = past.userStep;
    setting.order = past.weights.scheme().order();
    setting.speedScale = size_.speedScale();
    setting.starting = past.starting;
    setting.loop = loop(past);
    setting.turn = flow_.frame.greatestSpin() * past.userStep;

    const stepFault found = faultOf(next, setting);
    const bool lasts = state_.fall.despairs(found == stepFault::rough);
    if (found == stepFault::none || (found == stepFault::rough && !lasts))
    {
        return "";
    }
    return (found == stepFault::diverges      ? "passes do not converge"
                : found == stepFault::departs ? "the flux departs from U"
                : found == stepFault::lags
                ? "U lags behind the flux, as the step is long"
                : "U jumps from step to step")
        + ("; U changes most at " + placeOfChange(flow_.U, past.U));
}


verdict controller::judge(
    flowHistory& past, const stepPlan& plan, const trial& next)
{
    if (next.loopFailed)
    {
        giveUpLoop();
        return verdict::redo;
    }

    const flowStatistics& level = next.statistics;
    const bool overflows = watchdog::overflows(level, plan.deltaT);
    const bool checked = settings_.fallBack && !plan.pimple;
    if (!overflows && !(level.scalarError < tuning::absurdValue))
    {
        stopDiverged(
            flow_.mesh,
            "a scalar overflows",
            "  - give the scalars PBiCGStab and DILU in system/fvSolution\n");
    }
    if (overflows && !checked)
    {
        stopDiverged(
            flow_.mesh,
            "U overflows at " + placeOfGreatest(flow_.U),
            firstCures(settings_, past.weights.scheme(), plan.convection));
    }

    if (!overflows && !plan.pimple)
    {
        if (size_.jumps(past, level, plan.deltaT))
        {
            return verdict::jump;
        }
        if (!size_.accepts(past, level, plan.deltaT))
        {
            return verdict::redo;
        }
    }

    const std::string why = overflows
        ? "U overflows at " + placeOfGreatest(flow_.U)
        : checked ? fault(past, next)
                  : "";
    if (!why.empty())
    {
        tellOfFall(why);
        state_.fall.fall();
        past.starting = false;
        return verdict::redo;
    }

    flowStatistics all(level);
    all.noteScalar(aboard_.scalarError, true);
    size_.learn(past, all, plan.deltaT);
    state_.method.parameter.learn(level, aboard_);
    watchdog_.check(past, settings_, plan, level);
    return verdict::accept;
}


void controller::finish(flowHistory& past)
{
    // The first step has done the work of the projection, which is no trend
    if (past.nSteps == 0 && settings_.hostsState())
    {
        past.forget();
    }
    past.nSteps += past.age > 0;
    startUp::advance(past);
    if (settings_.scheme.automatic() && passengers_.names().size())
    {
        passengers_.setParameter(method_.parameterOfPassengers(past));
    }
}


void controller::restart()
{
    method_.restart();
    size_.restart();
}


void controller::restartAtJump(flowHistory& past)
{
    method_.restart();
    past.userStep = size_.restartAtJump();
}


void controller::report(const flowHistory& past) const
{
    if (settings_.alwaysPimple)
    {
        Info << "All steps are " << (settings_.pimple ? "PIMPLE" : "PISO")
             << "'s, under "
             << (settings_.scheme.order() > 1 ? "backward" : "Euler")
             << ", as fallBack is always" << nl << endl;
    }
    if (pimple())
    {
        return;
    }
    if (settings_.scheme.automatic())
    {
        Info << "Scheme in use: " << past.weights.scheme().name().c_str() << nl;
    }
    const convectionTerm convection = method_.convection();
    Info << "Convection: "
         << (convection == convectionTerm::none ? "none (Stokes flow)"
                 : convection == convectionTerm::extrapolated
                 ? "of the extrapolated velocity"
                 : convection == convectionTerm::explicitTerm ? "explicit"
                                                              : "implicit")
         << nl << "Flux: " << (past.potential.valid() ? "projected" : "carried")
         << nl << "Divergence damping: " << step_.dampingRate() << " 1/s"
         << (settings_.divergenceDamping < 0 ? " at least, following the flow"
                                             : "")
         << nl;
    if (past.age == 0)
    {
        Info << "Start: "
             << (past.starting ? "in short parts" : "with whole steps") << nl;
    }
    if (!settings_.undivided().empty()
        && (past.weights.scheme().order() > 2 || settings_.tolerance > 0))
    {
        Info << "No step is divided, as " << settings_.undivided().c_str()
             << " may keep a state. So the start is of second order"
             << (settings_.tolerance > 0 ? ", and a step that misses the "
                                           "tolerance only shortens the next"
                                         : "")
             << ". If it has none, set start accurate in IELM." << nl;
    }
    if (step_.operators().corrected())
    {
        Info << "Non-orthogonal correction: from p extrapolated by "
             << past.lagWeights.scheme().name().c_str() << ", with "
             << method_.correctors() << " correctors" << nl;
    }
    Info << endl;
}

} // namespace ielm
} // namespace Foam

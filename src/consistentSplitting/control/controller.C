// SPDX-License-Identifier: GPL-3.0-or-later

#include "controller.H"
#include "notices.H"
#include "place.H"
#include "subSteps.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

void controlState::keep(archive& store, const flow& fluid)
{
    start.keep(store);
    size.keep(store);
    method.keep(store);
    flux.keep(store);

    bool checked = bool(check.rough);
    store.keepOptional("checked", checked);
    if (checked)
    {
        check.keep(store, fluid);
        lag.keep(store);
    }
}


controller::controller(
    Time& runTime,
    flow& fluid,
    const settings& given,
    splitting& step,
    controlState& state,
    watchdog& guard,
    effort& account)
    : runTime_(runTime),
      flow_(fluid),
      settings_(given),
      step_(step),
      state_(state),
      watchdog_(guard),
      size_(runTime, fluid, given, state.size),
      method_(fluid, given, step, state.method, account),
      flux_(given, step, state.flux),
      check_(fluid, given, state.check, step.operators())
{
}


void controller::chooseStep(flowHistory& past)
{
    size_.choose(past, step_.level());
    past.userStep = runTime_.deltaTValue();
}


void controller::prepare(flowHistory& past)
{
    check_.resume(past, step_.level());
    if (!settings_.fallBack)
    {
        state_.lag.rest();
    }
    if (past.age == 0)
    {
        const beforeFirstStep early(runTime_);
        method_.begin(past);
        flux_.begin(past);
        state_.start.begin(
            past, settings_, method_.stiffness(), step_.level().viscousRate);
        const justAfter start(runTime_);
        step_.begin(past);
    }
    if (past.resisted)
    {
        method_.dropFits("Sources resist the flow, and put kinks in p that no "
                         "fit can follow");
    }
    else if (state_.lag.parts >= tuning::mostLagParts || state_.check.relapsed)
    {
        method_.dropFits("The step check has not cured the trouble");
    }
    method_.review(past, check_.cautious());
}


label controller::turningParts(const flowHistory& past) const
{
    const label parts = flow_.frame.partsOf(past.userStep);
    if (parts > 1 && untold("turningParts"))
    {
        Info << "The frame turns too far in a step: dividing it in " << parts
             << " parts, of the same order" << endl;
    }
    return parts;
}


stepPlan controller::plan(const flowHistory& past) const
{
    stepPlan next;
    method_.plan(past, next);
    flux_.plan(next);
    check_.temper(next);
    next.parts = max(max(next.parts, state_.lag.parts), turningParts(past));

    const scalar start = past.starting
        ? min(state_.start.longestPart(past), check_.longestStart())
        : GREAT;
    next.deltaT = min(min(size_.limit(), start), past.userStep / next.parts);
    return next;
}


void controller::amend(const flowHistory& past, trial& next)
{
    flux_.review(past, size_.speedScale(), next);
}


verdict controller::judge(
    const flowHistory& past, const stepPlan& plan, const trial& next)
{
    const flowStatistics& level = next.statistics;
    unstable_ = watchdog::overflows(level, plan.deltaT);
    if (unstable_)
    {
        if (!check_.retreats(past))
        {
            stopDiverged(
                flow_.mesh,
                "U overflows at " + placeOfGreatest(flow_.U),
                uncheckedCures(
                    settings_, past.weights.scheme(), plan.convection));
        }
        return verdict::redo;
    }

    if (size_.jumps(past, level, plan.deltaT))
    {
        return verdict::jump;
    }
    if (!size_.accepts(past, level, plan.deltaT))
    {
        return verdict::redo;
    }
    unstable_ = !check_.accepts(past, next, plan.deltaT);
    if (unstable_)
    {
        return verdict::redo;
    }

    size_.learn(past, level, plan.deltaT);
    watchdog_.check(past, settings_, plan, level);
    return verdict::accept;
}


void controller::accept(flowHistory& past, const trial& next)
{
    flux_.accept(past, next);
}


void controller::prepareRedo(flowHistory& past)
{
    if (unstable_)
    {
        check_.provide(past);
    }
    if (!check_.extrapolates() && flow_.turbulent())
    {
        step_.renewRightSide(past, plan(past));
    }
}


void controller::finish(flowHistory& past)
{
    check_.advance(past);
    checkLag(state_.lag, step_.level(), runTime_, settings_.fallBack);
    past.nSteps += past.age > 0;
    startUp::advance(past);
}


void controller::forget()
{
    method_.restart();
    state_.flux = fluxState();
    state_.check = checkState();
    state_.lag = lagState();
}


void controller::restart()
{
    forget();
    size_.restart();
}


void controller::restartAtJump(flowHistory& past)
{
    forget();
    past.userStep = size_.restartAtJump();
    check_.resume(past, step_.level());
}


void controller::report(const flowHistory& past) const
{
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
         << nl << "Flux: " << (flux_.projected() ? "projected" : "carried")
         << nl << "Divergence damping: " << step_.dampingRate(past) << " 1/s"
         << (settings_.divergenceDamping < 0 ? ", following the flow" : "")
         << (past.creepDefect.valid() ? ", and more for creeping flow" : "")
         << nl;
    if (past.age == 0)
    {
        Info << "Start: "
             << (past.starting ? "in short parts" : "with whole steps") << nl;
    }
    if (step_.operators().corrected())
    {
        Info << "Non-orthogonal correction: from p extrapolated by "
             << past.lagWeights.scheme().name().c_str() << nl;
    }
    Info << endl;
}

} // namespace ielm
} // namespace Foam

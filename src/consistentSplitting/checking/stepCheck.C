// SPDX-License-Identifier: GPL-3.0-or-later

#include "stepCheck.H"
#include "lagCheck.H"
#include "place.H"
#include "watchdog.H"

namespace Foam
{
namespace ielm
{

defineTypeNameAndDebug(stepCheck, 0);

namespace
{

//- Roughness over the scale of U or p. Below the first lies the noise of usual
//  linear solvers and limiters. From the second on, a step of U is redone. The
//  third is no flow's own.
constexpr scalar slightRoughness = 0.005;
constexpr scalar violentRoughness = 0.1;
constexpr scalar senselessRoughness = 0.5;

//- The distance of phi from the flux of U, over the greatest speed through a
//  face, that a sharp corner does not reach
constexpr scalar greatestStray = 0.8;

//- A step is redone at this one, once rough data has had so many steps to
// settle
constexpr scalar violentStray = 1.5;
constexpr label violentSteps = 3;

//- The factor on the greatest speed so far that is a leap, and the Courant
//  number below which a flow may just be starting
constexpr scalar leapFactor = 2;
constexpr scalar leapCourant = 0.5;

//- The share by which two tries may differ, and show the same leap
constexpr scalar repeated = 0.2;

//- The steps over which the blend moves, so that forces do not jump
constexpr scalar blendSteps = 16;

//- In units of the patience: how long a sign may last without halving, and
//  the first wait for a climb
constexpr label lastingFactor = 5;
constexpr label waitFactor = 3;

//- Growth by this factor beyond a mark (checkState.H) is not waited out
constexpr scalar regrowth = 4;

//- After a climb, this much less roughness counts
constexpr scalar wariness = 20;

//- backward is good enough to wait this much longer for more
constexpr label secondOrderStay = 4;

//- The wait grows by this factor if a climb fails within so many waits
constexpr label backOff = 4;
constexpr label probation = 20;

//- The running means span at least this many steps: half the longest period
constexpr scalar leastRecall = 6;

//- In fluid that p holds at rest, U is nothing but the solvers' error. So it is
//  measured against no less than this share of the root of p's range.
constexpr scalar restingSpeed = 0.01;

//- About how many steps a scheme remembers
scalar recall(const filter& weights)
{
    return max(weights.scheme().steps(), 2) * weights.memory();
}

//- More steps than the echo of one jump in the data can rise for
label patience(const filter& weights)
{
    return label(2 * recall(weights)) + 4;
}

label partsOn(const label rung)
{
    return rung >= divided ? 2 << (rung - divided) : 1;
}

//- Whether trouble now would be the fault of the last climb
bool onProbation(const checkState& state)
{
    return state.sinceClimb >= 0 && state.sinceClimb < probation * state.wait;
}

std::string percent(const scalar share)
{
    OStringStream text;
    text.precision(2);
    text << min(100 * share, 99.0) << '%';
    return text.str();
}

} // namespace


stepCheck::stepCheck(const flow& fluid, const settings& given, splitting& step)
    : flow_(fluid),
      settings_(given),
      step_(step)
{
}


void stepCheck::resume(flowHistory& past) const
{
    if (!settings_.fallBack)
    {
        const scalar topRate = past.check.lag.topRate;
        past.check = checkState();
        past.check.lag.topRate = topRate;
    }
    past.check.topSpeed = max(past.check.topSpeed, step_.level().maxSpeed);
    past.holdRoughness(settings_.fallBack);
    provide(past);
}


void stepCheck::provide(flowHistory& past) const
{
    past.holdLowOrder(
        past.weights.nStates() > 0
        && (past.check.blend < 1 || past.check.rung >= sturdy
            || (past.check.rung == secondOrder && differs(past, secondOrder))));
}


bool stepCheck::differs(const flowHistory& past, const label rung) const
{
    if (rung == thorough)
    {
        return step_.pressure().gradient().corrected()
            || settings_.convection == convectionTerm::explicitTerm
            || settings_.convection == convectionTerm::extrapolated;
    }
    return rung != secondOrder || past.weights.nStates() > 1;
}


label stepCheck::below(const flowHistory& past) const
{
    label rung = past.check.rung + 1;
    while (!differs(past, rung))
    {
        ++rung;
    }
    return rung;
}


stepPlan stepCheck::plan(
    const flowHistory& past, const solveCounts& counts) const
{
    const checkState& state = past.check;
    stepPlan next;
    next.counts = counts;
    next.implicitConvection = state.rung > asked;
    next.boldness = sqr(state.blend) * (3 - 2 * state.blend);
    next.firstOrder = state.rung >= divided;
    next.parts = max(partsOn(state.rung), state.lag.parts);
    if (state.blend == 0)
    {
        next.counts = solveCounts();
        next.counts.pressure += settings_.nNonOrthogonalCorrectors;
    }
    else if (state.rung > asked && step_.pressure().gradient().corrected())
    {
        next.counts.pressure *= 2;
        next.counts.velocity *= 2;
    }
    return next;
}


scalar stepCheck::longestStart(const flowHistory& past)
{
    const checkState& state = past.check;
    return state.stray.steps > 0 && state.lastStep > 0 ? state.lastStep : GREAT;
}


label stepCheck::order(const flowHistory& past) const
{
    return past.check.blend < 1 ? 1 : past.inUse().weights.scheme().order();
}


std::string stepCheck::manner(const flowHistory& past) const
{
    const label rung = past.check.rung;
    const std::string scheme = past.weights.scheme().name();
    if (rung >= divided)
    {
        return "sturdy steps of order 1, in " + Foam::name(partsOn(rung))
            + " parts each";
    }
    return rung == asked      ? scheme
        : rung == secondOrder ? "backward, of order 2"
        : rung == sturdy      ? "sturdy steps of order 1"
        : step_.pressure().gradient().corrected()
        ? scheme + ", with implicit convection and twice the solves"
        : scheme + ", with implicit convection";
}


void stepCheck::fall(
    flowHistory& past,
    const label rung,
    const bool redo,
    const std::string& why) const
{
    checkState& state = past.check;
    if (onProbation(state))
    {
        state.wait =
            min(backOff * state.wait, labelMax / (backOff * probation));
    }
    else if (state.sinceClimb >= 0 || state.wait == 0)
    {
        state.wait = waitFactor * patience(past.weights);
    }
    state.rung = rung;
    state.sinceClimb = -1;
    state.calm = 0;
    state.velocity.restart();
    state.pressure.restart();
    state.stray.restart();
    if (redo)
    {
        state.blend = 0;
        state.lastStep = 0;
        provide(past);
    }

    Info << "Step check at time " << flow_.mesh.time().value() << ": "
         << why.c_str() << nl << "    "
         << (redo ? "Redoing the step, and going on, with " : "Going on with ")
         << manner(past).c_str() << endl;
}


void stepCheck::answer(
    flowHistory& past,
    trend& sign,
    const label rung,
    const std::string& why) const
{
    const bool ofU = &sign == &past.check.velocity;
    const bool violent = ofU && sign.peak > violentRoughness;

    // A loop that overshoots is cured by some division, and noise by none
    if (rung <= sturdy
        || (rung <= lastRung && (violent || onProbation(past.check))))
    {
        fall(past, rung, false, why);
        return;
    }
    if (violent && sign.peak > senselessRoughness)
    {
        stopDiverged(flow_, past, settings_, why);
    }

    sign.own = min(2 * sign.peak, ofU ? senselessRoughness : GREAT);
    sign.forget();
    if (violent)
    {
        past.check.rung = sturdy;
        past.check.lastStep = 0;
        WarningInFunction
            << why.c_str() << nl
            << "    No step resolves that, so it is taken as noise in the "
            << "boundary values or sources at that place. Check them." << endl;
        return;
    }
    Info << "Step check at time " << flow_.mesh.time().value() << ": "
         << why.c_str() << nl
         << "    Sturdy steps show it too, so it is taken as the flow's own"
         << endl;
}


void stepCheck::climb(flowHistory& past) const
{
    checkState& state = past.check;
    do
    {
        --state.rung;
    } while (state.rung > asked && !differs(past, state.rung));
    state.calm = 0;
    state.sinceClimb = 0;

    Info << "Step check at time " << flow_.mesh.time().value()
         << ": the flow is calm" << nl << "    Returning to "
         << manner(past).c_str() << endl;
}


bool stepCheck::retreats(flowHistory& past) const
{
    if (!settings_.fallBack || past.check.rung == lastRung)
    {
        return false;
    }
    fall(
        past,
        past.check.blend > 0 ? sturdy : past.check.rung + 1,
        true,
        "U overflows at " + placeOfGreatest(flow_.U));
    return true;
}


bool stepCheck::leaps(flowHistory& past, const scalar step) const
{
    const survey& level = step_.level();
    checkState& state = past.check;

    if (state.moving == 0)
    {
        return false;
    }

    // A flow may start from rest as the square of time
    const scalar fromRest = sqr(1 + step / state.moving);
    if (level.maxSpeed <= leapFactor * fromRest * state.topSpeed
        || level.maxCourant * past.userStep <= leapCourant)
    {
        return false;
    }

    // What a more cautious step repeats is a jump in the data
    if (mag(level.maxSpeed - state.leap) < repeated * state.leap)
    {
        return false;
    }
    state.leap = level.maxSpeed;

    const std::string why = "the speed leaps to " + Foam::name(level.maxSpeed)
        + " at " + placeOfGreatest(flow_.U);
    if (state.rung == lastRung)
    {
        if (level.maxCourant * step > leapCourant)
        {
            stopDiverged(flow_, past, settings_, why);
        }
        return false;
    }
    fall(past, state.blend > 0 ? sturdy : state.rung + 1, true, why);
    return true;
}


bool stepCheck::watch(flowHistory& past, const scalar step) const
{
    const survey& level = step_.level();
    const flowLevels& read = past.inUse();
    checkState& state = past.check;

    const scalar speed = max(state.topSpeed, level.maxSpeed);
    const scalar pressureScale = max(level.pressureRange, 0.5 * sqr(speed));
    const scalar speedScale = max(speed, restingSpeed * sqrt(pressureScale));

    // Before the first step p was not known
    const roughness::reading rough = past.rough->update(roughness::step{
        read.U,
        read.p,
        read.weights.scheme().order() > 2 && !past.starting,
        state.lastStep > 0 ? step / state.lastStep : 0,
        1 / max(recall(read.weights), leastRecall),
        speedScale,
        pressureScale});
    state.lastStep = past.age > 0 ? step : 0;
    const scalar stray = level.stray
        / max(level.maxFaceSpeed, max(turningSpeed * speedScale, ROOTVSMALL));
    if (debug)
    {
        Info << "Step check: roughness of U " << rough.U << ", of p " << rough.p
             << ", stray " << stray << endl;
    }

    state.velocity.follow(rough.U, slightRoughness);
    state.pressure.follow(rough.p, slightRoughness);
    state.stray.follow(stray, greatestStray);

    const auto ofU = [&]
    {
        return "U jumps from step to step, by " + percent(rough.U)
            + " of the greatest speed, at "
            + placeOfGreatest(flow_.mesh, past.rough->ofU());
    };
    if (rough.U > violentRoughness && state.rung < lastRung
        && state.velocity.steps > 0
        && state.velocity.rises > read.weights.scheme().steps() + 2)
    {
        state.velocity.own = 0;
        fall(past, state.blend == 0 ? state.rung + 1 : sturdy, true, ofU());
        return true;
    }

    const auto ofStray = [&]
    {
        return "U departs from the flux, by " + percent(stray)
            + " of the greatest speed, at "
            + placeOfGreatest(flow_.mesh, step_.strays()());
    };
    if (stray > violentStray && state.blend > 0
        && state.stray.steps > violentSteps)
    {
        fall(past, sturdy, true, ofStray());
        return true;
    }

    // On the way down to the sturdy rung, it has not yet had its effect
    if (state.rung >= sturdy && state.blend > 0)
    {
        state.pressure.forget();
        state.stray.forget();
        return false;
    }

    const label limit = patience(read.weights);

    // By half the patience the echo of a jump has passed its peak
    for (trend* sign : {&state.velocity, &state.pressure})
    {
        if (sign->mark == 0 && sign->steps > 0 && sign->rises > limit / 2)
        {
            sign->mark = sign->peak;
        }
    }

    // Growth after a climb is the old trouble, and need not be waited for
    const scalar early =
        onProbation(state) ? slightRoughness / wariness : GREAT;
    const auto persists = [&](const trend& sign)
    {
        const bool counts = sign.steps > 0
            || (&sign != &state.stray && sign.peak > max(early, sign.own));
        return (counts && sign.rises > limit)
            || sign.steps > lastingFactor * limit
            || (sign.mark > 0 && sign.peak > regrowth * sign.mark);
    };
    if (persists(state.velocity))
    {
        answer(past, state.velocity, below(past), ofU());
    }
    else if (persists(state.pressure))
    {
        answer(
            past,
            state.pressure,
            below(past),
            "p jumps from step to step, by " + percent(rough.p)
                + " of its range, at "
                + placeOfGreatest(flow_.mesh, past.rough->ofP()));
    }
    else if (persists(state.stray))
    {
        // This is no fault of the scheme in time
        answer(
            past, state.stray, max(state.rung + 1, label(sturdy)), ofStray());
    }
    return false;
}


bool stepCheck::accepts(flowHistory& past, const scalar step) const
{
    if (!settings_.fallBack)
    {
        return true;
    }
    if (leaps(past, step) || watch(past, step))
    {
        return false;
    }
    checkState& state = past.check;
    const survey& level = step_.level();
    state.topSpeed = max(state.topSpeed, level.maxSpeed);
    state.moving = level.moves(past.userStep) ? state.moving + step : 0;
    return true;
}


void stepCheck::advance(flowHistory& past) const
{
    checkState& state = past.check;
    state.leap = 0;
    const scalar aim = state.rung < sturdy ? 1 : 0;
    state.blend += min(max(aim - state.blend, -1 / blendSteps), 1 / blendSteps);

    const label wait = (state.rung < sturdy ? secondOrderStay : 1) * state.wait;
    const bool troubled =
        state.velocity.steps + state.pressure.steps + state.stray.steps > 0;
    state.calm = state.rung == asked || state.blend != aim
        ? 0
        : min(state.calm + 1, wait);
    if (state.sinceClimb >= 0)
    {
        state.sinceClimb = min(state.sinceClimb + 1, probation * state.wait);
    }
    if (state.rung > asked && state.calm >= wait && !troubled)
    {
        climb(past);
    }
    provide(past);

    state.lag.topRate = max(state.lag.topRate, step_.level().meanCourant);
    if (settings_.fallBack)
    {
        checkLag(state.lag, step_.level(), flow_.mesh.time());
    }
}

} // namespace ielm
} // namespace Foam

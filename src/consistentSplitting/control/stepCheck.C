// SPDX-License-Identifier: GPL-3.0-or-later

#include "stepCheck.H"

#include "place.H"
#include "watchdog.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

defineTypeNameAndDebug(stepCheck, 0);

namespace
{

//- About how many steps a scheme remembers
scalar recall(const filter& weights)
{
    return max(weights.scheme().steps(), 2) * weights.memory();
}

//- More steps than the echo of one jump in the data can rise for
label patience(const filter& weights)
{
    return label(tuning::echoRecalls * recall(weights)) + tuning::echoSteps;
}

label partsOn(const label rung)
{
    return rung >= divided ? 2 << (rung - divided) : 1;
}

//- Whether trouble now would be the fault of the last climb
bool onProbation(const checkState& state)
{
    return state.sinceClimb >= 0
        && state.sinceClimb < tuning::probation * state.wait;
}

std::string percent(const scalar share)
{
    OStringStream text;
    text.precision(2);
    text << min(100 * share, 99.0) << '%';
    return text.str();
}

} // namespace


stepCheck::stepCheck(
    const flow& fluid,
    const settings& given,
    checkState& state,
    const space& operators)
    : flow_(fluid),
      settings_(given),
      state_(state),
      space_(operators)
{
}


bool stepCheck::corrected() const
{
    return space_.hasFits() || space_.pSchemes.corrected()
        || flow_.frame.meshMoves();
}


void stepCheck::resume(flowHistory& past, const flowStatistics& level)
{
    if (!settings_.fallBack)
    {
        state_ = checkState();
    }
    else if (!state_.rough)
    {
        state_.rough.reset(new roughness(flow_));
    }
    state_.topSpeed = max(state_.topSpeed, level.maxSpeed);
    provide(past);
}


void stepCheck::provide(flowHistory& past) const
{
    past.holdLowOrder(
        past.weights.nStates() > 0
        && (state_.blend < 1 || state_.rung >= sturdy
            || (state_.rung == secondOrder && differs(past, secondOrder))));
}


bool stepCheck::differs(const flowHistory& past, const label rung) const
{
    if (rung == thorough)
    {
        return corrected()
            || settings_.convection == convectionTerm::explicitTerm
            || settings_.convection == convectionTerm::extrapolated;
    }
    return rung != secondOrder || past.weights.nStates() > 1;
}


label stepCheck::below(const flowHistory& past) const
{
    label rung = state_.rung + 1;
    while (!differs(past, rung))
    {
        ++rung;
    }
    return rung;
}


void stepCheck::temper(stepPlan& next) const
{
    if (cautious() && next.convection != convectionTerm::none)
    {
        next.convection = convectionTerm::implicitTerm;
    }
    next.explicitShare = sqr(state_.blend) * (3 - 2 * state_.blend);
    next.wide = state_.rung == asked;
    next.firstOrder = state_.rung >= divided;
    next.parts = partsOn(state_.rung);
    if (state_.blend == 0)
    {
        next.counts = solveCounts();
        next.counts.pressure += settings_.nNonOrthogonalCorrectors;
    }
    else if (state_.rung > asked && corrected())
    {
        next.counts.pressure *= 2;
        next.counts.velocity *= 2;
    }
}


scalar stepCheck::longestStart() const
{
    return state_.mismatch.steps > 0 && state_.lastStep > 0 ? state_.lastStep
                                                            : GREAT;
}


label stepCheck::order(const flowHistory& past) const
{
    return state_.blend < 1 ? 1 : past.inUse().weights.scheme().order();
}


std::string stepCheck::manner(const flowHistory& past) const
{
    const label rung = state_.rung;
    const std::string scheme = past.weights.scheme().name();
    if (rung >= divided)
    {
        return "sturdy steps of order 1, in " + Foam::name(partsOn(rung))
            + " parts each";
    }
    return rung == asked ? scheme
        : rung == thorough && space_.hasFits()
        ? scheme + ", at second order in space"
        : rung == secondOrder ? "backward, of order 2"
        : rung == sturdy      ? "sturdy steps of order 1"
        : corrected()
        ? scheme + ", with implicit convection and twice the solves"
        : scheme + ", with implicit convection";
}


void stepCheck::fall(
    const flowHistory& past,
    const label rung,
    const bool redo,
    const std::string& why)
{
    if (onProbation(state_))
    {
        state_.relapsed = true;
        state_.wait =
            min(tuning::backOff * state_.wait,
                labelMax / (tuning::backOff * tuning::probation));
    }
    else if (state_.sinceClimb >= 0 || state_.wait == 0)
    {
        state_.wait = tuning::waitFactor * patience(past.weights);
    }
    state_.rung = rung;
    state_.sinceClimb = -1;
    state_.calm = 0;
    state_.velocity.restart();
    state_.pressure.restart();
    state_.mismatch.restart();
    if (redo)
    {
        state_.blend = 0;
        state_.lastStep = 0;
    }

    Info << "Step check at time " << flow_.mesh.time().value() << ": "
         << why.c_str() << nl << "    "
         << (redo ? "Redoing the step, and going on, with " : "Going on with ")
         << manner(past).c_str() << endl;
}


void stepCheck::answer(
    const flowHistory& past,
    trend& sign,
    const label rung,
    const std::string& why)
{
    const bool ofU = &sign == &state_.velocity;
    const bool violent = ofU && sign.peak > tuning::violentRoughness;

    // A loop that overshoots is cured by some division, and noise by none
    if (rung <= sturdy
        || (rung <= lastRung && (violent || onProbation(state_))))
    {
        fall(past, rung, false, why);
        return;
    }
    if (violent && sign.peak > tuning::senselessRoughness)
    {
        stopDiverged(flow_.mesh, why);
    }

    sign.own =
        min(tuning::ownMargin * sign.peak,
            ofU ? tuning::senselessRoughness : GREAT);
    sign.forget();
    if (violent)
    {
        state_.rung = sturdy;
        state_.lastStep = 0;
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


void stepCheck::climb(const flowHistory& past)
{
    do
    {
        --state_.rung;
    } while (state_.rung > asked && !differs(past, state_.rung));
    state_.calm = 0;
    state_.sinceClimb = 0;

    Info << "Step check at time " << flow_.mesh.time().value()
         << ": the flow is calm" << nl << "    Returning to "
         << manner(past).c_str() << endl;
}


bool stepCheck::retreats(const flowHistory& past)
{
    if (!settings_.fallBack || state_.rung == lastRung)
    {
        return false;
    }
    fall(
        past,
        state_.blend > 0 ? sturdy : state_.rung + 1,
        true,
        "U overflows at " + placeOfGreatest(flow_.U));
    return true;
}


bool stepCheck::leaps(
    const flowHistory& past, const flowStatistics& level, const scalar step)
{
    if (state_.moving == 0)
    {
        return false;
    }

    // A flow may start from rest as the square of time
    const scalar fromRest = sqr(1 + step / state_.moving);
    if (level.maxSpeed <= tuning::leapFactor * fromRest * state_.topSpeed
        || level.maxCourant * past.userStep <= tuning::leapCourant)
    {
        return false;
    }

    // What a more cautious step repeats is a jump in the data
    if (mag(level.maxSpeed - state_.leap) < tuning::repeatedLeap * state_.leap)
    {
        return false;
    }
    state_.leap = level.maxSpeed;

    const std::string why = "the speed leaps to " + Foam::name(level.maxSpeed)
        + " at " + placeOfGreatest(flow_.U);
    if (state_.rung == lastRung)
    {
        if (level.maxCourant * step > tuning::leapCourant)
        {
            stopDiverged(flow_.mesh, why);
        }
        return false;
    }
    fall(past, state_.blend > 0 ? sturdy : state_.rung + 1, true, why);
    return true;
}


bool stepCheck::watch(
    const flowHistory& past, const trial& next, const scalar step)
{
    const flowStatistics& level = next.statistics;
    const flowLevels& read = past.inUse();

    const scalar speed = max(state_.topSpeed, level.maxSpeed);
    const scalar pressureScale = max(level.pressureRange, 0.5 * sqr(speed));
    const scalar speedScale =
        max(speed, tuning::restingSpeed * sqrt(pressureScale));

    // Before the first step p was not known
    const roughness::reading rough = state_.rough->update(roughness::step{
        read.U,
        read.p,
        read.weights.scheme().order() > 2 && !past.starting,
        state_.lastStep > 0 ? step / state_.lastStep : 0,
        1 / max(recall(read.weights), tuning::leastRecall),
        speedScale,
        pressureScale});
    state_.lastStep = past.age > 0 ? step : 0;
    const scalar mismatch = level.maxMismatch
        / max(level.maxFaceSpeed,
              max(tuning::turningSpeed * speedScale, ROOTVSMALL));
    if (debug)
    {
        Info << "Step check: roughness of U " << rough.U << ", of p " << rough.p
             << ", mismatch " << mismatch << endl;
    }

    state_.velocity.follow(rough.U, tuning::slightRoughness);
    // At any step p jumps, by a share of the mesh's error, as a sliding face
    // passes the next
    state_.pressure.follow(
        flow_.frame.slides() ? 0 : rough.p, tuning::slightRoughness);
    state_.mismatch.follow(mismatch, tuning::greatestMismatch);

    const auto ofU = [&]
    {
        return "U jumps from step to step, by " + percent(rough.U)
            + " of the greatest speed, at "
            + placeOfGreatest(flow_.mesh, state_.rough->ofU());
    };
    if (rough.U > tuning::violentRoughness && state_.rung < lastRung
        && state_.velocity.steps > 0
        && state_.velocity.rises
            > read.weights.scheme().steps() + tuning::violentRises)
    {
        state_.velocity.own = 0;
        fall(past, state_.blend == 0 ? state_.rung + 1 : sturdy, true, ofU());
        return true;
    }

    const auto ofMismatch = [&]
    {
        return "U departs from the flux, by " + percent(mismatch)
            + " of the greatest speed, at "
            + placeOfGreatest(
                   flow_.mesh, mismatchInCells(flow_.phi, *next.fluxOfU)());
    };
    if (mismatch > tuning::violentMismatch && state_.blend > 0
        && state_.mismatch.steps > tuning::violentSteps)
    {
        fall(past, sturdy, true, ofMismatch());
        return true;
    }

    // On the way down to the sturdy rung, it has not yet had its effect
    if (state_.rung >= sturdy && state_.blend > 0)
    {
        state_.pressure.forget();
        state_.mismatch.forget();
        return false;
    }

    const label limit = patience(read.weights);

    // By half the patience the echo of a jump has passed its peak
    for (trend* sign : {&state_.velocity, &state_.pressure})
    {
        if (sign->mark == 0 && sign->steps > 0 && sign->rises > limit / 2)
        {
            sign->mark = sign->peak;
        }
    }

    // Growth after a climb is the old trouble, and need not be waited for
    const scalar early = onProbation(state_)
        ? tuning::slightRoughness / tuning::wariness
        : GREAT;
    const auto persists = [&](const trend& sign)
    {
        const bool counts = sign.steps > 0
            || (&sign != &state_.mismatch && sign.peak > max(early, sign.own));
        return (counts && sign.rises > limit)
            || sign.steps > tuning::lastingFactor * limit
            || (sign.mark > 0 && sign.peak > tuning::regrowth * sign.mark);
    };
    if (persists(state_.velocity))
    {
        answer(past, state_.velocity, below(past), ofU());
    }
    else if (persists(state_.pressure))
    {
        answer(
            past,
            state_.pressure,
            below(past),
            "p jumps from step to step, by " + percent(rough.p)
                + " of its range, at "
                + placeOfGreatest(flow_.mesh, state_.rough->ofP()));
    }
    else if (persists(state_.mismatch))
    {
        // This is no fault of the scheme in time
        answer(
            past,
            state_.mismatch,
            max(state_.rung + 1, label(sturdy)),
            ofMismatch());
    }
    return false;
}


bool stepCheck::accepts(
    const flowHistory& past, const trial& next, const scalar step)
{
    if (!settings_.fallBack)
    {
        return true;
    }
    const flowStatistics& level = next.statistics;
    if (leaps(past, level, step) || watch(past, next, step))
    {
        return false;
    }

    state_.topSpeed = max(state_.topSpeed, level.maxSpeed);
    state_.moving = level.moves(past.userStep) ? state_.moving + step : 0;
    return true;
}


void stepCheck::advance(flowHistory& past)
{
    state_.leap = 0;
    const scalar aim = state_.rung < sturdy ? 1 : 0;
    state_.blend +=
        min(max(aim - state_.blend, -1 / tuning::blendSteps),
            1 / tuning::blendSteps);

    const label wait =
        (state_.rung < sturdy ? tuning::secondOrderStay : 1) * state_.wait;
    const bool troubled =
        state_.velocity.steps + state_.pressure.steps + state_.mismatch.steps
        > 0;
    state_.calm = state_.rung == asked || state_.blend != aim
        ? 0
        : min(state_.calm + 1, wait);
    if (state_.sinceClimb >= 0)
    {
        state_.sinceClimb =
            min(state_.sinceClimb + 1, tuning::probation * state_.wait);
    }
    if (state_.rung > asked && state_.calm >= wait && !troubled)
    {
        climb(past);
    }
    provide(past);
}

} // namespace ielm
} // namespace Foam

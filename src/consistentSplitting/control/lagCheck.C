// SPDX-License-Identifier: GPL-3.0-or-later

#include "lagCheck.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

scalar meanMismatch(
    const lagState& state, const flowStatistics& level, const scalar step)
{
    return level.moves(step) ? level.meanMismatch * level.meanCourant
            / max(level.meanCourant, tuning::turningSpeed * state.topRate)
                             : 0;
}

} // namespace


void lagState::rest()
{
    const scalar top = topRate;
    *this = lagState();
    topRate = top;
}


void lagState::keep(archive& store)
{
    store.keep("lagParts", parts);
    store.keep("lagCalm", calm);
    store.keep("lagWait", wait);
    store.keep("lagJoined", joined);
    store.keep("lagOwn", own);
    store.keep("topRate", topRate);
}


void checkLag(
    lagState& state,
    const flowStatistics& level,
    const Time& runTime,
    const bool mayDivide)
{
    state.topRate = max(state.topRate, level.meanCourant);
    if (!mayDivide)
    {
        return;
    }
    const scalar step = runTime.deltaTValue();
    const scalar rate = level.viscousRate + sqrt(level.sqrCrossingRate);
    const scalar mismatch = meanMismatch(state, level, step);
    state.own *=
        mismatch < tuning::lagLeftBehind * state.own ? tuning::lagFading : 1;
    const bool lags = rate * step > state.parts
        && mismatch
            > max(tuning::laggingMismatch, tuning::meshMargin * state.own);

    if (lags && state.parts < tuning::mostLagParts)
    {
        state.wait = state.joined ? min(
                         tuning::lagWaitGrowth * state.wait,
                         labelMax / tuning::lagWaitGrowth)
                                  : max(state.wait, tuning::firstLagWait);
        state.parts *= 2;
        state.calm = 0;
        state.joined = false;
        Info << "Step check at time " << runTime.value() << ": U lags behind "
             << "the flux, by " << round(100 * mismatch) << "% on average" << nl
             << "    Dividing steps in " << state.parts
             << " parts, of the same order" << endl;
    }
    else if (state.parts > 1 && ++state.calm >= state.wait)
    {
        state.own = state.joined ? state.own : mismatch;
        state.parts /= 2;
        state.calm = 0;
        state.joined = true;
        Info << "Step check at time " << runTime.value() << ": U is within "
             << ceil(100 * mismatch) << "% of the flux" << nl
             << "    Returning to "
             << (state.parts > 1 ? "steps in " + name(state.parts) + " parts"
                                 : string("whole steps"))
                    .c_str()
             << endl;
    }
}


void warnOfLag(
    const lagState& state, const flowStatistics& level, const Time& runTime)
{
    const scalar mismatch = meanMismatch(state, level, runTime.deltaTValue());
    if (mismatch > tuning::alarmingMismatch)
    {
        WarningInFunction
            << "The flux of U differs from phi by " << round(100 * mismatch)
            << "% on average, and U is no more accurate than that." << nl
            << "    Lower deltaT or maxCo in system/controlDict, or refine the "
            << "mesh." << endl;
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "lagCheck.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The mean stray from which U lags. Its error is of about the same size.
constexpr scalar laggingStray = 0.05;

//- What is left in short parts is the mesh's; so many times that is tolerated
constexpr scalar meshMargin = 1.5;

//- A level that the flow has left far behind is forgotten by this factor a step
constexpr scalar ownFading = 0.95;

//- This bounds the price of a start at a very long step
constexpr label mostParts = 16;

//- The steps before parts are joined, and the factor on them if that fails
constexpr label firstWait = 4;
constexpr label waitGrowth = 2;

//- The mean stray that no usable mesh and step leave
constexpr scalar alarmingStray = 0.1;

scalar meanStray(const lagState& state, const survey& level, const scalar step)
{
    return level.moves(step) ? level.meanStray * level.meanCourant
            / max(level.meanCourant, turningSpeed * state.topRate)
                             : 0;
}

} // namespace


void checkLag(lagState& state, const survey& level, const Time& runTime)
{
    const scalar step = runTime.deltaTValue();
    const scalar rate = level.viscousRate + sqrt(level.sqrCrossingRate);
    const scalar stray = meanStray(state, level, step);
    state.own *= stray < state.own / 2 ? ownFading : 1;
    const bool lags = rate * step > state.parts
        && stray > max(laggingStray, meshMargin * state.own);

    if (lags && state.parts < mostParts)
    {
        state.wait = state.joined
            ? min(waitGrowth * state.wait, labelMax / waitGrowth)
            : max(state.wait, firstWait);
        state.parts *= 2;
        state.calm = 0;
        state.joined = false;
        Info << "Step check at time " << runTime.value() << ": U lags behind "
             << "the flux, by " << round(100 * stray) << "% on average" << nl
             << "    Dividing steps in " << state.parts
             << " parts, of the same order" << endl;
    }
    else if (state.parts > 1 && ++state.calm >= state.wait)
    {
        state.own = state.joined ? state.own : stray;
        state.parts /= 2;
        state.calm = 0;
        state.joined = true;
        if (state.parts == 1)
        {
            Info << "Step check at time " << runTime.value() << ": U is within "
                 << ceil(100 * stray) << "% of the flux" << nl
                 << "    Returning to whole steps" << endl;
        }
    }
}


void warnOfLag(const lagState& state, const survey& level, const Time& runTime)
{
    const scalar stray = meanStray(state, level, runTime.deltaTValue());
    if (stray > alarmingStray)
    {
        WarningInFunction
            << "The flux of U differs from phi by " << round(100 * stray)
            << "% on average, and U is no more accurate than that." << nl
            << "    Lower deltaT or maxCo in system/controlDict, or refine the "
            << "mesh." << endl;
    }
}

} // namespace ielm
} // namespace Foam

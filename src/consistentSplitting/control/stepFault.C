// SPDX-License-Identifier: GPL-3.0-or-later

#include "stepFault.H"
#include "passRule.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

scalar lagOf(const flowStatistics& level, const scalar speedScale)
{
    return level.meanMismatch * level.rmsSpeed
        / max(max(level.rmsSpeed, tuning::turningSpeed * speedScale), VSMALL);
}


ownLoop loopOf(
    const label nOuter,
    const bool relaxes,
    const bool slanted,
    const scalar diffusion)
{
    if (relaxes || nOuter >= tuning::tunedCorrectors)
    {
        return ownLoop::converges;
    }
    if (diffusion > (slanted ? 1 : tuning::greatestPisoNumber))
    {
        return ownLoop::unstable;
    }
    return nOuter > 1 && diffusion < tuning::projectingNumber
        ? ownLoop::converges
        : ownLoop::stable;
}


bool loopSettles(
    const loopMoves& moves, const scalar speedScale, const bool first)
{
    const scalar speed = max(moves.speed, tuning::turningSpeed * speedScale);
    return moves.speed < tuning::absurdValue
        && max(moves.outer, first ? 0 : moves.inner)
        <= max(tuning::firstResidual * moves.step, tuning::roughError * speed);
}


stepFault faultOf(const trial& next, const stepSetting& setting)
{
    const flowStatistics& level = next.statistics;
    const scalar least = tuning::turningSpeed * setting.speedScale + VSMALL;
    const scalar speed = max(level.maxSpeed, least);
    if (!level.moves(setting.step))
    {
        return stepFault::none;
    }
    if (!converged(next))
    {
        return stepFault::diverges;
    }
    if (setting.loop == ownLoop::unstable)
    {
        return stepFault::none;
    }
    if (level.maxMismatch > tuning::greatestMismatch * speed)
    {
        return stepFault::departs;
    }
    const bool iterates = setting.loop == ownLoop::converges;
    if (setting.starting || (!iterates && setting.turn > 1))
    {
        return stepFault::none;
    }

    // PISO cures only the lag that viscosity causes
    const scalar diffusion = level.viscousRate * setting.step;
    const scalar crossings = sqrt(level.sqrCrossingRate) * setting.step;
    const bool viscous = diffusion > tuning::projectingNumber;
    const bool curable = viscous || (iterates && diffusion + crossings > 1);

    // In a flow that stays as it is, a moderate mismatch is the mesh's
    const scalar lag = lagOf(level, setting.speedScale);
    if (curable
        && (min(lag, next.U.change / speed) > tuning::laggingMismatch
            || (viscous && lag > tuning::stuckMismatch)))
    {
        return stepFault::lags;
    }

    const bool calmer = iterates ? setting.order > 1
                                 : setting.order > 2
            && level.maxCourant * setting.step < tuning::greatestCourant;
    return calmer && next.nPasses > 1
            && level.extrapolationError
                > tuning::roughError * max(level.rmsSpeed, least)
        ? stepFault::rough
        : stepFault::none;
}

} // namespace ielm
} // namespace Foam

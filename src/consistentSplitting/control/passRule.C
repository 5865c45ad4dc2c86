// SPDX-License-Identifier: GPL-3.0-or-later

#include "passRule.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Whether both residuals are within this share of the change, and the noise of
//  solves to this tolerance
bool within(const trial& next, const scalar share, const scalar tolerance)
{
    const flowStatistics& level = next.statistics;
    const scalar pressure = max(level.pressureRange, 0.5 * sqr(level.maxSpeed));
    const scalar speed =
        max(level.maxSpeed, tuning::restingSpeed * sqrt(pressure));
    const scalar noiseOfU = tuning::velocitySolveNoise * tolerance * speed;
    const scalar noiseOfP = tuning::pressureSolveNoise * tolerance * pressure;
    return next.U.residual <= share * next.U.change + noiseOfU
        && next.p.residual <= share * next.p.change + noiseOfP;
}

} // namespace


bool repeats(const trial& next, const scalar tolerance)
{
    return next.nPasses < tuning::mostPasses
        && !within(
               next,
               next.nPasses == 1 ? tuning::firstResidual
                                 : tuning::laterResidual,
               min(max(tolerance, tuning::tightestTolerance),
                   tuning::usualTolerance));
}


bool converged(const trial& next)
{
    return within(
        next,
        tuning::firstResidual,
        tuning::lastSlack * tuning::usualTolerance);
}

} // namespace ielm
} // namespace Foam

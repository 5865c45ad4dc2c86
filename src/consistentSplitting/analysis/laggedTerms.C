// SPDX-License-Identifier: GPL-3.0-or-later

#include "laggedTerms.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The solves after which a lagged term of this factor leaves no more than so
//  much of its error, or nearly: the filter for p is chosen to just meet it
label solvesFor(const scalar factor, const scalar left)
{
    label n = 1;
    while (factor < tuning::hopelessRadius && n < tuning::mostSolves
           && pow(factor, n) > tuning::lagSlack * left)
    {
        ++n;
    }
    return n;
}

} // namespace


solveCounts laggedTerms::counts(const label leastForPressure) const
{
    // U's correction counts as far as the viscous term outweighs inertia
    const scalar viscous = slantFactor * slantedStiffness
            / (slantedStiffness + slantFactor + SMALL)
        + wideFactor * stiffness / (stiffness + 1);

    solveCounts counts;
    counts.pressure =
        max(leastForPressure,
            solvesFor(factor, tuning::lagLoopGain / pressureGain));
    counts.velocity = solvesFor(viscous, tuning::velocityLoopGain / gain);

    // A residual is a mean, and hides what Gauss-Seidel leaves in the stiffest
    // cells. Magnified step after step, that would fill p with noise.
    const scalar passes = log(max(tuning::passShare * gain, 1.0))
        / std::log1p(tuning::passRate / max(stiffness, SMALL));
    counts.passes =
        label(ceil(min(passes, tuning::mostSweeps) / counts.velocity));
    return counts;
}


label solvesFromNothing(const scalar factor)
{
    return solvesFor(factor, tuning::convergedCorrection);
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "laggedTerms.H"

namespace Foam
{
namespace ielm
{

namespace
{

constexpr label mostSolves = 8;
constexpr scalar mostPasses = 16;

//- Beyond this factor, iterating does harm
constexpr scalar hopeless = 0.95;

//- U's loop lies inside that of the pressure, and its solves are cheap
constexpr scalar velocityLoopGain = lagLoopGain / 2;

//- The error that is left in a correction that counts as converged
constexpr scalar converged = 5e-5;

//- The solves after which a lagged term of this factor leaves no more than so
//  much of its error, or nearly: the filter for p is chosen to just meet it
label solvesFor(const scalar factor, const scalar left)
{
    label n = 1;
    while (factor < hopeless && n < mostSolves && pow(factor, n) > 1.01 * left)
    {
        ++n;
    }
    return n;
}

} // namespace


solveCounts laggedTerms::counts(const label leastForPressure) const
{
    // U's correction counts as far as the viscous term outweighs inertia
    const scalar viscous =
        factor * slantedStiffness / (slantedStiffness + factor + SMALL);

    solveCounts counts;
    counts.pressure =
        max(leastForPressure, solvesFor(factor, lagLoopGain / pressureGain));
    counts.velocity = solvesFor(viscous, velocityLoopGain / gain);

    // A residual is a mean, and hides what Gauss-Seidel leaves in the stiffest
    // cells. Magnified step after step, that would fill p with noise.
    const scalar passes =
        log(max(0.8 * gain, 1.0)) / std::log1p(8 / max(stiffness, SMALL));
    counts.passes = label(ceil(min(passes, mostPasses) / counts.velocity));
    return counts;
}


label solvesFromNothing(const scalar factor)
{
    return solvesFor(factor, converged);
}

} // namespace ielm
} // namespace Foam

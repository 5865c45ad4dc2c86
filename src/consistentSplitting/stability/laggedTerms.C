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

//- The cost of a solve for p over that of one for U
constexpr scalar pressureCost = 2.3;

//- How much the fastest waves are magnified by solving n times with a lagged
//  term, of the given factor, that starts from an extrapolation
scalar magnification(const scalar factor, const scalar gain, const label n)
{
    const scalar left = pow(factor, n);
    return gain * left < 1 ? (1 + left) / (1 - gain * left) : GREAT;
}

} // namespace


solveCounts laggedTerms::counts(const label leastForPressure) const
{
    // The explicit pressure is itself a loop, which the lagged corrections
    // magnify. It runs through the damping, through the viscous term as far as
    // that outweighs inertia, and through convection at a long step. The
    // weights are fitted to the least counts that were stable in 1,000 runs, on
    // distorted hexahedra, triangles and tetrahedra with factors up to 0.46.
    const scalar z = slantedStiffness / max(factor, 0.01);
    const scalar share = z / (z + 1.4);
    const scalar viscous = factor * share;
    scalar load = 1.5 * dampingLoad + 0.85 * gain * viscous
        + 5 * factor * min(max(courant - 1, 0.0), 1.5);

    // In the stiff limit the Stokes pressure leaves little room by itself
    load += 3 * min(gain - 1, 1.0) * max(z - 10, 0.0) / (z + 10);

    // A varying viscosity, and its transposed stress, are lagged as well
    load += constantViscosity ? 0 : 0.5 * min(gain, 1.7) * share;

    const auto stable = [&](const label forU, const label forP)
    {
        const scalar ofP =
            factor < hopeless ? magnification(factor, pressureGain, forP) : 1;

        // The floor keeps many solves for U from buying a hair's breadth
        const scalar ofU =
            max(magnification(viscous, gain, forU), 1 + min(viscous, 0.1));
        return load * (ofU * ofP - 1) <= 1;
    };

    // Where nothing would be stable, take the most that helps
    solveCounts best;
    best.velocity = viscous < hopeless ? mostSolves : 1;
    best.pressure = max(leastForPressure, factor < hopeless ? mostSolves : 1);
    for (label forP = leastForPressure;
         forP <= max(leastForPressure, mostSolves);
         ++forP)
    {
        for (label forU = 1; forU <= mostSolves; ++forU)
        {
            const scalar extraCost =
                forU - best.velocity + pressureCost * (forP - best.pressure);
            if (extraCost < 0 && stable(forU, forP))
            {
                best.velocity = forU;
                best.pressure = forP;
            }
        }
    }

    // A residual is a mean, and hides what Gauss-Seidel leaves in the stiffest
    // cells. Magnified step after step, that would fill p with noise.
    const scalar passes =
        log(max(0.8 * gain, 1.0)) / log(1 + 8 / max(stiffness, SMALL));
    best.passes = label(ceil(min(passes, mostPasses) / best.velocity));
    return best;
}


label solvesFromNothing(const scalar factor)
{
    label n = 1;
    while (factor < hopeless && n < mostSolves
           && magnification(factor, 1, n) > 1.0001)
    {
        ++n;
    }
    return n;
}

} // namespace ielm
} // namespace Foam

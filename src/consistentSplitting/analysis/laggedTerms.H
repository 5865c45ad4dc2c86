// SPDX-License-Identifier: GPL-3.0-or-later

// How often a step has to solve. The non-orthogonal corrections, and what
// Gauss-Seidel leaves, start from extrapolated values, and extrapolation
// magnifies the fastest waves. Each of these loops is iterated until it is
// stable by itself, with room to spare. Where they grow together all the same,
// the step repeats its pass.

#ifndef ielm_laggedTerms_H
#define ielm_laggedTerms_H

#include "stepPlan.H"

namespace Foam
{
namespace ielm
{

struct laggedTerms
{
    //- The factor by which one solve shrinks the error of p's correction
    scalar factor;

    //- The greatest gains of the extrapolations of U and of p
    scalar gain;
    scalar pressureGain;

    //- flowMonitor's stiffnesses, times the step
    scalar stiffness;
    scalar slantedStiffness;

    //- The same factor for U's non-orthogonal correction, and that for its
    //  correction to fourth order
    scalar slantFactor;
    scalar wideFactor;

    //- With at least so many solves for p
    solveCounts counts(label leastForPressure) const;
};

//- The solves that converge a correction from nothing
label solvesFromNothing(scalar factor);

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// Starting values, from the scheme itself.
//
// The run begins with one tiny Euler step. Steps then grow in proportion to
// the time gone by, up to a quarter of the user's, while the filter raises the
// order as far as its past allows. When that past spans about twice the
// parameter in the user's steps, a polynomial is fitted to it, once, and gives
// the history of the full step. Rough data lowers the degree of the fit.

#ifndef ielm_startUp_H
#define ielm_startUp_H

#include "flowHistory.H"

namespace Foam
{
namespace ielm
{

//- The longest part into which the start divides the user's step
inline scalar startingStep(const flowHistory& past)
{
    // The error of the first step goes as its square
    const method& scheme = past.weights.scheme();
    const scalar first = pow(0.1, min(max(scheme.order() - 1, 2), 5));
    const scalar growth = 0.5 / sqrt(scheme.steps() * past.weights.memory());

    return min(
        max(first * past.firstStep, growth * past.age), past.userStep / 4);
}

inline bool startIsOver(const flowHistory& past)
{
    const scalar memory = max(past.weights.memory(), past.lagWeights.memory());
    return past.nSteps
        >= max(2 * memory, scalar(past.weights.scheme().steps()));
}

} // namespace ielm
} // namespace Foam

#endif

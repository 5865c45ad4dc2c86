// SPDX-License-Identifier: GPL-3.0-or-later

#include "mixer.H"
#include "reductions.H"
#include "tuning.H"

#include <numeric>

namespace Foam
{
namespace ielm
{

void mixer::mix(
    scalarField& result, scalarField& residual, const label nCounted)
{
    results_.push_front(result);
    residuals_.push_front(residual);
    if (label(results_.size()) > tuning::mixedPasses)
    {
        results_.pop_back();
        residuals_.pop_back();
    }

    const auto dot = [=](const scalarField& a, const scalarField& b)
    {
        return returnReduce(
            std::inner_product(
                a.cbegin(), a.cbegin() + nCounted, b.cbegin(), 0.0),
            sumOp<scalar>());
    };

    // Gram-Schmidt on the differences, which leave a number that all results
    // share exactly as it is
    std::deque<scalarField> moves;
    std::deque<scalarField> effects;
    for (size_t j = 1; j < results_.size(); ++j)
    {
        scalarField move(results_[j] - results_[0]);
        scalarField effect(residuals_[j] - residuals_[0]);
        const scalar whole = dot(effect, effect);
        for (size_t i = 0; i < effects.size(); ++i)
        {
            const scalar part = dot(effect, effects[i]);
            move -= part * moves[i];
            effect -= part * effects[i];
        }
        const scalar left = dot(effect, effect);
        if (left > tuning::leastPivot * whole + VSMALL)
        {
            moves.emplace_back(move / sqrt(left));
            effects.emplace_back(effect / sqrt(left));
            const scalar part = dot(residual, effects.back());
            result -= part * moves.back();
            residual -= part * effects.back();
        }
    }
}

} // namespace ielm
} // namespace Foam

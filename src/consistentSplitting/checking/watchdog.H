// SPDX-License-Identifier: GPL-3.0-or-later

// Stops a run that no step can save, before it overflows or writes.
//
// A fast flow is no sign of that. The signs are growth while the velocity is
// far from its own extrapolation, step after step, and a step that collapses.

#ifndef ielm_watchdog_H
#define ielm_watchdog_H

#include "flowHistory.H"
#include "survey.H"

#include <cfenv>

namespace Foam
{
namespace ielm
{

//- No flow has this, and its square is still far from overflowing
constexpr scalar absurdValue = 1e60;

//- Stop with exit code 1, the reason and the cures
void stopDiverged(
    const flow& fluid,
    const flowHistory& past,
    const settings& given,
    const std::string& why);

//- While one lives, an overflow is not trapped but leaves numbers that are not
//  finite, by which it is seen
class untrappedOverflow
{
    std::fenv_t usual_{};

public:
    untrappedOverflow()
    {
        std::feholdexcept(&usual_);
    }

    untrappedOverflow(const untrappedOverflow&) = delete;
    untrappedOverflow& operator=(const untrappedOverflow&) = delete;

    ~untrappedOverflow()
    {
        std::fesetenv(&usual_);
    }
};

class watchdog
{
    const flow& flow_;

    //- Steps in a row that were not resolved in time
    label nRough_ = 0;

    //- The greatest speed when they began
    scalar smoothSpeed_ = 0;

    //- The longest of the user's steps in which the fluid moved
    scalar longestStep_ = 0;

    bool warned_ = false;

public:
    explicit watchdog(const flow& fluid);

    //- Whether a computed step is beyond any use
    static bool overflows(const survey& level, scalar step);

    //- For a step that is being accepted
    void check(
        const flowHistory& past, const settings& given, const survey& level);
};

} // namespace ielm
} // namespace Foam

#endif

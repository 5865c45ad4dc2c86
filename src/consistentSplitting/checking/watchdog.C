// SPDX-License-Identifier: GPL-3.0-or-later

#include "watchdog.H"
#include "indicators.H"
#include "place.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- No step that is of any use has this
constexpr scalar absurdCourant = 1e7;

//- The surprise (survey.H), over the rms speed, of a step that does not resolve
//  the flow
constexpr scalar unresolved = 0.1;

//- A flow that starts from rest grows by any factor in so many steps. After
//  them, growth by this factor in unresolved steps is divergence.
constexpr label startingSteps = 5;
constexpr scalar runawayFactor = 100;

//- So many unresolved steps in a row earn a warning
constexpr label roughSteps = 200;

//- A step has collapsed when maxCo has cut it by this factor, and the run would
//  need this many more
constexpr scalar collapseFactor = 1e4;
constexpr scalar hopelessSteps = 1e6;

//- The Courant number from which a step counts as one that the flow has set
constexpr scalar movingCourant = 0.01;

std::string cures(const flowHistory& past, const settings& given)
{
    const method& scheme = past.weights.scheme();
    std::string text;
    if (!given.fallBack)
    {
        text += "  - remove fallBack off from the IELM dictionary of "
                "system/fvSolution\n";
        if (scheme.order() > 2)
        {
            text += scheme.automatic() ? "  - lower the order"
                : certified(scheme)
                ? "  - raise the parameter, or use auto, or backward"
                : "  - use the certified parameter, or auto, or backward";
            text += " in system/fvSchemes\n";
        }
        if (past.g.valid())
        {
            text += "  - convection is explicit: set convection implicit in "
                    "the IELM dictionary\n";
        }
    }
    return text
        + "  - check the boundary conditions and the sources at that place\n"
          "  - check the mesh there with checkMesh\n"
          "  - take upwind or limited schemes in system/fvSchemes\n"
          "  - lower deltaT or maxCo in system/controlDict";
}

} // namespace


void stopDiverged(
    const flow& fluid,
    const flowHistory& past,
    const settings& given,
    const std::string& why)
{
    FatalErrorInFunction << "The solution has diverged at time "
                         << fluid.mesh.time().value() << ": " << why.c_str()
                         << nl
                         << "Earlier output is whole. What to change:" << nl
                         << cures(past, given).c_str() << exit(FatalError);
}


watchdog::watchdog(const flow& fluid)
    : flow_(fluid)
{
}


bool watchdog::overflows(const survey& level, const scalar step)
{
    // A sum keeps what is not a number, which a maximum may pass over
    return !std::isfinite(level.rmsSpeed + level.localContinuity)
        || level.maxCourant * step > absurdCourant
        || max(level.maxSpeed, level.pressureRange) > absurdValue;
}


void watchdog::check(
    const flowHistory& past, const settings& given, const survey& level)
{
    nRough_ = !past.starting && level.surprise > unresolved * level.rmsSpeed
        ? nRough_ + 1
        : 0;
    if (nRough_ <= startingSteps)
    {
        smoothSpeed_ = level.maxSpeed;
    }

    const auto speed = [&]
    {
        return "the speed has grown to " + Foam::name(level.maxSpeed) + " at "
            + placeOfGreatest(flow_.U);
    };
    const scalar step = past.userStep;
    const scalar courant = level.maxCourant * step;
    if (level.maxSpeed > runawayFactor * smoothSpeed_ && courant > 1)
    {
        stopDiverged(flow_, past, given, speed());
    }

    const Time& runTime = flow_.mesh.time();
    if (given.stepVaries() && courant > movingCourant)
    {
        longestStep_ = max(longestStep_, step);
        if (collapseFactor * step < longestStep_
            && hopelessSteps * step
                < runTime.endTime().value() - runTime.value())
        {
            stopDiverged(
                flow_,
                past,
                given,
                "the step has collapsed to " + Foam::name(step) + ", as "
                    + speed());
        }
    }

    if (nRough_ == roughSteps && !warned_ && !given.fallBack)
    {
        WarningInFunction
            << "U has jumped from step to step for " << nRough_
            << " steps, so it is not resolved in time. What to change:" << nl
            << cures(past, given).c_str() << endl;
        warned_ = true;
    }
}

} // namespace ielm
} // namespace Foam

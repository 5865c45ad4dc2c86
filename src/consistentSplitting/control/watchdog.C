// SPDX-License-Identifier: GPL-3.0-or-later

#include "watchdog.H"
#include "indicators.H"
#include "place.H"
#include "stepFault.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

const char* const usualCures =
    "  - check the boundary conditions and the sources at that place\n"
    "  - check the mesh there with checkMesh\n"
    "  - take upwind or limited schemes in system/fvSchemes\n"
    "  - lower deltaT or maxCo in system/controlDict";

const char* const motionCures =
    "  - if the flow moves a light body, lower accelerationRelaxation in\n"
    "    constant/dynamicMeshDict, and give PIMPLE moveMeshOuterCorrectors\n"
    "    and more nOuterCorrectors in system/fvSolution\n";

} // namespace


std::string firstCures(
    const settings& given,
    const method& scheme,
    const convectionTerm convection)
{
    std::string text;
    if (given.fallBack)
    {
        text += "  - raise nOuterCorrectors and nNonOrthogonalCorrectors, and\n"
                "    add relaxationFactors, in system/fvSolution, as for\n"
                "    pimpleFoam\n";
    }
    else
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
        if (convection == convectionTerm::explicitTerm)
        {
            text += "  - convection is explicit: set convection implicit in "
                    "the IELM dictionary\n";
        }
    }
    return text;
}


void stopDiverged(
    const fvMesh& mesh, const std::string& why, const std::string& cures)
{
    FatalErrorInFunction << "The solution has diverged at time "
                         << mesh.time().value() << ": " << why.c_str() << nl
                         << "Earlier output is whole. What to change:" << nl
                         << cures.c_str() << (mesh.moving() ? motionCures : "")
                         << usualCures << exit(FatalError);
}


void warnOfLag(
    const flowStatistics& level, const scalar speedScale, const scalar step)
{
    const scalar lag = lagOf(level, speedScale);
    if (level.moves(step) && lag > tuning::alarmingMismatch)
    {
        WarningInFunction
            << "The flux of U differs from phi by " << round(100 * lag)
            << "% on average, and U is no more accurate than that." << nl
            << "    Lower deltaT or maxCo in system/controlDict, or refine the "
            << "mesh." << endl;
    }
}


watchdog::watchdog(const flow& fluid)
    : flow_(fluid)
{
}


bool watchdog::overflows(const flowStatistics& level, const scalar step)
{
    // A sum keeps what is not a number, which a maximum may pass over
    return !std::isfinite(level.rmsSpeed + level.localContinuity)
        || level.maxCourant * step > tuning::absurdCourant
        || max(level.maxSpeed, level.pressureRange) > tuning::absurdValue;
}


void watchdog::check(
    const flowHistory& past,
    const settings& given,
    const stepPlan& plan,
    const flowStatistics& level)
{
    const auto cures = [&]
    {
        return firstCures(given, past.weights.scheme(), plan.convection);
    };
    // In fluid at rest U is the solvers' error, which is rough and no scale
    nRough_ = !past.starting && level.moves(past.userStep)
            && level.extrapolationError
                > tuning::unresolvedError * level.rmsSpeed
        ? nRough_ + 1
        : 0;
    // Growth as a power of time is ever better resolved; divergence is not
    const scalar share = level.extrapolationError / (level.rmsSpeed + VSMALL);
    settling_ = nRough_ <= tuning::startingSteps
        || (settling_ && share < tuning::settlingShare * lastShare_);
    lastShare_ = share;
    if (settling_)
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
    if (level.maxSpeed > tuning::runawayFactor * smoothSpeed_ && courant > 1
        && !given.stepVaries())
    {
        stopDiverged(flow_.mesh, speed(), cures());
    }

    const Time& runTime = flow_.mesh.time();
    if (given.stepVaries() && courant > tuning::movingCourant)
    {
        longestStep_ = max(longestStep_, step);
        if (tuning::collapseFactor * step < longestStep_
            && tuning::hopelessSteps * step
                < runTime.endTime().value() - runTime.value())
        {
            stopDiverged(
                flow_.mesh,
                "the step has collapsed to " + Foam::name(step) + ", as "
                    + speed(),
                cures());
        }
    }

    if (nRough_ == tuning::roughSteps && !warned_ && !given.fallBack)
    {
        WarningInFunction
            << "U has jumped from step to step for " << nRough_
            << " steps, so it is not resolved in time. What to change:" << nl
            << cures().c_str() << usualCures << endl;
        warned_ = true;
    }
}

} // namespace ielm
} // namespace Foam

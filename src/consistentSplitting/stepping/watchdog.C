// SPDX-License-Identifier: GPL-3.0-or-later

#include "watchdog.H"
#include "indicators.H"

namespace Foam
{
namespace ielm
{

namespace
{

string advice(const flowHistory& past, const scalar viscousNumber)
{
    const method& scheme = past.weights.scheme();
    string text;
    if (viscousNumber > (scheme.order() > 2 ? 1 : 100) && scheme.order() > 1)
    {
        const std::string cure = scheme.automatic() ? "lower the order"
            : scheme.order() == 2 ? "use GBDF 2 auto, or Euler"
            : certified(scheme)
            ? "raise the parameter, or use auto, or backward"
            : "use the certified parameter, or auto, or backward";
        text += "  - the step is long for the viscosity (nu deltaT/h^2 up to "
            + Foam::name(scalar(label(min(viscousNumber, 1e9))))
            + "): in system/fvSchemes, " + cure + '\n';
    }
    if (past.g.valid())
    {
        text += "  - convection is explicit: set convection implicit in the "
                "IELM dictionary of system/fvSolution\n";
    }
    return text
        + "  - lower deltaT or maxCo in system/controlDict, or the order\n"
          "  - check the boundary conditions, and the mesh with checkMesh";
}

} // namespace


void watchdog::check(
    const flowHistory& past,
    const survey& level,
    const surveyor& surveys,
    const Time& runTime)
{
    nRough_ = !past.starting && level.surprise > 0.1 * level.rmsSpeed
        ? nRough_ + 1
        : 0;

    // A flow that starts from rest grows by any factor in its first steps
    if (nRough_ <= 5)
    {
        smoothSpeed_ = level.maxSpeed;
    }

    const scalar courant = level.maxCourant * past.userStep;
    const bool finite = std::isfinite(level.rmsSpeed + level.localContinuity);
    const auto cures = [&]
    {
        return advice(past, surveys.stiffness() * past.userStep / 8);
    };

    if (!finite || courant > 1e7
        || (level.maxSpeed > 100 * smoothSpeed_ && courant > 1))
    {
        const string text = cures();
        FatalErrorInFunction
            << "The solution has diverged at time " << runTime.value()
            << " with " << past.weights.scheme().name().c_str()
            << ": the speed has grown to " << level.maxSpeed
            << ", and the Courant number to " << courant << nl
            << "Earlier output is whole. What to change:" << nl << text.c_str()
            << exit(FatalError);
    }

    if (nRough_ == 200 && !warned_)
    {
        const string text = cures();
        WarningInFunction
            << "U has jumped from step to step for " << nRough_
            << " steps, so it is not resolved in time. What to change:" << nl
            << text.c_str() << endl;
        warned_ = true;
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "parameterChoice.H"
#include "carriedWaves.H"
#include "fourierModes.H"
#include "modelEquation.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The share by which the Stokes pressure is overrated, near the ratio 1/2.
//  Towards 1, where no scheme is stable, it is a share of what is left.
constexpr scalar margin = 0.1;

//- The step may shrink by this factor before it is checked again
constexpr scalar shrinkage = 4;

//- A margin on the Courant number: at high order growth sets in abruptly, and
//  shear brings it on earlier
constexpr scalar courantMargin = 1.4;

//- The flow may change beneath a steady Courant number, so the parameter in
//  use is checked again after this many steps
constexpr label checkInterval = 50;

//- The greatest growth in a step. For a range above 1, with the margin, and
//  for steps up to that factor longer.
scalar viscousGrowth(
    const method& scheme,
    const List<stokesMode>& modes,
    const scalar stiffness,
    const scalar range)
{
    const bool safe = range > 1;
    scalar growth = 0;
    const auto include = [&](const scalar z, const complex& ratio)
    {
        growth = max(growth, spectralRadius(scheme, complex(-z, 0), z * ratio));
    };

    for (scalar z = range * stiffness; z > 1e-3; z /= 2)
    {
        include(z, complex(0, 0));
    }
    for (const stokesMode& mode : modes)
    {
        const scalar size = mag(mode.ratio);
        const complex ratio =
            (1
             + (safe ? margin : 0)
                 * min(1.0, max(1 - size, 0.05) / max(size, SMALL)))
            * mode.ratio;
        include(mode.viscous, ratio);
        if (safe)
        {
            include(range * mode.viscous, ratio);
            include(mode.viscous / shrinkage, ratio);
        }
    }
    return growth;
}

//- The first parameter from a least one on at which growth(scheme) is at most
//  1, in steps of about 5%; failing that, the one at which it is least
template<class Growth>
scalar leastStable(
    const method& scheme, const scalar least, const Growth& growth)
{
    const scalar greatest =
        5 * method::certifiedParameter(scheme.family(), scheme.order());
    scalar best = least;
    scalar bestGrowth = GREAT;
    for (scalar value = least; value < greatest && bestGrowth > 1;
         value = ceil(21 * value - 1e-6) / 20)
    {
        const scalar found = growth(scheme.withParameter(value));
        if (found < bestGrowth)
        {
            best = value;
            bestGrowth = found;
        }
    }
    return best;
}

//- Parameter 1, unless that is near the end of the valid range, where a scheme
//  has next to no stability region
scalar leastUseful(const method& scheme)
{
    const scalar least =
        method::leastParameter(scheme.family(), scheme.order());
    return least < 1 && scheme.order() < 6 ? 1 : ceil(30 * least) / 20;
}

//- The pressure's share of convection is always explicit. Near Courant number 1
//  that loop grows under a bold extrapolation, such as that of GBDF 3 1.
scalar boldestGain(const scalar courant)
{
    return courant > 0.8 ? max(3.6 / courant, 2.2) : GREAT;
}

//- A change costs a fit of the history, so a small gain is not worth one
bool smallGain(const flowHistory& past, const scalar needed)
{
    const scalar now = past.weights.scheme().parameter();
    return past.age > 0 && needed <= now && 1.5 * needed > now;
}

} // namespace


parameterChoice::parameterChoice(
    const flow& fluid,
    const settings& given,
    splitting& step,
    const scalar& stiffness)
    : flow_(fluid),
      settings_(given),
      step_(step),
      stiffness_(stiffness)
{
}


scalar parameterChoice::stepRange() const
{
    return settings_.stepVaries() ? 1.5 : 1.1;
}


scalar parameterChoice::checkViscous(const flowHistory& past) const
{
    const method& scheme = past.weights.scheme();
    const method first =
        scheme.automatic() ? scheme.withParameter(leastUseful(scheme)) : scheme;
    const scalar z = stiffness_ * past.userStep;

    // Nothing need be measured if even a Stokes pressure near its limit would
    // be stable. The step check sees to what lies beyond.
    const bool skewed = step_.pressure().gradient().skew() > 0.2;
    const List<stokesMode> worst{
        stokesMode{z / 2, complex(0.95, 0)},
        stokesMode{z / 2, complex(skewed ? -0.7 : 0, 0)}};
    if (viscousGrowth(first, worst, z, stepRange()) <= 1)
    {
        return first.parameter();
    }

    const stokesSpectrum spectrum(
        flow_, settings_, step_.pressure(), past.userStep, z);
    Info << "Stability check: Stokes pressure radius " << spectrum.radius
         << ", greatest viscous eigenvalue times step " << z << endl;

    const auto least = [&](const scalar range)
    {
        return leastStable(
            scheme,
            leastUseful(scheme),
            [&](const method& tried)
            { return viscousGrowth(tried, spectrum.modes, z, range); });
    };

    const scalar chosen = scheme.hasParameter() ? least(stepRange()) : 1;
    if (scheme.automatic())
    {
        Info << "Stability check: stable from parameter " << least(1)
             << ", and from " << chosen << " with a margin of " << 100 * margin
             << "% on that radius and a factor " << stepRange()
             << " on the step" << endl;
    }

    const method used =
        scheme.automatic() ? scheme.withParameter(chosen) : scheme;
    const scalar growth = viscousGrowth(used, spectrum.modes, z, 1);
    if (growth > 1 + 1e-6)
    {
        const method better =
            scheme.hasParameter() ? scheme.withParameter(chosen) : scheme;
        const bool curable = viscousGrowth(better, spectrum.modes, z, 1) <= 1;
        const std::string cure = curable
            ? better.name() + ", or auto for that parameter,"
            : std::string(scheme.order() > 2 ? "backward" : "Euler");
        WarningInFunction
            << used.name().c_str()
            << " is unstable on this mesh at this step: a viscous "
            << "mode grows by " << 100 * (growth - 1) << "% a step." << nl
            << "    Use " << cure.c_str()
            << " in system/fvSchemes, or a shorter step." << endl;
    }
    return chosen;
}


scalar parameterChoice::allowForConvection(
    flowHistory& past,
    const bool newStep,
    const explicitTest& staysExplicit) const
{
    const method& scheme = past.weights.scheme();
    const scalar courant = step_.level().maxCourant * past.userStep;
    const bool due = newStep || courant > past.checkedCourant;
    if (!due && (past.nSteps % checkInterval != 0 || staysExplicit(scheme)))
    {
        return scheme.parameter();
    }

    const carriedWaves waves(flow_, past.userStep);
    const bool implicit = settings_.convection == convectionTerm::automatic
        || settings_.convection == convectionTerm::implicitTerm;
    if (!due && waves.growth(scheme, courantMargin * courant, implicit) <= 1)
    {
        return scheme.parameter();
    }

    past.checkedCourant = max(1.3 * courant, 0.01);
    const auto growth = [&](const method& tried)
    {
        // At a small parameter explicit convection can damp waves that implicit
        // convection lets grow
        const bool damped =
            tried.parameter() == past.viscousParameter && staysExplicit(tried);
        return max(
            damped ? 0
                   : waves.growth(
                       tried, courantMargin * past.checkedCourant, implicit),
            extrapolationGain(tried) / boldestGain(past.checkedCourant));
    };
    const scalar needed = leastStable(scheme, past.viscousParameter, growth);
    return smallGain(past, needed) && growth(scheme) <= 1 ? scheme.parameter()
                                                          : needed;
}


scalar parameterChoice::review(
    flowHistory& past, const explicitTest& staysExplicit) const
{
    const method& scheme = past.weights.scheme();
    const bool fresh = past.age == 0;
    if (!settings_.stabilityCheck || (past.starting && !fresh))
    {
        return scheme.parameter();
    }

    // Only auto gains by a check at a shorter step. Under a tolerance the step
    // dips for a while after each change of parameter, which is no reason for
    // another.
    const bool byError = settings_.tolerance > 0;
    const scalar z = stiffness_ * past.userStep;
    const bool shorter = scheme.automatic()
        && z < past.checkedStiffness / shrinkage
        && (!byError || past.nSteps % checkInterval == 0);
    const bool newStep =
        fresh || shorter || z > stepRange() * past.checkedStiffness;
    if (newStep)
    {
        past.checkedStiffness = z;
        past.viscousParameter = checkViscous(past);
    }
    if (!scheme.automatic())
    {
        return scheme.parameter();
    }

    // Under a tolerance, a wave that grows shortens the step until it does not.
    // That costs fewer steps than the error of a greater parameter would.
    const bool waves = !byError && settings_.convection != convectionTerm::none;
    const scalar next = waves ? allowForConvection(past, newStep, staysExplicit)
        : smallGain(past, past.viscousParameter) ? scheme.parameter()
                                                 : past.viscousParameter;
    if (fresh || next != scheme.parameter())
    {
        Info << "auto: " << scheme.withParameter(next).name().c_str();
        if (waves)
        {
            Info << ", for Courant numbers up to " << past.checkedCourant;
        }
        else
        {
            Info << ", for the viscous modes";
        }
        Info << endl;
    }
    return next;
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "strategy.H"
#include "fourierModes.H"


namespace Foam
{
namespace ielm
{

namespace
{

//- A lagged term is stable while its factor times the gain of the
//  extrapolation is below 1. This leaves room for errors in the factor.
constexpr scalar safeLoopGain = 0.85;

//- The least gain to be had for a moderate parameter
constexpr scalar gentlestGain = 1.45;

//- The solves that bring a lagged term's loop gain down to a safe one
label solvesFor(const scalar factor, const scalar gain)
{
    label n = 1;
    while (gain > 1.01 && gain * pow(factor, n) > safeLoopGain && n < 10)
    {
        ++n;
    }
    return n;
}

} // namespace


strategy::strategy(
    const flow& fluid, const settings& given, splitting& step, effort& account)
    : flow_(fluid),
      settings_(given),
      step_(step),
      stiffness_(step.surveys().stiffness()),
      parameters_(fluid, given, step, stiffness_),
      account_(account),
      parameter_(0),
      gain_(1),
      lagParameter_(0),
      nPressureSolves_(1)
{
}


method strategy::lagSchemeFor(const method& scheme, flowHistory& past)
{
    const scalar gain = extrapolationGain(scheme);

    // The angle bounds the factor. Measure it only if that is not enough.
    if (past.correctionRadius < 0)
    {
        past.correctionRadius = step_.pressure().gradient().skew();
        if (solvesFor(past.correctionRadius, gain) > 1)
        {
            const scalar measured = step_.pressure().correctionRadius();
            past.correctionRadius = ceil(20 * measured) / 20;
        }
    }

    const label nSolves =
        max(settings_.nNonOrthogonalCorrectors + 1,
            solvesFor(past.correctionRadius, min(gain, gentlestGain)));
    const scalar wanted =
        max(min(gain,
                safeLoopGain / max(pow(past.correctionRadius, nSolves), SMALL)),
            gentlestGain);

    method lag = lagScheme(scheme, 1);
    while (extrapolationGain(lag) > 1.001 * wanted)
    {
        lag = lagScheme(scheme, lag.parameter() + 0.5);
    }
    return lag;
}


void strategy::noteScheme(flowHistory& past)
{
    const method& scheme = past.weights.scheme();
    if (scheme.parameter() != parameter_)
    {
        parameter_ = scheme.parameter();
        gain_ = extrapolationGain(scheme);
        courantLimits_.clear();
    }
    if (lagParameter_ != past.lagWeights.scheme().parameter())
    {
        lagParameter_ = past.lagWeights.scheme().parameter();
        nPressureSolves_ = solvesFor(
            past.correctionRadius, extrapolationGain(past.lagWeights.scheme()));
    }
}


void strategy::chooseConvection(flowHistory& past)
{
    if (settings_.convection != convectionTerm::automatic || !past.g.valid())
    {
        return;
    }

    // Explicit convection pays only where it keeps the matrix constant
    const survey& level = step_.level();
    const scalar courant = level.maxCourant * past.userStep;
    scalar limit = -1;
    if (flow_.constantViscosity() && step_.central())
    {
        const scalar peclet = level.maxTransport / flow_.nu();
        const label power = label(ceil(log2(min(max(peclet, 1.0), 1e6))));
        if (!courantLimits_.count(power))
        {
            courantLimits_[power] = 0.9
                * explicitCourantLimit(past.weights.scheme(), pow(2.0, power));
        }
        limit = courantLimits_[power];
    }

    if (courant > limit)
    {
        past.holdConvection(false);
        if (past.age > 0)
        {
            Info << "Convection is implicit from here on, at Courant number "
                 << courant << endl;
        }
    }
}


void strategy::chooseFlux(flowHistory& past)
{
    // The carried flux strays by about the viscous rate of a cell over the
    // damping rate, times the speed, where the pressure is singular


    past.strayLimit = 0.1;
    past.holdPotential(
        settings_.flux == fluxRule::projected
        || (settings_.flux == fluxRule::automatic
            && (step_.level().viscousRate >= step_.dampingRate(past))));
}


scalar strategy::reviewParameter(flowHistory& past)
{
    const effort::timer timed(account_);
    return parameters_.review(past);
}


void strategy::begin(flowHistory& past)
{
    const scalar parameter = reviewParameter(past);
    if (settings_.scheme.automatic())
    {
        past.weights = filter(settings_.scheme.withParameter(parameter));
    }
    past.lagWeights = filter(lagSchemeFor(past.weights.scheme(), past));
    noteScheme(past);

    past.holdConvection(
        settings_.convection == convectionTerm::explicitTerm
        || settings_.convection == convectionTerm::automatic);
    chooseConvection(past);

    past.damping.level(0) = damping::equilibrium(step_.level());
    chooseFlux(past);

    // At order 2, one Euler step is as accurate as the rest of the run
    past.starting = settings_.accurateStart
        && (past.weights.scheme().order() > 2 || settings_.tolerance > 0);
    past.firstStep = past.userStep;
}


void strategy::review(flowHistory& past)
{
    const scalar now = past.weights.scheme().parameter();
    const scalar next = past.age > 0 ? reviewParameter(past) : now;
    if (next != now)
    {
        const method scheme = settings_.scheme.withParameter(next);
        past.refit(scheme, lagSchemeFor(scheme, past), past.userStep);
    }

    noteScheme(past);
    chooseConvection(past);
}


label strategy::nPressureSolves(const flowHistory& past) const
{
    // In the first step there is no p to lag
    const label own =
        past.age > 0 ? nPressureSolves_ : solvesFor(past.correctionRadius, 1e4);
    return max(settings_.nNonOrthogonalCorrectors + 1, own);
}


label strategy::nVelocitySolves(const flowHistory& past) const
{
    // The correction is a wide stencil, which reaches a quarter of the
    // stiffness
    const scalar z = stiffness_ * past.userStep / 4;
    return solvesFor(past.correctionRadius * z / (1.5 + z), gain_);
}


void strategy::report(const flowHistory& past) const
{
    const convectionTerm asked = settings_.convection;
    Info << "Convection: "
         << (asked == convectionTerm::none ? "none (Stokes flow)"
                 : asked == convectionTerm::extrapolated
                 ? "of the extrapolated velocity"
                 : past.g.valid() ? "explicit"
                                  : "implicit")
         << nl << "Flux: " << (past.potential.valid() ? "projected" : "carried")
         << nl << "Divergence damping: " << step_.dampingRate(past) << " 1/s"
         << (settings_.divergenceDamping < 0 ? ", following the flow" : "")
         << endl;

    if (nPressureSolves_ > settings_.nNonOrthogonalCorrectors + 1
        || nVelocitySolves(past) > 1)
    {
        Info << "Solves a step, for a stable non-orthogonal correction: "
             << max(nPressureSolves_, settings_.nNonOrthogonalCorrectors + 1)
             << " for p, " << nVelocitySolves(past) << " for U" << endl;
    }
}

} // namespace ielm
} // namespace Foam

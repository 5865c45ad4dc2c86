// SPDX-License-Identifier: GPL-3.0-or-later

#include "strategy.H"
#include "fourierModes.H"
#include "laggedTerms.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The least gain of extrapolation to be had for a moderate parameter
constexpr scalar gentlestGain = 1.45;

//- The carried flux strays in proportion to nu/h^2 over U/h. From this ratio
//  on it is projected from the start.
constexpr scalar creeping = 10;

//- Below this one the damping of a creeping flow has faded (creepDamping.H)
constexpr scalar viscous = 0.5;

//- Later, that is tried when it strays by this share of the greatest speed
constexpr scalar firstStrayLimit = 0.5;

//- That of backward, and of the filter for p that goes with it
constexpr scalar backwardGain = 3;

} // namespace


strategy::strategy(
    const flow& fluid, const settings& given, splitting& step, effort& account)
    : flow_(fluid),
      settings_(given),
      step_(step),
      stiffness_(step.surveys().stiffness()),
      slantedStiffness_(step.surveys().slantedStiffness()),
      parameters_(fluid, given, step, stiffness_),
      account_(account),
      parameter_(0),
      gain_(1),
      lagParameter_(0),
      lagGain_(1)
{
}


method strategy::lagSchemeFor(const method& scheme, flowHistory& past)
{
    const scalar gain = extrapolationGain(scheme);

    // The angle bounds the factor; where that is not small it is measured
    if (past.correctionRadius < 0)
    {
        past.correctionRadius = step_.pressure().gradient().skew();
        if (past.correctionRadius > 0.02)
        {
            past.correctionRadius =
                ceil(50 * step_.pressure().correctionRadius()) / 50;
        }
        if (past.correctionRadius >= 0.95)
        {
            WarningInFunction
                << "The non-orthogonal correction does not converge on this "
                   "mesh."
                << nl
                << "    Use limited corrected 0.33 in the laplacianSchemes of "
                << "system/fvSchemes, or mend the mesh." << endl;
        }
    }

    const scalar left =
        pow(past.correctionRadius, settings_.nNonOrthogonalCorrectors + 1);
    const scalar wanted =
        max(min(gain, lagLoopGain / max(left, SMALL)), gentlestGain);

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
    }
    if (lagParameter_ != past.lagWeights.scheme().parameter())
    {
        lagParameter_ = past.lagWeights.scheme().parameter();
        lagGain_ = extrapolationGain(past.lagWeights.scheme());
    }
}


bool strategy::staysExplicit(const flowHistory& past, const method& scheme)
{
    // Explicit convection pays only where it keeps the matrix constant
    if (settings_.convection != convectionTerm::automatic
        || (past.age > 0 && !past.g.valid()) || !flow_.constantViscosity()
        || !step_.central())
    {
        return false;
    }

    const survey& level = step_.level();
    const scalar peclet = level.maxTransport / flow_.nu();
    const label power = label(ceil(log2(min(max(peclet, 1.0), 1e6))));
    const auto key = std::make_pair(scheme.parameter(), power);
    if (!courantLimits_.count(key))
    {
        courantLimits_[key] =
            0.9 * explicitCourantLimit(scheme, pow(2.0, power));
    }
    return level.maxCourant * past.userStep <= courantLimits_[key];
}


void strategy::chooseConvection(flowHistory& past)
{
    if (settings_.convection == convectionTerm::automatic && past.g.valid()
        && (past.check.rung > asked
            || !staysExplicit(past, past.weights.scheme())))
    {
        past.holdConvection(false);
        if (past.age > 0)
        {
            Info << "Convection is implicit from here on, at Courant number "
                 << step_.level().maxCourant * past.userStep << endl;
        }
    }
}


void strategy::chooseSolves(const flowHistory& past)
{
    laggedTerms lagged{};
    lagged.factor = past.correctionRadius;
    lagged.gain = past.lowOrder.valid() ? backwardGain : gain_;
    lagged.pressureGain = past.lowOrder.valid() ? backwardGain : lagGain_;
    lagged.stiffness = stiffness_ * past.userStep;
    lagged.slantedStiffness = slantedStiffness_ * past.userStep;

    const label least = settings_.nNonOrthogonalCorrectors + 1;
    counts_ = lagged.counts(least);

    const label extra = counts_.pressure - least + counts_.velocity - 1;
    if (extra > mostExtraSolves_)
    {
        Info << "Solves a step, for a stable non-orthogonal correction: "
             << counts_.pressure << " for p, " << counts_.velocity << " for U"
             << endl;
        mostExtraSolves_ = extra;
    }
}


void strategy::chooseFlux(flowHistory& past)
{
    const survey& level = step_.level();

    // A flow at rest does not show its speed yet, and is left to catchStray
    past.strayLimit = firstStrayLimit;
    past.holdPotential(
        settings_.flux == fluxRule::projected
        || (settings_.flux == fluxRule::automatic && level.sqrCrossingRate > 0
            && level.viscousRate >= creeping * sqrt(level.sqrCrossingRate)));
}


scalar strategy::reviewParameter(flowHistory& past)
{
    const effort::timer timed(account_);
    return parameters_.review(
        past,
        [&](const method& scheme) { return staysExplicit(past, scheme); });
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
    past.holdCreepDefect(
        step_.level().viscousRate
        >= viscous * sqrt(step_.level().sqrCrossingRate));
    chooseFlux(past);

    // A non-orthogonal correction turns the solver's error into noise, which
    // leaves the projection nothing to add to an extrapolation of high order
    past.holdSolutions(
        settings_.solver("p").get<word>("solver") != "CHOLMOD"
        && (past.weights.scheme().order() < 3 || past.correctionRadius < 0.05));

    // At order 2 one Euler step is as accurate as the rest of the run, unless
    // it is so long that the Stokes pressure of rough data would overshoot
    const scalar z = stiffness_ * past.userStep;
    past.starting = settings_.accurateStart
        && (past.weights.scheme().order() > 2 || settings_.tolerance > 0
            || z > 16);
    past.firstStep = past.userStep / max(z / 100, 1.0);
}


void strategy::review(flowHistory& past)
{
    if (!flow_.constantViscosity())
    {
        stiffness_ = step_.surveys().stiffness();
        slantedStiffness_ =
            past.correctionRadius > 0 ? step_.surveys().slantedStiffness() : 0;
    }

    const scalar now = past.weights.scheme().parameter();
    const scalar next = past.age > 0 ? reviewParameter(past) : now;
    if (next != now)
    {
        const method scheme = settings_.scheme.withParameter(next);
        past.refit(scheme, lagSchemeFor(scheme, past), past.userStep);
    }

    noteScheme(past);
    chooseConvection(past);
    chooseSolves(past);
}


solveCounts strategy::counts(const flowHistory& past) const
{
    // In the first step there is no p to lag
    solveCounts counts = counts_;
    if (past.age == 0)
    {
        counts.pressure =
            max(counts.pressure, solvesFromNothing(past.correctionRadius));
    }
    return counts;
}


void strategy::report(const flowHistory& past) const
{
    if (settings_.scheme.automatic())
    {
        Info << "Scheme in use: " << past.weights.scheme().name().c_str() << nl;
    }

    const convectionTerm given = settings_.convection;
    Info << "Convection: "
         << (given == convectionTerm::none ? "none (Stokes flow)"
                 : given == convectionTerm::extrapolated
                 ? "of the extrapolated velocity"
                 : past.g.valid() ? "explicit"
                                  : "implicit")
         << nl << "Flux: " << (past.potential.valid() ? "projected" : "carried")
         << nl << "Divergence damping: " << step_.dampingRate(past) << " 1/s"
         << (settings_.divergenceDamping < 0 ? ", following the flow" : "")
         << endl;
}

} // namespace ielm
} // namespace Foam

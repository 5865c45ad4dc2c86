// SPDX-License-Identifier: GPL-3.0-or-later

#include "methodChoice.H"
#include "fourierModes.H"
#include "homogeneousPressure.H"
#include "laggedTerms.H"
#include "solverControls.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

void methodState::keep(archive& store)
{
    store.keep("explicitConvection", explicitConvection);
    store.keep("correctionRadius", correctionRadius);
    store.keepOptional("skew", skew);
    parameter.keep(store);
}


methodChoice::methodChoice(
    flow& fluid,
    const settings& given,
    splitting& step,
    methodState& state,
    effort& account)
    : flow_(fluid),
      settings_(given),
      step_(step),
      state_(state),
      parameters_(fluid, given, step, state.parameter),
      account_(account),
      stiffness_(step.monitor().stiffness()),
      slantedStiffness_(step.monitor().slantedStiffness())
{
}


scalar methodChoice::gainOf(const method& scheme)
{
    scalar& gain = gains_[scheme.name()];
    gain = gain > 0 ? gain : extrapolationGain(scheme);
    return gain;
}


void methodChoice::findCorrectionRadius()
{
    // The angle bounds the factor; where that is not small it is measured
    scalar& radius = state_.correctionRadius;
    radius = state_.skew = step_.operators().pSchemes.skew();
    if (radius > 1 / tuning::radiusDivisions || step_.operators().wide())
    {
        radius =
            correctionRadius(flow_.mesh, step_.operators(), step_.pMatrix());
        radius =
            ceil(tuning::radiusDivisions * radius) / tuning::radiusDivisions;
    }
    if (radius >= tuning::hopelessRadius && !step_.operators().wide())
    {
        WarningInFunction
            << "The non-orthogonal correction does not converge on this mesh."
            << nl
            << "    Use limited corrected 0.33 in the laplacianSchemes of "
            << "system/fvSchemes, or mend the mesh." << endl;
    }
}


method methodChoice::lagSchemeFor(const method& scheme)
{
    if (state_.correctionRadius < 0)
    {
        findCorrectionRadius();
    }
    const scalar left =
        pow(state_.correctionRadius, settings_.nNonOrthogonalCorrectors + 1);
    const scalar wanted =
        max(min(gainOf(scheme), tuning::lagLoopGain / max(left, SMALL)),
            tuning::gentlestGain);

    method lag = lagScheme(scheme, 1);
    while (gainOf(lag) > tuning::gainSlack * wanted)
    {
        lag = lagScheme(scheme, lag.parameter() + tuning::lagParameterStep);
    }
    return lag;
}


bool methodChoice::staysExplicit(const flowHistory& past, const method& scheme)
{
    // Explicit convection pays only where it keeps the matrix constant
    if (settings_.convection != convectionTerm::automatic
        || (past.age > 0 && !state_.explicitConvection)
        || !flow_.constantViscosity() || !step_.operators().central)
    {
        return false;
    }

    const flowStatistics& level = step_.level();
    const scalar peclet = level.maxTransport / flow_.nu();
    const label power =
        label(ceil(log2(min(max(peclet, 1.0), tuning::inviscidPeclet))));
    const auto key = std::make_pair(scheme.parameter(), power);
    if (!courantLimits_.count(key))
    {
        courantLimits_[key] = tuning::explicitMargin
            * explicitCourantLimit(scheme, pow(2.0, power));
    }
    return step_.operators().fastestWave() * level.maxCourant * past.userStep
        <= courantLimits_[key];
}


void methodChoice::chooseConvection(flowHistory& past)
{
    if (settings_.convection == convectionTerm::explicitTerm)
    {
        state_.explicitConvection = true;
    }
    if (settings_.convection == convectionTerm::automatic
        && state_.explicitConvection
        && (past.byPimple || !staysExplicit(past, past.weights.scheme())))
    {
        state_.explicitConvection = false;
        if (past.age > 0)
        {
            Info << "Convection is implicit from here on, at Courant number "
                 << step_.level().maxCourant * past.userStep << endl;
        }
    }
    past.holdConvection(state_.explicitConvection);
}


void methodChoice::chooseSolves(const flowHistory& past)
{
    laggedTerms lagged{};
    lagged.factor = state_.correctionRadius;
    lagged.gain = gainOf(past.weights.scheme());
    lagged.pressureGain = gainOf(past.lagWeights.scheme());
    lagged.stiffness = stiffness_ * past.userStep;
    lagged.slantedStiffness = slantedStiffness_ * past.userStep;
    lagged.slantFactor = lagged.factor;
    if (step_.operators().hasFits())
    {
        lagged.slantFactor = min(lagged.factor, state_.skew);
        lagged.wideFactor = tuning::wideViscousLag;
    }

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


scalar methodChoice::reviewParameter(const flowHistory& past)
{
    const effort::timer timed(account_);
    const bool hadFits = step_.operators().hasFits();
    const scalar parameter = parameters_.review(
        past,
        stiffness_,
        [&](const method& scheme) { return staysExplicit(past, scheme); });
    if (hadFits && !step_.operators().hasFits())
    {
        findCorrectionRadius();
    }
    return parameter;
}


void methodChoice::dropFits(const std::string& why)
{
    if (step_.operators().hasFits())
    {
        step_.dropFits(why);
        findCorrectionRadius();
    }
}


void methodChoice::restart()
{
    state_.explicitConvection = false;
    state_.parameter = parameterState();
}


void methodChoice::begin(flowHistory& past)
{
    const bool hadFits = step_.operators().hasFits();
    if (hadFits)
    {
        findCorrectionRadius();
        if (state_.correctionRadius >= tuning::hopelessRadius)
        {
            dropFits("The correction to fourth order does not converge on this "
                     "mesh");
        }
    }
    const scalar parameter = reviewParameter(past);
    if (hadFits && !step_.operators().hasFits())
    {
        step_.projectAgain();
    }
    if (settings_.scheme.automatic())
    {
        past.weights = filter(settings_.scheme.withParameter(parameter));
    }
    past.lagWeights = filter(lagSchemeFor(past.weights.scheme()));

    state_.explicitConvection =
        settings_.convection == convectionTerm::automatic;
    chooseConvection(past);
    chooseFlux(past);
    chooseGuess(past);
}


void methodChoice::chooseFlux(flowHistory& past) const
{
    const scalar number = step_.level().viscousRate * past.userStep;
    if (!past.potential.valid()
        && (settings_.flux == fluxRule::automatic
                ? number > tuning::projectingNumber
                : settings_.flux == fluxRule::projected))
    {
        past.holdPotential(true);
        if (past.age > 0)
        {
            Info << "The flux is projected from here on" << endl;
        }
    }
}


void methodChoice::chooseGuess(flowHistory& past) const
{
    past.holdSolutions(
        !directSolver(settings_.solver("p"))
        && (past.weights.scheme().order() < 3
            || state_.correctionRadius < tuning::noisyRadius));
}


void methodChoice::review(flowHistory& past)
{
    // A run that began with PIMPLE steps has measured nothing
    const bool unmeasured = state_.correctionRadius < 0;
    if (unmeasured)
    {
        step_.pMatrix().prime();
        findCorrectionRadius();
        chooseGuess(past);
    }

    const bool moves = flow_.frame.meshMoves();
    const bool skews = moves
        && step_.operators().pSchemes.skew() > state_.skew + tuning::skewGrowth;
    if (skews)
    {
        findCorrectionRadius();
    }
    if (moves || !flow_.constantViscosity())
    {
        stiffness_ = step_.monitor().stiffness();
        slantedStiffness_ = state_.correctionRadius > 0
            ? step_.monitor().slantedStiffness()
            : 0;
    }

    const scalar now = past.weights.scheme().parameter();
    const scalar next = reviewParameter(past);
    const bool gentler = moves && !past.starting && state_.correctionRadius > 0
        && counts_.pressure > settings_.nNonOrthogonalCorrectors + 1
        && lagSchemeFor(past.weights.scheme()).parameter()
            > past.lagWeights.scheme().parameter();
    if (next != now || gentler || unmeasured)
    {
        const method scheme = next != now ? settings_.scheme.withParameter(next)
                                          : past.weights.scheme();
        past.refit(scheme, lagSchemeFor(scheme), past.userStep);
    }
    chooseConvection(past);
    chooseFlux(past);
}


convectionTerm methodChoice::convection() const
{
    return settings_.convection != convectionTerm::automatic
        ? settings_.convection
        : state_.explicitConvection ? convectionTerm::explicitTerm
                                    : convectionTerm::implicitTerm;
}


void methodChoice::plan(const flowHistory& past, stepPlan& next) const
{
    next.convection = convection();
    next.counts = counts_;


    // In the first step there is no p to lag
    if (past.age == 0)
    {
        next.counts.pressure =
            max(counts_.pressure, solvesFromNothing(state_.correctionRadius));
    }
}

} // namespace ielm
} // namespace Foam

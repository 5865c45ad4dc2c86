// SPDX-License-Identifier: GPL-3.0-or-later

#include "stepControl.H"
#include "forecast.H"

namespace Foam
{
namespace ielm
{

namespace
{

scalar positive(const dictionary& dict, const word& key, const scalar usual)
{
    const scalar value = dict.getOrDefault<scalar>(key, usual);
    if (!(value > 0))
    {
        FatalIOErrorInFunction(dict)
            << key << " is " << value << nl << "Give a positive number."
            << exit(FatalIOError);
    }
    return value;
}

//- The factor by which steps grow without loss of order: the filter's past
//  is about order times parameter steps long
scalar growth(const filter& weights)
{
    return 1 + min(0.2, 1 / (weights.scheme().steps() * weights.memory()));
}

//- The step at which an error, now excess times the tolerance, would be a
//  little under it
scalar fittingStep(
    const flowHistory& past, const scalar step, const scalar excess)
{
    return step
        * pow(max(excess / 0.7, SMALL), -1.0 / past.weights.scheme().order());
}

} // namespace


stepControl::stepControl(
    Time& runTime, const flow& fluid, const settings& given)
    : runTime_(runTime),
      flow_(fluid),
      settings_(given)
{
    positive(runTime.controlDict(), "deltaT", 1);
    if (given.tolerance > 0)
    {
        Info << "Steps are chosen for the tolerance " << given.tolerance
             << ", whatever adjustTimeStep says" << endl;
    }
}


void stepControl::choose(flowHistory& past, const survey& level)
{
    if (!settings_.stepVaries())
    {
        // The file may have been edited since the start
        positive(runTime_.controlDict(), "deltaT", 1);
        past.wantedStep = runTime_.deltaTValue();
        return;
    }

    const dictionary& controls = runTime_.controlDict();
    const scalar maxDeltaT = positive(controls, "maxDeltaT", GREAT);
    const scalar byCourant =
        positive(controls, "maxCo", settings_.adjustTimeStep() ? 1 : GREAT)
        / max(level.maxCourant, SMALL);

    if (past.nSteps == 0)
    {
        past.wantedStep = runTime_.deltaTValue();
    }
    else if (settings_.tolerance == 0)
    {
        past.wantedStep *= growth(past.weights);
    }
    past.wantedStep = min(past.wantedStep, min(byCourant, maxDeltaT));

    // OpenFOAM spreads the way to a write over a whole number of steps, the
    // nearest. Ask for less until that number keeps within the limits. Once it
    // is set, maxCo has some slack: one more step near the end of the way would
    // be an abrupt change, and show in the pressure.
    runTime_.setDeltaT(past.wantedStep);
    const bool underWay = !runTime_.writeTime()
        && mag(runTime_.deltaTValue() - past.userStep) < 1e-6 * past.userStep;
    const scalar limit =
        (1 + 1e-9) * min((underWay ? 1.1 : 1) * byCourant, maxDeltaT);
    for (scalar cut = 1.0 / 1024; runTime_.deltaTValue() > limit && cut < 1;
         cut *= 2)
    {
        runTime_.setDeltaT((1 - cut) * past.wantedStep);
    }
}


scalar stepControl::allowance(
    const flowHistory& past, const survey& level) const
{
    return settings_.tolerance
        * max(max(past.speedScale, level.rmsSpeed), ROOTVSMALL);
}


void stepControl::steer(
    flowHistory& past, const survey& level, const scalar step) const
{
    const scalar forecast = settings_.convection == convectionTerm::none
        ? 0
        : forecastSurprise(past, flow_, level, step);

    // In the user's first step there is no past to judge by
    if (past.nSteps == 0)
    {
        return;
    }

    // A fitting step that has fallen is likely to fall further. Meeting it
    // half way spares rejections, whose abrupt change costs the order.
    const scalar allowed = allowance(past, level);
    const scalar fitting = fittingStep(past, step, level.surprise / allowed);
    const scalar trend = past.starting || fitting >= past.lastFittingStep
        ? 1
        : sqrt(max(fitting / past.lastFittingStep, 0.5));
    past.lastFittingStep = fitting;

    // The forecast may jump, but is never urgent
    const scalar aim =
        min(trend * fitting,
            max(fittingStep(past, step, forecast / allowed),
                past.wantedStep / growth(past.weights)));

    // The estimate follows the step only as the filter forgets, so the step
    // moves towards its aim as slowly, and warily upwards
    const scalar haste = aim < past.wantedStep ? 1.5 : 0.5;
    const scalar change =
        pow(aim / past.wantedStep, min(haste / past.weights.memory(), 1.0));
    past.wantedStep *= min(change, past.starting ? 1 : growth(past.weights));
}


bool stepControl::accepts(
    flowHistory& past, const survey& level, const scalar step) const
{
    if (settings_.tolerance > 0)
    {
        const scalar excess = level.surprise / allowance(past, level);
        if (excess > 2 && past.nSteps > 0)
        {
            if (step < 1e-9 * past.userStep || step < 1e-12 * past.age)
            {
                FatalErrorInFunction
                    << "No step meets tolerance " << settings_.tolerance
                    << " in system/fvSolution at time " << runTime_.value()
                    << nl
                    << "Loosen it, tighten the linear solvers, or smooth any "
                    << "jump in the boundary values." << exit(FatalError);
            }
            const scalar fitting = fittingStep(past, step, excess);
            past.wantedStep = max(min(fitting, 0.7 * step), 0.2 * step);
            return false;
        }
    }
    return true;
}


void stepControl::learn(
    flowHistory& past, const survey& level, const scalar step) const
{
    if (settings_.tolerance > 0)
    {
        steer(past, level, step);
    }
    past.speedScale = max(past.speedScale, level.rmsSpeed);
}

} // namespace ielm
} // namespace Foam

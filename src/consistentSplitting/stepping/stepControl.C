// SPDX-License-Identifier: GPL-3.0-or-later

#include "stepControl.H"
#include "forecast.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The error, over the tolerance, at which a step is redone
constexpr scalar greatestExcess = 2;

//- A jump within so many steps of a start is noise: another start is no cure
constexpr label freshSteps = 3;

//- Noise is allowed twice what it has shown. That is forgotten by the last
//  factor in each step that shows less than this share of it.
constexpr scalar noiseMargin = 2;
constexpr scalar quietShare = 0.1;
constexpr scalar noiseFading = 0.8;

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
    firstStep();
    if (given.tolerance > 0)
    {
        Info << "Steps are chosen for the tolerance " << given.tolerance
             << ", whatever adjustTimeStep says" << endl;
    }
    else if (given.adjustTimeStep() && !given.pimple)
    {
        Info << "adjustTimeStep in system/controlDict is obeyed, although "
             << "icoFoam and pisoFoam ignore it: remove it for their steps"
             << endl;
    }
}


scalar stepControl::firstStep() const
{
    return positive(runTime_.controlDict(), "deltaT", 1);
}


bool stepControl::judges(const flowHistory& past) const
{
    // After a jump, the rest of the user's step may hold many first ones
    return settings_.tolerance > 0
        && (past.nSteps > 0 || past.age > 2 * past.userStep);
}


void stepControl::choose(flowHistory& past, const survey& level)
{
    if (!settings_.stepVaries())
    {
        // The file may have been edited since the start
        firstStep();
        past.wantedStep = runTime_.deltaTValue();
        return;
    }

    const dictionary& controls = runTime_.controlDict();
    const scalar maxDeltaT = positive(controls, "maxDeltaT", GREAT);
    const scalar byCourant =
        positive(controls, "maxCo", settings_.adjustTimeStep() ? 1 : GREAT)
        / max(level.maxCourant, SMALL);

    if (past.wantedStep == 0)
    {
        past.wantedStep = runTime_.deltaTValue();
    }
    else if (settings_.tolerance == 0)
    {
        past.wantedStep *= growth(past.weights);
    }
    past.wantedStep = min(past.wantedStep, min(byCourant, maxDeltaT));
    setStep(past, byCourant, maxDeltaT);
}


void stepControl::setStep(
    flowHistory& past, const scalar byCourant, const scalar maxDeltaT)
{
    // Function objects have their say in the first call of a step alone
    runTime_.setDeltaT(past.wantedStep);
    const scalar theirs = runTime_.deltaTValue();
    runTime_.setDeltaT(past.wantedStep);
    if (runTime_.deltaTValue() != theirs)
    {
        runTime_.setDeltaT(theirs, false);
        past.wantedStep = theirs;
        if (!toldOfOverride_)
        {
            Info << "A function object sets the step, whatever maxCo and "
                 << "maxDeltaT say" << endl;
            toldOfOverride_ = true;
        }
        return;
    }

    // OpenFOAM spreads the way to a write over a whole number of steps, the
    // nearest. Ask for less until that number keeps within the limits. Once it
    // is set, maxCo has some slack: one more step near the end of the way would
    // be an abrupt change, and show in the pressure.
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
    const scalar speed = max(max(past.speedScale, level.rmsSpeed), ROOTVSMALL);
    return max(settings_.tolerance * speed, past.noise);
}


void stepControl::steer(
    flowHistory& past, const survey& level, const scalar step) const
{
    const scalar forecast = settings_.convection == convectionTerm::none
        ? 0
        : forecastSurprise(past, flow_, level, step);

    if (!judges(past))
    {
        return;
    }

    // Noise hides the error
    if (past.noise > settings_.tolerance * past.speedScale)
    {
        past.noise *=
            level.surprise < quietShare * past.noise ? noiseFading : 1;
        past.wantedStep =
            min(past.wantedStep * growth(past.weights),
                runTime_.controlDict().found("maxCo") ? GREAT : firstStep());
        return;
    }
    past.noise = 0;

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


void stepControl::admitNoise(flowHistory& past, const survey& level) const
{
    if (past.noise == 0)
    {
        WarningInFunction
            << "No step meets tolerance " << settings_.tolerance
            << " in system/fvSolution at time " << runTime_.value()
            << ", as U jumps in every one." << nl
            << "    That is taken as noise in the data or the linear solvers. "
            << "While it lasts, steps follow maxCo, or else deltaT." << endl;
    }
    past.noise = noiseMargin * level.surprise;
    past.wantedStep = past.userStep;
}


bool stepControl::jumps(
    flowHistory& past, const survey& level, const scalar step)
{
    const scalar excess =
        judges(past) ? level.surprise / allowance(past, level) : 0;

    // A smooth error falls at least as the step does, and a jump's not at all
    const bool stubborn = excess > greatestExcess
        && ((step < failedStep_
             && excess > failedExcess_ * sqrt(step / failedStep_))
            || step < 1e-9 * past.userStep || step < 1e-12 * past.age);
    failedStep_ = excess > greatestExcess ? step : 0;
    failedExcess_ = excess;
    if (!stubborn)
    {
        return false;
    }
    if (past.noise > 0 || past.nSteps <= freshSteps)
    {
        admitNoise(past, level);
        failedStep_ = 0;
        return false;
    }

    // To be wrong in its time by this step is to let the jump be carried, or
    // diffuse, for as long
    const scalar rate = level.meanCourant + level.viscousRate;
    const bool found = excess * rate * step < 1 || step < 1e-12 * past.age;
    failedStep_ = found ? 0 : step;
    return found;
}


bool stepControl::accepts(
    flowHistory& past, const survey& level, const scalar step) const
{
    const scalar excess =
        judges(past) ? level.surprise / allowance(past, level) : 0;
    if (excess > greatestExcess)
    {
        const scalar fitting = fittingStep(past, step, excess);
        past.wantedStep = max(min(fitting, 0.7 * step), 0.2 * step);
        return false;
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

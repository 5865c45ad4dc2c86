// SPDX-License-Identifier: GPL-3.0-or-later

#include "fluxChoice.H"
#include "notices.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

void fluxState::keep(archive& store)
{
    store.keep("projected", projected);
    store.keep("strayLimit", limit);
    store.keepOptional("farSteps", farSteps);
    store.keepOptional("projectedShare", progress);
}


fluxChoice::fluxChoice(const settings& given, splitting& step, fluxState& state)
    : settings_(given),
      step_(step),
      state_(state)
{
}


void fluxChoice::begin(flowHistory& past)
{
    // A flow at rest does not show its speed yet, and is left to review
    const flowStatistics& level = step_.level();
    state_.limit = tuning::firstMismatchLimit;
    state_.projected = settings_.flux == fluxRule::projected
        || (settings_.flux == fluxRule::automatic && level.sqrCrossingRate > 0
            && level.viscousRate
                >= tuning::projectionRatio * sqrt(level.sqrCrossingRate));
    past.holdPotential(state_.projected);
}


void fluxChoice::plan(stepPlan& next) const
{
    next.projectFlux = state_.projected;
    next.projectedShare = sqr(state_.progress);
}


void fluxChoice::review(
    const flowHistory& past, const scalar speedScale, trial& next)
{
    next_ = state_;
    if (state_.projected || settings_.flux != fluxRule::automatic)
    {
        return;
    }

    const scalar mismatch = next.statistics.maxMismatch;
    const scalar speed = max(next.statistics.maxSpeed, speedScale);
    const bool far = mismatch > state_.limit * speed;
    const bool urgent = far && mismatch > tuning::urgentMismatch * speed;
    next_.farSteps = far ? state_.farSteps + 1 : 0;
    if (next_.farSteps < tuning::mismatchPatience && !urgent)
    {
        return;
    }

    // At a sharp corner even the projection is far from the flux of U
    const auto projected = step_.projectedFlux(past, next);
    if (gMax(mismatchInCells(*projected, *next.fluxOfU))
        > tuning::worthProjecting * mismatch)
    {
        next_.limit = tuning::mismatchMargin * mismatch / speed;
        return;
    }

    // After the start, projecting now and then would jolt the flow
    if (!urgent || past.nSteps >= tuning::roughStart)
    {
        next_.projected = true;
        next_.progress = urgent ? 1 : 0;
    }
    step_.takeFlux(*projected, urgent ? 1 : 0, next);
    step_.measure(past, next);
}


void fluxChoice::accept(flowHistory& past, const trial& next)
{
    if (next_.projected && !state_.projected)
    {
        Info << "The carried flux has strayed from the flux of U: it is "
             << "projected from here on" << endl;
        past.holdPotential(true);
        past.potential->setLevel(0, *next.potential);
    }
    else if (next.projected && !state_.projected && untold("roughFlux"))
    {
        Info << "The carried flux is far from the flux of U at the start: it "
             << "is projected while that lasts" << endl;
    }
    if (next_.limit != state_.limit && untold("cornerFlux"))
    {
        Info << "The carried flux is far from the flux of U, but so is its "
             << "projection: it stays carried" << endl;
    }
    state_ = next_;
    if (state_.projected)
    {
        state_.progress =
            min(state_.progress + 1 / tuning::fluxChangeSteps, 1.0);
    }
}

} // namespace ielm
} // namespace Foam

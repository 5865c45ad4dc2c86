// SPDX-License-Identifier: GPL-3.0-or-later

// The level from which a step starts, made from the fields as they stand

#include "splitting.H"

namespace Foam
{
namespace ielm
{

void splitting::startAfresh(const bool running)
{
    const advectiveScheme::scope known(advective_);
    if (mover_)
    {
        beginMotion();
    }
    flow_.frame.update();
    widen(true);

    // A model was made from U as read, with stale values between ranks
    exchangeHalo(flow_.U);
    flow_.correctViscosity();
    projection_.projectInitialField(running);
    observe();
}


scalar splitting::levelError(const flowHistory& past) const
{
    return sumMag(pMatrix_.atReferences(past.p.level(0)) - settings_.pRefValue);
}


void splitting::relevel(flowHistory& past)
{
    // Only the first level is a value. The others are differences.
    const auto field = work_.scalars.borrow("level");
    const auto shift =
        [&](fieldHistory<volScalarField>* levels, const scalar reference)
    {
        for (label j = 0; levels && j < levels->nLevels(); ++j)
        {
            levels->getLevel(j, *field);
            pMatrix_.boundary().regions().add(
                (j ? 0 : reference) - pMatrix_.atReferences(*field), *field);
            levels->setLevel(j, *field);
        }
    };
    shift(&past.p, settings_.pRefValue);
    shift(
        past.lowOrder.valid() ? &past.lowOrder->p : nullptr,
        settings_.pRefValue);
    shift(past.solutions.get(), settings_.pRefValue);
    shift(past.potential.get(), 0);
    if (past.solutions.valid())
    {
        pMatrix_.system().multiply(*past.solutions, *past.products);
    }
}


void splitting::resume(flowHistory& past, const scalar oldLevelError)
{
    if (past.resisted)
    {
        drag_.insist();
    }
    const advectiveScheme::scope known(advective_);
    if (mover_)
    {
        restoreMeshFlux(past);
    }
    flow_.frame.update();
    widen(!past.narrowed);
    pMatrix_.update(1, nullptr);
    if (past.unfit)
    {
        dropFits("The run that stored this history gave up the fits");
    }
    if (pMatrix_.boundary().closed() && levelError(past) != oldLevelError)
    {
        relevel(past);
    }

    // A body feels the pressure on its walls, which p's file does not hold
    flow_.p.correctBoundaryConditions();
    const auto stored = work_.scalars.borrow("stored");
    past.p.getLevel(0, *stored);
    setPressure(*stored);
    space_->showOnWalls();
    observe();
}


void splitting::projectAgain()
{
    pMatrix_.update(1, nullptr);
    projection_.projectInitialField(false);
    observe();
}


void splitting::observe()
{
    level_ = monitor_(*fluxOfU(), nullptr, work_);
}


borrowed<surfaceScalarField> splitting::evaluateRightSide(
    flowHistory& past, const stepPlan& plan, const bool setG)
{
    const advectiveScheme::scope known(advective_);
    borrowed<volVectorField> H = UEqn_.acceleration(past, setG);
    const auto flux = fluxOfU();
    borrowed<volScalarField> divU = divergence(*flux);
    return pEqn_.rightSide(
        past, plan, level_, std::move(H), std::move(divU), *flux);
}


void splitting::beginCreep(flowHistory& past)
{
    const auto R = work_.fluxes.borrow("R");
    past.R.getLevel(0, *R);
    surfaceScalarField lack(
        fv::snGradScheme<scalar>::snGrad(
            flow_.p,
            space_->wide() ? space_->pressureDeltas()
                           : mesh_.nonOrthDeltaCoeffs())
        * mesh_.magSf());
    space_->addCorrection(flow_.p, 1, lack);
    combine(lack, *R, [](scalar& x, const scalar force) { x -= force; });

    const auto flux = fluxOfU();
    pMatrix_.boundary().takeCellFluxes(*flux);
    damping_.beginCreep(past, level_, *flux, lack);
}


void splitting::begin(flowHistory& past)
{
    past.U.setLevel(0, flow_.U);
    past.phi.setLevel(0, flow_.phi);
    if (past.offset.valid())
    {
        past.offset->setLevel(0, *offset());
    }
    damping_.begin(past, level_);
    past.R.setLevel(0, *evaluateRightSide(past, stepPlan(), true));

    // A uniform p is a mere starting value, and tells nothing of the forces
    const scalarField& p = flow_.p;
    if (past.creepDefect.valid() && gMax(p) > gMin(p))
    {
        beginCreep(past);
        past.R.setLevel(0, *evaluateRightSide(past, stepPlan(), true));
    }
}


void splitting::renewRightSide(flowHistory& past, const stepPlan& plan)
{
    const auto R = evaluateRightSide(past, plan, false);
    (past.lowOrder.valid() ? past.lowOrder->R : past.R).setLevel(0, *R);
}

} // namespace ielm
} // namespace Foam

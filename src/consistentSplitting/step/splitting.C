// SPDX-License-Identifier: GPL-3.0-or-later

#include "splitting.H"
#include "foamTypes.H"
#include "fourthOrderSpace.H"

namespace Foam
{
namespace ielm
{

splitting::splitting(
    flow& fluid, const settings& given, meshMover* mover, efforts& effort)
    : flow_(fluid),
      mesh_(fluid.mesh),
      settings_(given),
      advective_(fluid),
      monitor_(fluid),
      mover_(mover),
      space_(fourthOrderSpace::New(fluid, given)),
      work_(space_->work),
      drag_(fluid),
      damping_(fluid, given, work_),
      pMatrix_(fluid, given, *space_, effort.pressure),
      pEqn_(fluid, *space_, pMatrix_, drag_, damping_),
      UEqn_(fluid, given, *space_, drag_, effort.velocity),
      projection_(fluid, given, *space_, pMatrix_)
{
}


void splitting::widen(const bool wanted)
{
    if (space_->widen(wanted))
    {
        pMatrix_.dropMatrix();
        UEqn_.dropMatrix();
    }
}


void splitting::dropFits(const std::string& why)
{
    if (space_->hasFits())
    {
        widen(false);
        space_->dropFits(why);
        pMatrix_.assemble();
    }
}


void splitting::noteOrder(flowHistory& past) const
{
    past.narrowed = settings_.spatialOrder == 4 && !space_->wide();
    past.unfit = past.narrowed && !space_->hasFits();
}


trial splitting::compute(const flowHistory& past, const stepPlan& plan)
{
    const advectiveScheme::scope known(advective_);
    widen(plan.wide);
    if (!mover_)
    {
        return solve(past, plan);
    }

    // A body that the flow moves may be asked again, with the forces of this
    // step
    const bool feels = mover_->move() && !mover_->rewinds();
    for (label pass = 1; feels && pass < settings_.nMeshCorrectors; ++pass)
    {
        const quietSolves quiet;
        takeMeshVelocity(past);
        solve(past, plan);
        mover_->moveAgain();
    }
    takeMeshVelocity(past);
    return solve(past, plan);
}


trial splitting::solve(const flowHistory& past, const stepPlan& plan)
{
    trial next;

    // U*, p*, phi* and R*, from the levels up to n
    prediction star = extrapolate(past, next.areas);
    UEqn_.updateSources();

    // (1.8): p at level n + 1, and the solenoidal flux that it carries forward
    auto carried =
        pEqn_.solve(past, plan, std::move(star.phi0), std::move(star.RStar));

    // (1.9): U at level n + 1. Implicit convection is more stable with the new
    // flux than with phi*, and most with the last, which does for order 1.
    const bool byNewFlux =
        plan.implicitConvection() && past.inUse().weights.scheme().order() > 1;
    if (byNewFlux)
    {
        handOver(*carried, flow_.phi);
    }
    next.explicitTerms = UEqn_.solve(past, plan, std::move(star.U0));

    // phi at level n + 1. A condition on U may have written to it.
    if (!byNewFlux)
    {
        handOver(*carried, flow_.phi);
    }
    flow_.phi.boundaryFieldRef() == carried->boundaryField();
    carried.reset();
    next.fluxOfU = fluxOfU();
    if (plan.projectFlux)
    {
        takeFlux(*projectedFlux(past, next), plan.projectedShare, next);
    }

    measure(past, next);
    return next;
}


void splitting::accept(flowHistory& past, const stepPlan& plan, trial next)
{
    past.followAreas(next.areas);
    rememberSolutions(past, next);
    next.potential.reset();
    level_ = next.statistics;

    borrowed<volScalarField> divU = divergence(*next.fluxOfU);
    damping_.advance(past, plan, level_, *next.fluxOfU);

    // The right side of (1.8) at this level, for the steps to come
    borrowed<volVectorField> H =
        UEqn_.acceleration(past, plan, std::move(next.explicitTerms));
    const auto R = pEqn_.rightSide(
        past, plan, level_, std::move(H), std::move(divU), *next.fluxOfU);
    if (mover_)
    {
        acceptMotion(past);
    }
    space_->showOnWalls();
    noteOrder(past);
    past.advance(plan.deltaT, *R, offset().get());
}


void splitting::reject(flowHistory& past, const trial next)
{
    if (mover_)
    {
        mover_->rewind();
        followMesh();
        restoreMeshFlux(past);
    }
    else
    {
        past.followAreas(next.areas);
    }
    past.U.getLevel(0, flow_.U);
    past.phi.getLevel(0, flow_.phi);
    past.p.getLevel(0, flow_.p);
}


splitting::prediction splitting::extrapolate(
    const flowHistory& past, scalarField& areas)
{
    const flowLevels& levels = past.inUse();
    prediction star{
        work_.vectors.borrow("U0"),
        work_.fluxes.borrow("phi0"),
        work_.fluxes.borrow("RStar")};

    volVectorField& U = flow_.U;
    levels.U.predict(
        componentsOf(U.primitiveFieldRef()), componentsOf(*star.U0, 0));

    flow_.phi.setUpToDate();
    for (label part = 0, start = 0; part <= mesh_.boundary().size(); ++part)
    {
        UList<scalar> phi0 = componentsOf(*star.phi0, part);
        levels.phi.predict(componentsOf(flow_.phi, part), phi0, start);
        start += phi0.size();
    }
    levels.R.extrapolate(*star.RStar);

    const auto pStar = work_.scalars.borrow("pStar");
    levels.p.extrapolate(*pStar);
    setPressure(*pStar);

    // This may open or close a baffle
    flow_.frame.update();
    U.correctBoundaryConditions();
    areas = past.openAreas();
    if (levels.offset.valid())
    {
        levels.offset->base(*star.phi0);
    }
    for (surfaceScalarField* flux :
         {&flow_.phi, star.phi0.get(), star.RStar.get()})
    {
        past.scaleToAreas(areas, *flux);
    }
    if (levels.offset.valid())
    {
        addTo(*star.phi0, *fluxOfCells(*star.U0));
    }
    return star;
}


void splitting::setPressure(volScalarField& values)
{
    volScalarField& p = flow_.p;
    p.primitiveFieldRef().swap(values.primitiveFieldRef());
    forAll(p.boundaryField(), i)
    {
        if (!holdsValue(p.boundaryField()[i]))
        {
            p.boundaryFieldRef()[i] == values.boundaryField()[i];
        }
    }
    forgetNeighbours(p);
}


borrowed<surfaceScalarField> splitting::fluxOfU()
{
    borrowed<surfaceScalarField> flux = work_.fluxes.borrow("fluxOfU");
    space_->flux(flow_.U, *flux);
    flow_.frame.makeRelative(*flux);
    return flux;
}


borrowed<volScalarField> splitting::divergence(surfaceScalarField& fluxOfU)
{
    borrowed<volScalarField> divU = work_.scalars.borrow("divU");
    pMatrix_.boundary().takeMatrixFluxes(fluxOfU);
    flow_.frame.outflow(fluxOfU, divU->primitiveFieldRef());
    divU->field() /= mesh_.V().field();
    pMatrix_.boundary().takeCellFluxes(fluxOfU);
    return divU;
}


void splitting::measure(const flowHistory& past, trial& next)
{
    next.statistics = monitor_(*next.fluxOfU, &past.inUse().U, work_);
}


borrowed<surfaceScalarField> splitting::projectedFlux(
    const flowHistory& past, trial& next)
{
    next.potential = work_.scalars.borrow("potential");
    if (past.potential.valid())
    {
        past.potential->extrapolate(*next.potential);
    }
    else
    {
        next.potential->primitiveFieldRef() = 0;
    }

    borrowed<surfaceScalarField> flux = work_.fluxes.borrow("projected");
    copy(*next.fluxOfU, *flux);
    pMatrix_.boundary().takeCellFluxes(*flux);
    projection_.project(past.inUse().weights.rate(), *flux, *next.potential);
    return flux;
}


void splitting::takeFlux(
    surfaceScalarField& projected, const scalar share, trial& next)
{
    if (share < 1)
    {
        combine(
            projected,
            flow_.phi,
            [=](scalar& x, const scalar phi) { x = phi + share * (x - phi); });
    }
    handOver(projected, flow_.phi);
    next.projected = true;
}


void splitting::rememberSolutions(flowHistory& past, const trial& next)
{
    // p was not known before the first step
    if (past.age == 0)
    {
        past.p.setLevel(0, flow_.p);
        if (past.lowOrder.valid())
        {
            past.lowOrder->p.setLevel(0, flow_.p);
        }
        if (past.potential.valid())
        {
            past.potential->setLevel(0, *next.potential);
        }
    }
    if (past.potential.valid())
    {
        past.potential->push(*next.potential);
    }
    if (past.solutions.valid())
    {
        pMatrix_.system().remember(*past.solutions, *past.products, flow_.p);
    }
}

} // namespace ielm
} // namespace Foam

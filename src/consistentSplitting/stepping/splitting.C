// SPDX-License-Identifier: GPL-3.0-or-later

#include "splitting.H"
#include "faceForce.H"
#include "fixedValueFvPatchFields.H"
#include "fvcDiv.H"
#include "generalMomentum.H"
#include "tunedMomentum.H"
#include "uncorrectedSnGrad.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The steps for which rough data may make a flux stray, unless it strays by
//  more than so many times the greatest speed
constexpr label strayPatience = 20;
constexpr scalar urgentStray = 3;

//- The first steps, in which such a stray is put down to the initial field
constexpr label roughStart = 3;

//- A second solve has to cut the stray to this share
constexpr scalar worthProjecting = 0.5;

//- Where it does not, the limit becomes this many times the stray
constexpr scalar strayMargin = 1.5;

//- The steps in which a later change to a projected flux is made
constexpr scalar changeSteps = 16;

tmp<scalarField> straysOf(
    const surfaceScalarField& phi, const surfaceScalarField& fluxOfU)
{
    const fvMesh& mesh = phi.mesh();
    tmp<scalarField> strays(new scalarField(mesh.nCells(), Zero));
    scalarField& most = strays.ref();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            const scalar apart =
                mag(phi[face] - fluxOfU[face]) / mesh.magSf()[face];
            most[own] = max(most[own], apart);
            most[nei] = max(most[nei], apart);
        });
    for (const fvPatch& patch : mesh.boundary())
    {
        const label i = patch.index();
        for (label j = 0; patch.coupled() && j < patch.size(); ++j)
        {
            scalar& value = most[patch.faceCells()[j]];
            const scalar apart =
                phi.boundaryField()[i][j] - fluxOfU.boundaryField()[i][j];
            value = max(value, mag(apart) / patch.magSf()[j]);
        }
    }
    return strays;
}

void addForce(
    const momentumEquation& momentum, const scalar sign, vectorField& sum)
{
    const vectorField& force = momentum.bodyForce();
    forAll(force, cell)
    {
        sum[cell] += sign * force[cell];
    }
}

} // namespace


splitting::splitting(flow& fluid, const settings& given, efforts& effort)
    : flow_(fluid),
      mesh_(fluid.mesh),
      settings_(given),
      effort_(effort),
      surveyor_(fluid),
      pressure_(fluid, given, effort.pressure),
      damping_(fluid, given),
      implicit_(false),
      central_(
          given.convection != convectionTerm::none && centralConvection(mesh_)),
      advective_(fluid),
      step_(0),
      projected_(false),
      rest_(ownField<volVectorField>("H", mesh_, dimless)),
      vectors_(ownField<volVectorField>("g", mesh_, dimless)),
      scalars_(ownField<volScalarField>("p", mesh_, dimless)),
      flux_(ownFlux("flux", mesh_, fluid.phi.dimensions())),
      R_(ownFlux("R", mesh_, dimless))
{
}


void splitting::chooseMomentum(const flowHistory& past)
{
    const bool implicit = settings_.convection == convectionTerm::implicitTerm
        || (settings_.convection == convectionTerm::automatic
            && !past.g.valid())
        || (settings_.convection != convectionTerm::none
            && plan_.implicitConvection);
    if (momentum_.valid() && implicit == implicit_)
    {
        return;
    }

    implicit_ = implicit;
    momentum_.clear();
    if (tunedMomentum::serves(flow_, settings_, implicit))
    {
        momentum_.reset(new tunedMomentum(flow_, settings_, effort_.velocity));
    }
    else
    {
        momentum_.reset(
            new generalMomentum(flow_, settings_, effort_.velocity));
    }
}


void splitting::convection(vectorField& g) const
{
    if (central_)
    {
        gaussConvection(flow_.phi, flow_.U, g);
    }
    else
    {
        g = fvc::div(flow_.phi, flow_.U)().primitiveField();
    }
}


void splitting::observe()
{
    velocityFlux(flow_.U, flux_);
    level_ = surveyor_(flux_, nullptr, vectors_.primitiveFieldRef());
}


void splitting::evaluateForces(flowHistory& past)
{
    const advectiveScheme::scope known(advective_);
    generalMomentum terms(flow_, settings_, effort_.velocity);
    rest_.primitiveFieldRef() = terms.acceleration();
    if (settings_.convection != convectionTerm::none)
    {
        convection(vectors_.primitiveFieldRef());
        rest_.primitiveFieldRef() -= vectors_.primitiveField();
    }
    terms.prepare();
    addForce(terms, -1, vectors_.primitiveFieldRef());

    velocityFlux(flow_.U, flux_);
    makeFaceForce(past);
}


void splitting::begin(flowHistory& past)
{
    past.U.setLevel(0, flow_.U);
    past.phi.setLevel(0, flow_.phi);

    plan_ = stepPlan();
    evaluateForces(past);

    // A uniform p is a mere starting value, and tells nothing of the forces
    const scalarField& p = flow_.p;
    if (past.creepDefect.valid() && gMax(p) > gMin(p))
    {
        surfaceScalarField lack(
            fv::uncorrectedSnGrad<scalar>(mesh_).snGrad(flow_.p)
            * mesh_.magSf());
        pressure_.gradient().addCorrection(flow_.p, 1, lack);
        combine(lack, R_, [](scalar& x, const scalar force) { x -= force; });
        damping_.beginCreep(past, level_, flux_, lack);
        evaluateForces(past);
    }
    past.R.setLevel(0, R_);
    if (past.g.valid())
    {
        past.g->setLevel(0, vectors_);
    }
}


void splitting::renewForce(flowHistory& past, const stepPlan& plan)
{
    plan_ = plan;
    evaluateForces(past);
    (past.lowOrder.valid() ? past.lowOrder->R : past.R).setLevel(0, R_);
}


void splitting::extrapolate(const flowLevels& past)
{
    volVectorField& U = flow_.U;
    past.U.predict(numbersOf(U.primitiveFieldRef()), numbersOf(rest_, 0));

    flow_.phi.setUpToDate();
    for (label part = 0, start = 0; part <= mesh_.boundary().size(); ++part)
    {
        const UList<scalar> base = numbersOf(flux_, part);
        past.phi.predict(numbersOf(flow_.phi, part), base, start);
        start += base.size();
    }
    past.R.extrapolate(R_);

    // A fixed value is the user's, who may have changed it
    volScalarField& p = flow_.p;
    past.p.extrapolate(scalars_);
    p.primitiveFieldRef().swap(scalars_.primitiveFieldRef());
    forAll(p.boundaryField(), i)
    {
        if (!isA<fixedValueFvPatchScalarField>(p.boundaryField()[i]))
        {
            p.boundaryFieldRef()[i] == scalars_.boundaryField()[i];
        }
    }
    forgetNeighbours(p);

    U.correctBoundaryConditions();
}


void splitting::solveMomentum(const flowHistory& past)
{
    const scalar rate = past.inUse().weights.rate();
    vectorField& rest = rest_.primitiveFieldRef();
    vectorField& term = vectors_.primitiveFieldRef();

    pressure_.cellGradient(flow_.p, term);
    forAll(rest, cell)
    {
        rest[cell] = term[cell] - rate * rest[cell];
    }

    if (past.g.valid() && !implicit_)
    {
        // The paper's g holds the body force, so the equation's own is undone
        past.g->history::extrapolate(numbersOf(term));
        rest += term;
        addForce(*momentum_, 1, rest);
    }
    else if (settings_.convection == convectionTerm::extrapolated && !implicit_)
    {
        convection(term);
        rest += term;
    }

    momentum_->solve(rate, rest, implicit_, plan_.counts, term);
}


void splitting::projectFlux(const flowHistory& past)
{
    if (past.potential.valid())
    {
        past.potential->extrapolate(scalars_);
    }
    else
    {
        scalars_.primitiveFieldRef() = 0;
    }

    copy(flux_, R_);
    pressure_.boundary().takeCellFluxes(R_);
    pressure_.project(past.inUse().weights.rate(), R_, scalars_);
}


void splitting::takeProjection(const scalar share)
{
    if (share < 1)
    {
        combine(
            R_,
            flow_.phi,
            [=](scalar& x, const scalar phi) { x = phi + share * (x - phi); });
    }
    handOver(R_, flow_.phi);
    projected_ = true;
}


tmp<scalarField> splitting::strays() const
{
    return straysOf(flow_.phi, flux_);
}


void splitting::catchStray(flowHistory& past)
{
    const scalar speed = max(level_.maxSpeed, past.speedScale);
    const bool far = level_.stray > past.strayLimit * speed;
    past.straySteps = far ? past.straySteps + 1 : 0;
    const bool urgent = far && level_.stray > urgentStray * speed;
    if (past.straySteps < strayPatience && !urgent)
    {
        return;
    }

    // At a sharp corner even the projection is far from the flux of U
    projectFlux(past);
    if (gMax(straysOf(R_, flux_)) > worthProjecting * level_.stray)
    {
        past.strayLimit = strayMargin * level_.stray / speed;
        return;
    }

    // After the start, projecting now and then would jolt the flow
    if (!urgent || past.nSteps >= roughStart)
    {
        Info << "The carried flux has strayed from the flux of U: it is "
             << "projected from here on" << endl;
        past.holdPotential(true);
        past.potential->setLevel(0, scalars_);
        past.projectedShare = urgent ? 1 : 0;
    }
    takeProjection(urgent ? 1 : 0);
    level_ = surveyor_(flux_, &past.inUse().U, vectors_.primitiveFieldRef());
}


void splitting::attempt(
    flowHistory& past, const scalar step, const stepPlan& plan)
{
    const advectiveScheme::scope known(advective_);
    step_ = step;
    plan_ = plan;
    projected_ = false;
    choice_ = fluxChoice{
        past.potential.valid(),
        past.projectedShare,
        past.strayLimit,
        past.straySteps};
    past.weigh(step, plan.boldness, plan.firstOrder);
    const flowLevels& levels = past.inUse();
    const scalar rate = levels.weights.rate();
    chooseMomentum(past);
    extrapolate(levels);
    past.followAreas({&flow_.phi, &flux_, &R_});

    pressure_.prepare(rate, momentum_->prepare());
    if (past.solutions.valid())
    {
        pressure_.system().startFrom(*past.solutions, *past.products);
    }
    pressure_.solve(rate, plan.counts.pressure, plan.boldness, R_, flux_);

    // Implicit convection is more stable with the new flux than with an
    // extrapolated one, and most with the last, which does for order 1
    const bool newFlux = implicit_ && levels.weights.scheme().order() > 1;
    if (newFlux)
    {
        handOver(flux_, flow_.phi);
    }
    solveMomentum(past);
    if (!newFlux)
    {
        handOver(flux_, flow_.phi);
    }

    // A condition on U may have written to phi
    flow_.phi.boundaryFieldRef() == flux_.boundaryField();

    velocityFlux(flow_.U, flux_);
    if (past.potential.valid())
    {
        projectFlux(past);
        takeProjection(sqr(past.projectedShare));
    }
    level_ = surveyor_(flux_, &levels.U, vectors_.primitiveFieldRef());
    if (!past.potential.valid() && settings_.flux == fluxRule::automatic)
    {
        catchStray(past);
    }
}


void splitting::reject(flowHistory& past)
{
    past.holdPotential(choice_.projected);
    past.projectedShare = choice_.share;
    past.strayLimit = choice_.limit;
    past.straySteps = choice_.steps;

    past.U.getLevel(0, flow_.U);
    past.phi.getLevel(0, flow_.phi);
    past.p.getLevel(0, flow_.p);
}


void splitting::makeFaceForce(flowHistory& past)
{
    scalarField& d = scalars_.primitiveFieldRef();
    sumFaces(flux_, d);
    d /= mesh_.V().field();

    pressure_.boundary().takeCellFluxes(flux_);
    damping_.force(
        past, plan_, level_, pressure_.boundary(), flux_, scalars_, R_);
    faceForce(rest_, scalars_, flow_, pressure_, R_);

    // The work fields bear its name, and a cached gradient is not to be theirs
    flow_.p.setUpToDate();
}


void splitting::accept(flowHistory& past)
{
    if (past.age == 0)
    {
        // p was not known before the first step
        past.p.setLevel(0, flow_.p);
        if (past.lowOrder.valid())
        {
            past.lowOrder->p.setLevel(0, flow_.p);
        }
        if (past.potential.valid())
        {
            past.potential->setLevel(0, scalars_);
        }
    }
    if (past.potential.valid())
    {
        past.potential->push(scalars_);
        past.projectedShare = min(past.projectedShare + 1 / changeSteps, 1.0);
    }
    if (past.solutions.valid())
    {
        pressure_.system().remember(*past.solutions, *past.products, flow_.p);
    }
    damping_.advance(past, level_);
    if (past.creepDefect.valid())
    {
        copy(flux_, R_);
        pressure_.boundary().takeCellFluxes(R_);
        damping_.advanceCreep(past, plan_, R_);
    }

    // H is what the momentum equation has just made of ddt(U) + grad(p), with
    // the convection of this level in place of an explicit estimate
    const scalar rate = past.inUse().weights.rate();
    const vectorField& U = flow_.U;
    vectorField& H = rest_.primitiveFieldRef();
    forAll(H, cell)
    {
        H[cell] += rate * U[cell];
    }
    if (!implicit_ && settings_.convection != convectionTerm::none)
    {
        convection(vectors_.primitiveFieldRef());
        H -= vectors_.primitiveField();
    }
    else if (past.g.valid())
    {
        convection(vectors_.primitiveFieldRef());
    }
    if (past.g.valid())
    {
        addForce(*momentum_, -1, vectors_.primitiveFieldRef());
        past.g->push(vectors_);
    }

    makeFaceForce(past);
    past.advance(step_, R_);
}

} // namespace ielm
} // namespace Foam

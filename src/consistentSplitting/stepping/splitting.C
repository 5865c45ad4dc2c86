// SPDX-License-Identifier: GPL-3.0-or-later

#include "splitting.H"
#include "faceForce.H"
#include "fixedValueFvPatchFields.H"
#include "fvcDiv.H"
#include "generalMomentum.H"
#include "tunedMomentum.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The steps in which rough data may make a flux stray just once
constexpr label settlingSteps = 20;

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
      damping_(given),
      implicit_(false),
      central_(
          given.convection != convectionTerm::none && centralConvection(mesh_)),
      step_(0),
      rest_(workField<volVectorField>("H", mesh_, dimless)),
      vectors_(workField<volVectorField>("g", mesh_, dimless)),
      scalars_(workField<volScalarField>("p", mesh_, dimless)),
      flux_(workFlux("flux", mesh_, fluid.phi.dimensions())),
      R_(workFlux("R", mesh_, dimless))
{
}


void splitting::chooseMomentum(const flowHistory& past)
{
    const bool implicit = settings_.convection == convectionTerm::implicitTerm
        || (settings_.convection == convectionTerm::automatic
            && !past.g.valid());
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


void splitting::begin(flowHistory& past)
{
    past.U.setLevel(0, flow_.U);
    past.phi.setLevel(0, flow_.phi);

    generalMomentum terms(flow_, settings_, effort_.velocity);
    rest_.primitiveFieldRef() = terms.acceleration();
    if (settings_.convection != convectionTerm::none)
    {
        convection(vectors_.primitiveFieldRef());
        rest_.primitiveFieldRef() -= vectors_.primitiveField();
    }
    terms.prepare();
    if (past.g.valid())
    {
        addForce(terms, -1, vectors_.primitiveFieldRef());
        past.g->setLevel(0, vectors_);
    }

    velocityFlux(flow_.U, flux_);
    makeFaceForce(past);
    past.R.setLevel(0, R_);
}


void splitting::extrapolate(flowHistory& past)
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

    U.correctBoundaryConditions();
}


void splitting::solveMomentum(
    const flowHistory& past, const solveCounts& counts)
{
    const scalar rate = past.weights.rate();
    vectorField& rest = rest_.primitiveFieldRef();
    vectorField& term = vectors_.primitiveFieldRef();

    pressure_.gradient().inCells(flow_.p, term);
    forAll(rest, cell)
    {
        rest[cell] = term[cell] - rate * rest[cell];
    }

    if (past.g.valid())
    {
        // The paper's g holds the body force, so the equation's own is undone
        past.g->history::extrapolate(numbersOf(term));
        rest += term;
        addForce(*momentum_, 1, rest);
    }
    else if (settings_.convection == convectionTerm::extrapolated)
    {
        convection(term);
        rest += term;
    }

    momentum_->solve(rate, rest, implicit_, counts, term);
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
    pressure_.project(past.weights.rate(), R_, scalars_);
    handOver(R_, flow_.phi);
}


void splitting::catchStray(flowHistory& past)
{
    if (level_.stray <= past.strayLimit * level_.maxSpeed)
    {
        return;
    }

    projectFlux(past);
    level_ = surveyor_(flux_, &past.U, vectors_.primitiveFieldRef());

    // At a sharp corner even the projection is far from the flux of U
    past.strayLimit =
        max(past.strayLimit, 1.5 * level_.stray / max(level_.maxSpeed, VSMALL));

    // Projecting now and then would jolt the flow, and cost the order
    if (past.nSteps >= settlingSteps)
    {
        Info << "The carried flux has strayed from the flux of U: it is "
             << "projected from here on" << endl;
        past.holdPotential(true);
        past.potential->setLevel(0, scalars_);
    }
}


void splitting::attempt(
    flowHistory& past, const scalar step, const solveCounts& counts)
{
    step_ = step;
    past.weigh(step);
    chooseMomentum(past);
    extrapolate(past);

    pressure_.prepare(past.weights.rate(), momentum_->prepare());
    if (past.solutions.valid())
    {
        pressure_.system().startFrom(*past.solutions, *past.products);
    }
    pressure_.solve(past.weights.rate(), counts.pressure, R_, flux_);

    solveMomentum(past, counts);

    handOver(flux_, flow_.phi);
    velocityFlux(flow_.U, flux_);
    if (past.potential.valid())
    {
        projectFlux(past);
    }
    level_ = surveyor_(flux_, &past.U, vectors_.primitiveFieldRef());
    if (!past.potential.valid() && settings_.flux == fluxRule::automatic)
    {
        catchStray(past);
    }
}


void splitting::makeFaceForce(flowHistory& past)
{
    scalarField& d = scalars_.primitiveFieldRef();
    sumFaces(flux_, d);
    d /= mesh_.V().field();

    faceForce(
        rest_,
        scalars_,
        flow_,
        settings_.convection == convectionTerm::none ? nullptr : &flow_.phi,
        pressure_.boundary(),
        pressure_.gradient(),
        R_);

    damping_.add(past, flux_, flow_.phi, R_);

    // The work fields bear its name, and a cached gradient is not to be theirs
    flow_.p.setUpToDate();
}


void splitting::accept(flowHistory& past)
{
    if (past.age == 0)
    {
        // p was not known before the first step
        past.p.setLevel(0, flow_.p);
        if (past.potential.valid())
        {
            past.potential->setLevel(0, scalars_);
        }
    }
    if (past.potential.valid())
    {
        past.potential->push(scalars_);
    }
    past.U.push(flow_.U);
    past.phi.push(flow_.phi);
    past.p.push(flow_.p);
    if (past.solutions.valid())
    {
        pressure_.system().remember(*past.solutions, *past.products, flow_.p);
    }
    damping::advance(past, level_);

    // H is what the momentum equation has just made of ddt(U) + grad(p), with
    // the convection of this level in place of an explicit estimate
    const scalar rate = past.weights.rate();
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
    if (past.g.valid())
    {
        addForce(*momentum_, -1, vectors_.primitiveFieldRef());
        past.g->push(vectors_);
    }

    makeFaceForce(past);
    past.R.push(R_);
    past.advance(step_);
}

} // namespace ielm
} // namespace Foam

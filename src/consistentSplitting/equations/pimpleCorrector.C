// SPDX-License-Identifier: GPL-3.0-or-later

#include "pimpleCorrector.H"
#include "CorrectPhi.H"
#include "adjustPhi.H"
#include "boussinesq.H"
#include "constrainHbyA.H"
#include "constrainPressure.H"
#include "foamTypes.H"
#include "fvc.H"
#include "fvm.H"
#include "notices.H"
#include "solverControls.H"
#include "versions.H"

namespace Foam
{
namespace ielm
{

namespace
{

void count(const label nIterations, effort& account)
{
    account.solves += 1;
    account.iterations += nIterations;
}

//- The vectors in the cells that fit these fluxes best. fvc::reconstruct
//  multiplies in place, which gcc gets wrong unless cells lie along the axes.
tmp<volVectorField> vectorsWith(const surfaceScalarField& flux)
{
    const fvMesh& mesh = flux.mesh();
    symmTensorField spans(mesh.nCells(), Zero);
    forAll(spans, cell)
    {
        for (const label face : mesh.cells()[cell])
        {
            const vector& area = mesh.faceAreas()[face];
            spans[cell] += sqr(area) / (mag(area) + VSMALL);
        }
    }

    tmp<volVectorField> sums =
        fvc::surfaceSum(mesh.Sf() * (flux / mesh.magSf()));
    volVectorField& found = sums.ref();
    forAll(spans, cell)
    {
        const vector sum = found[cell];
        found[cell] = inv(spans[cell]) & sum;
    }
    found.dimensions() /= dimArea;
    found.correctBoundaryConditions();
    return sums;
}

} // namespace


pimpleCorrector::pimpleCorrector(
    flow& fluid,
    const settings& given,
    pressureMatrix& matrix,
    const bool slanted,
    surfaceVectorField* Uf,
    efforts& effort)
    : flow_(fluid),
      mesh_(fluid.mesh),
      settings_(given),
      matrix_(matrix),
      Uf_(Uf),
      effort_(effort),
      entries_(mesh_.solutionDict().subOrEmptyDict(
          given.pimple ? "PIMPLE" : "PISO")),
      nCorrectors_(entries_.getOrDefault<label>(
          "nCorrectors", label(tuning::usualCorrectors))),
      nNonOrthogonalCorrectors_(given.nNonOrthogonalCorrectors)
{
    mesh_.setFluxRequired(flow_.p.name());
    if (!given.alwaysPimple && !given.relaxes)
    {
        raiseCorrectors(slanted);
    }
}


void pimpleCorrector::raiseCorrectors(const bool slanted)
{
    const auto raise = [](const word& name, label& count, const label least)
    {
        if (count < least && untold(name))
        {
            Info << "Steps that fall back take " << name << ' ' << least
                 << " in place of " << count
                 << ", with which they may diverge unless relaxed" << endl;
        }
        count = max(count, least);
    };
    raise("nCorrectors", nCorrectors_, tuning::usualCorrectors);
    raise("nNonOrthogonalCorrectors", nNonOrthogonalCorrectors_, slanted);
}


template<class Type>
tmp<faceField<Type>> pimpleCorrector::interpolate(
    const volField<Type>& field, const word& name) const
{
    return hasScheme(mesh_, "interpolationSchemes", name)
        ? fvc::interpolate(field, name)
        : linearInterpolate(field);
}


tmp<fvVectorMatrix> pimpleCorrector::stress()
{
    const word& U = flow_.U.name();
    const bool whole = flow_.hasStressModel()
        && hasScheme(mesh_,
                     "divSchemes",
                     "div((nuEff*dev2(T(grad(" + U + ")))))")
        && hasScheme(mesh_, "gradSchemes", "grad(" + U + ')')
        && hasScheme(mesh_, "laplacianSchemes", "laplacian(nuEff," + U + ')');
    if (whole || !flow_.constantViscosity())
    {
        return flow_.divStress();
    }
    return -fvm::laplacian(
        linearInterpolate(flow_.nuEff()), flow_.U, settings_.laplacianName(U));
}


tmp<fvVectorMatrix> pimpleCorrector::momentum()
{
    volVectorField& U = flow_.U;
    flow_.frame.update();
    tmp<fvVectorMatrix> equation(fvm::ddt(U));
    fvVectorMatrix& UEqn = equation.ref();
    if (settings_.convection != convectionTerm::none)
    {
        UEqn += fvm::div(flow_.phi, U);
    }
    UEqn += stress();
    flow_.frame.addInertia(UEqn.source());
    UEqn -= flow_.options()(U);
    UEqn.lower();
    UEqn.relax();
    flow_.options().constrain(UEqn);
    return equation;
}


tmp<surfaceScalarField> pimpleCorrector::lift() const
{
    const boussinesq& heat = *flow_.heat();
    return -heat.ghf * mesh_.magSf() * fvc::snGrad(heat.rhok);
}


void pimpleCorrector::predict(const fvVectorMatrix& UEqn, const bool final)
{
    const dictionary& given = settings_.solver(flow_.U.name(), final);
    dictionary controls(velocityControls(given, false));
    controls.set("minIter", given.getOrDefault<label>("minIter", 0));
    relieveIfNeeded(UEqn, controls);
    const tmp<fvVectorMatrix> whole(
        UEqn
        + (flow_.heat()
               ? vectorsWith(mesh_.magSf() * fvc::snGrad(flow_.p) - lift())
               : fvc::grad(flow_.p)));

    const effort::timer timed(effort_.velocity);
    count(
        cmptMax(whole.constCast().solve(controls).nIterations()),
        effort_.velocity);
    flow_.options().correct(flow_.U);
}


void pimpleCorrector::balance(
    surfaceScalarField& flux, volScalarField& potential)
{
    if (!potential.needReference())
    {
        return;
    }
    fvc::makeRelative(flux, flow_.U);

    // With no outflow to scale, OpenFOAM refuses what sampling leaves
    bool given = !settings_.alwaysPimple;
    for (const fvPatchVectorField& U : flow_.U.boundaryField())
    {
        given = given && (isConstraint(U.patch()) || !U.assignable());
    }
    if (returnReduce(given, andOp<bool>()))
    {
        matrix_.boundary().balance(flux);
    }
    else
    {
        adjustPhi(flux, flow_.U, potential);
    }
    fvc::makeAbsolute(flux, flow_.U);
}


tmp<surfaceScalarField> pimpleCorrector::drivenPart(
    const surfaceScalarField& flux,
    const volScalarField& mobility,
    volScalarField& potential,
    const bool final,
    const bool first)
{
    const bool isP = &potential == &flow_.p;
    const bool listed =
        mesh_.solutionDict().subDict("solvers").found(potential.name())
        || mesh_.solutionDict().subDict("solvers").found(
            potential.name() + "Final");
    const volScalarField outflow(fvc::div(flux));
    for (label n = 0;; ++n)
    {
        const bool last = n == nNonOrthogonalCorrectors_;
        setFirstIteration(mesh_, first && n == 0);
        fvScalarMatrix equation(
            fvm::laplacian(mobility, potential, settings_.laplacianName("p"))
            == outflow);
        for (const label cell : matrix_.references())
        {
            equation.setReference(cell, isP ? settings_.pRefValue : 0, true);
        }

        const effort::timer timed(effort_.pressure);
        count(
            equation
                .solve(settings_.solver(
                    listed ? potential.name() : flow_.p.name(), final && last))
                .nIterations(),
            effort_.pressure);
        if (last)
        {
            return equation.flux();
        }
    }
}


void pimpleCorrector::followMesh()
{
    if (!entries_.getOrDefault("correctPhi", true))
    {
        return;
    }
    surfaceScalarField& phi = flow_.phi;
    phi = mesh_.Sf() & *Uf_;
    correctUphiBCs(flow_.U, phi);

    wordList types(mesh_.boundary().size(), "zeroGradient");
    forAll(types, i)
    {
        types[i] = flow_.p.boundaryField()[i].fixesValue() ? word("fixedValue")
                                                           : types[i];
    }
    volScalarField potential(
        unregistered("pcorr", mesh_.time().timeName(), mesh_),
        mesh_,
        dimensionedScalar(flow_.p.dimensions(), Zero),
        types);
    mesh_.setFluxRequired(potential.name());
    volScalarField unit(ownField<volScalarField>("unit", mesh_, dimTime));
    unit == dimensionedScalar("unit", dimTime, 1);

    balance(phi, potential);
    phi -= drivenPart(phi, unit, potential, true, false);
    fvc::makeRelative(phi, flow_.U);
}


void pimpleCorrector::correctPressure(
    const fvVectorMatrix& UEqn, const bool final, const bool first)
{
    volVectorField& U = flow_.U;
    volScalarField& p = flow_.p;
    const IOMRFZoneList* const zones = flow_.frame.zones();

    // U = HbyA - mobility grad(p). Some conditions look for the first by name.
    volScalarField mobility(1 / UEqn.A());
    volVectorField HbyA(constrainHbyA(mobility * UEqn.H(), U, p));
    surfaceScalarField flux(
        "phiHbyA", mesh_.Sf() & interpolate(HbyA, "flux(HbyA)"));
    if (entries_.getOrDefault("ddtCorr", true))
    {
        const tmp<surfaceScalarField> memory(
            interpolate(mobility, "interpolate(" + mobility.name() + ')')
            * (Uf_ ? fvc::ddtCorr(U, *Uf_) : fvc::ddtCorr(U, flow_.phi)));
        flux += zones ? zones->zeroFilter(memory) : memory;
    }
    if (zones)
    {
        zones->makeRelative(flux);
    }

    // In a buoyant flow the faces' forces make those of the cells
    tmp<surfaceScalarField> faceMobility, lifted;
    if (flow_.heat())
    {
        faceMobility =
            interpolate(mobility, "interpolate(" + mobility.name() + ')');
        lifted = faceMobility() * lift();
        flux += lifted();
    }
    else
    {
        balance(flux, p);
    }

    // SIMPLEC counts the neighbours as moving with the cell
    if (!flow_.heat() && entries_.getOrDefault("consistent", false))
    {
        const volScalarField more(
            1 / max(1 / mobility - UEqn.H1(), tuning::leastDiagonal / mobility)
            - mobility);
        flux += interpolate(more, "interpolate(" + more.name() + ')')
            * mesh_.magSf() * fvc::snGrad(p);
        const volVectorField gradient(fvc::grad(p));
        HbyA += more * gradient;
        mobility += more;
    }

    zones ? constrainPressure(p, U, flux, mobility, *zones)
          : constrainPressure(p, U, flux, mobility);
    const tmp<surfaceScalarField> driven =
        drivenPart(flux, mobility, p, final, first);
    flow_.phi = flux - driven();
    if (settings_.pimple)
    {
        p.relax();
    }

    const volVectorField gradient(
        flow_.heat() ? vectorsWith((driven() - lifted) / faceMobility)
                     : fvc::grad(p));
    U = HbyA - mobility * gradient;
    U.correctBoundaryConditions();
    flow_.options().correct(U);
    if (Uf_)
    {
        *Uf_ = interpolate(U, "interpolate(" + U.name() + ')');
        const surfaceVectorField normal(mesh_.Sf() / mesh_.magSf());
        *Uf_ += normal * (flow_.phi / mesh_.magSf() - (normal & *Uf_));
        fvc::makeRelative(flow_.phi, U);
    }
}


vectorField pimpleCorrector::correct(
    const bool final, const bool first, const std::function<void()>& solveT)
{
    setFirstIteration(mesh_, first);
    const tmp<fvVectorMatrix> UEqn = momentum();
    if (entries_.getOrDefault("momentumPredictor", true))
    {
        predict(UEqn(), final);
    }
    if (flow_.heat())
    {
        solveT();
        flow_.heat()->correctDensity();
    }
    vectorField before(flow_.U);
    for (label n = 1; n <= nCorrectors_; ++n)
    {
        before = flow_.U;
        correctPressure(UEqn(), n == nCorrectors_, first && n == 1);
    }
    return before;
}

} // namespace ielm
} // namespace Foam

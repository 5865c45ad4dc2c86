// SPDX-License-Identifier: GPL-3.0-or-later

#include "pressureEquation.H"
#include "drag.H"
#include "solverControls.H"
#include "versions.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The solvers that are kept for the matrix
enum slots
{
    plainSolver,
    finalSolver
};

bool totalPressure(const fvPatchScalarField& p)
{
    return p.type().find("otalPressure") != word::npos
        || p.type() == "fanPressure";
}

bool anyTotalPressure(const volScalarField& p)
{
    bool found = false;
    for (const fvPatchScalarField& patch : p.boundaryField())
    {
        found = found || totalPressure(patch);
    }
    return returnReduce(found, orOp<bool>());
}

//- Inflow under a total pressure lowers p by half its speed squared, which
//  resists the flux. This is that resistance over the rate of the step,
//  rounded so that the matrix seldom changes; empty for other conditions.
tmp<scalarField> throttle(const flow& fluid, const label i, const scalar rate)
{
    const fvPatchScalarField& p = fluid.p.boundaryField()[i];
    tmp<scalarField> ratio(new scalarField(totalPressure(p) ? p.size() : 0));
    forAll(ratio(), j)
    {
        const scalar inflow =
            max(-fluid.phi.boundaryField()[i][j], 0.0) / p.patch().magSf()[j];
        ratio.ref()[j] =
            round(4 * inflow * p.patch().deltaCoeffs()[j] / rate) / 4;
    }
    return ratio;
}

} // namespace


pressureEquation::pressureEquation(
    flow& fluid, const settings& given, effort& account)
    : flow_(fluid),
      mesh_(fluid.mesh),
      settings_(given),
      gradients_(fluid.p, given.laplacianName("p")),
      shapes_(fluid.p),
      boundary_(fluid, shapes_),
      system_(mesh_, fluid.p.boundaryField().scalarInterfaces(), account),
      finalControls_(pressureControls(given.solver("p"))),
      source_(mesh_.nCells()),
      totalPressure_(anyTotalPressure(fluid.p)),
      assembled_(false),
      references_(boundary_.regions().references(given.pRefCell)),
      anchors_(references_.size(), Zero)
{
}


void pressureEquation::cellGradient(
    const volScalarField& field, vectorField& grad) const
{
    gradients_.inCells(field, grad);
    if (gradients_.byGauss())
    {
        shapes_.correct(grad);
    }
}


void pressureEquation::assemble()
{
    system_.dropSolvers();

    surfaceScalarField conductance(mesh_.magSf() * gradients_.deltaCoeffs());
    resist(conductance);

    lduMatrix& A = system_.matrix;
    A.upper() = -conductance.primitiveField();
    A.diag() = 0;
    A.negSumDiag();

    for (const fvPatch& patch : mesh_.boundary())
    {
        const label i = patch.index();
        scalarField& coeffs = system_.internalCoeffs[i];
        if (patch.coupled())
        {
            coeffs = conductance.boundaryField()[i];
            system_.boundaryCoeffs[i] = coeffs;
        }
        else if (mobility_.valid())
        {
            coeffs = boundary_[i].coeff * mobility_().boundaryField()[i];
        }
        else
        {
            coeffs = boundary_[i].coeff;
        }
        addToCells(patch, coeffs, A.diag());
    }

    forAll(references_, i)
    {
        // A region of one cell has no diagonal to double
        scalar& diagonal = A.diag()[references_[i]];
        anchors_[i] = diagonal > 0 ? diagonal : 1;
        diagonal += anchors_[i];
    }
    areas_ = boundaryAreas(mesh_);
    assembled_ = true;
}


void pressureEquation::resist(surfaceScalarField& flux) const
{
    if (mobility_.valid())
    {
        combine(flux, mobility_(), [](scalar& x, const scalar m) { x *= m; });
    }
}


void pressureEquation::prepare(const scalar rate, const surfaceScalarField* K)
{
    bool changed =
        boundary_.update() || !assembled_ || areas_ != boundaryAreas(mesh_)();

    bool throttled = false;
    forAll(mesh_.boundary(), i)
    {
        throttled = throttled || sum(throttle(flow_, i, rate)) > 0;
    }

    if (K || (totalPressure_ && returnReduce(throttled, orOp<bool>())))
    {
        surfaceScalarField ratio(
            ownField<surfaceScalarField>("K", mesh_, dimless));
        if (K)
        {
            combine(
                ratio, *K, [=](scalar& x, const scalar k) { x = k / rate; });
        }
        forAll(mesh_.boundary(), i)
        {
            const scalarField inflow(throttle(flow_, i, rate));
            if (inflow.size())
            {
                ratio.boundaryFieldRef()[i] += inflow;
            }
        }

        if (!mobility_.valid())
        {
            mobility_ =
                workField<surfaceScalarField>("mobility", mesh_, dimless);
        }
        combine(
            mobility_.ref(),
            ratio,
            [&](scalar& m, const scalar resistance)
            {
                const scalar now = 1 / (1 + resistance);
                changed = changed || now != m;
                m = now;
            });
    }
    else if (mobility_.valid())
    {
        mobility_.clear();
        changed = true;
    }

    if (returnReduce(changed, orOp<bool>()))
    {
        assemble();
    }
}


void pressureEquation::subtractGradient(
    const volScalarField& field,
    const scalar factor,
    surfaceScalarField& flux) const
{
    const scalar* const upper = system_.matrix.upper().cdata();
    const scalar* const x = field.cdata();
    scalar* __restrict__ faces = flux.primitiveFieldRef().data();
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        { faces[face] += factor * upper[face] * (x[nei] - x[own]); });

    forAll(mesh_.boundary(), i)
    {
        const fvPatchScalarField& patch = field.boundaryField()[i];
        scalarField drop(patch.patchInternalField());
        if (patch.coupled())
        {
            drop -= patch.patchNeighbourField();
        }
        flux.boundaryFieldRef()[i] += factor * system_.internalCoeffs[i] * drop;
    }
}


solverPerformance pressureEquation::solveFor(
    const word& name, const bool final, scalarField& x)
{
    return system_.solve(
        name,
        final ? finalSolver : plainSolver,
        final ? finalControls_ : settings_.solver("p", false),
        x,
        source_);
}


void pressureEquation::solveRoughly(scalarField& x, const scalar tolerance)
{
    const quietSolves quiet;
    system_.solveTo(tolerance, finalSolver, finalControls_, x, source_);
}


void pressureEquation::subtractLagged(
    const scalar step, surfaceScalarField& flux)
{
    tmp<surfaceScalarField> apart;
    if (mobility_.valid())
    {
        apart = workFlux("lagged", mesh_, dimless);
    }
    surfaceScalarField& lagged = apart.valid() ? apart.ref() : flux;

    gradients_.addCorrection(flow_.p, -step, lagged);
    forAll(mesh_.boundary(), i)
    {
        if (boundary_[i].source.size())
        {
            lagged.boundaryFieldRef()[i] -= step * boundary_[i].source;
        }
    }

    if (apart.valid())
    {
        resist(lagged);
        combine(flux, lagged, [](scalar& phi, const scalar x) { phi += x; });
    }
}


void pressureEquation::solve(
    const scalar rate,
    const label nSolves,
    const scalar boldness,
    surfaceScalarField& R,
    surfaceScalarField& flux)
{
    volScalarField& p = flow_.p;
    const scalar step = 1 / rate;

    // The flux without pressure
    if (flow_.hasOptions())
    {
        drag::of(mesh_).giveToFaces(flow_, R);
    }
    combine(flux, R, [=](scalar& phi, const scalar f) { phi += step * f; });
    if (mobility_.valid())
    {
        flux = mobility_() * (flux - flow_.phi) + flow_.phi;
    }
    boundary_.constrain(
        flux,
        [&](const label i) -> tmp<scalarField>
        {
            return mobility_.valid() ? rate / mobility_().boundaryField()[i]
                                     : tmp<scalarField>(new scalarField(
                                         R.boundaryField()[i].size(), rate));
        });

    for (label solve = 1; solve <= nSolves; ++solve)
    {
        // All but the last solve work on a copy
        if (solve < nSolves)
        {
            copy(flux, R);
        }
        surfaceScalarField& trial = solve < nSolves ? R : flux;
        subtractLagged(step, trial);

        sumFaces(trial, source_);
        source_ *= -rate;
        forAll(references_, i)
        {
            source_[references_[i]] += anchors_[i] * settings_.pRefValue;
        }

        setFirstIteration(mesh_, solve == 1);
        publish(mesh_, solveFor("p", solve == nSolves, p.primitiveFieldRef()));
        if (solve < nSolves)
        {
            // The halo and the walls, with the conditions held as they are
            boundary_.evaluate(boldness);
            boundary_.update();
        }
    }
    boundary_.evaluate(boldness);

    subtractGradient(p, step, flux);

    if (flow_.hasOptions())
    {
        drag::of(mesh_).findKinks(flux);
    }

    // The cells are to feel the pressure that the throttled faces have felt
    forAll(mesh_.boundary(), i)
    {
        const fvPatch& patch = mesh_.boundary()[i];
        const scalarField ratio(throttle(flow_, i, rate));
        if (ratio.size())
        {
            fvPatchScalarField& face = p.boundaryFieldRef()[i];
            face
                == face
                    + rate* ratio*(
                          flux.boundaryField()[i]
                          - flow_.phi.boundaryField()[i])
                        / (patch.magSf() * patch.deltaCoeffs());
        }
    }
}


void pressureEquation::project(
    const scalar rate, surfaceScalarField& flux, volScalarField& potential)
{
    forAll(mesh_.boundary(), i)
    {
        const scalarField& fixed = boundary_[i].fixed;
        if (fixed.size())
        {
            fvsPatchScalarField& phi = flux.boundaryFieldRef()[i];
            phi == fixed* phi + (1 - fixed) * flow_.phi.boundaryField()[i];
        }
    }
    sumFaces(flux, source_);
    source_.negate();

    // Solving for potential + p/rate makes the tolerance mean what it means
    // for p. Against its own small size it would take many more iterations.
    const scalarField offset(flow_.p.primitiveField() / rate);
    scalarField& x = potential.primitiveFieldRef();
    system_.addProduct(offset, source_);
    x += offset;
    solveFor("Phi", true, x);
    x -= offset;

    potential.correctBoundaryConditions();
    subtractGradient(potential, 1, flux);
}

} // namespace ielm
} // namespace Foam

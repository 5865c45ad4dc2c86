// SPDX-License-Identifier: GPL-3.0-or-later

#include "tunedMomentum.H"
#include "jointKrylov.H"
#include "solverControls.H"
#include "versions.H"

namespace Foam
{
namespace ielm
{

bool centralConvection(const fvMesh& mesh)
{
    return plainScheme(mesh.divScheme("div(phi,U)")) == "Gauss linear";
}


bool tunedMomentum::serves(
    flow& fluid, const settings& given, const bool convect)
{
    return plainCouplings(fluid.U) && fluid.constantViscosity()
        && !fluid.hasOptions() && !coupledSolver(given.solver("U"))
        && (!convect || (centralConvection(fluid.mesh) && !given.relaxesU()));
}


tunedMomentum::tunedMomentum(
    flow& fluid, const settings& given, effort& account)
    : momentumEquation(fluid, given),
      account_(account),
      gradients_(fluid.U, given.laplacianName("U")),
      system_(mesh_, fluid.U.boundaryField().scalarInterfaces(), account),
      smoother_(fluid.U, account),
      nPasses_(0),
      rate_(0),
      patchDiagonals_(mesh_.boundary().size()),
      isotropic_(true),
      relieved_(false)
{
}


bool tunedMomentum::takePatches(const bool convect, vectorField& source)
{
    bool changed = false;
    forAll(patchDiagonals_, i)
    {
        const fvPatchVectorField& U = flow_.U.boundaryField()[i];
        if (!U.size())
        {
            continue;
        }
        const fvPatch& patch = U.patch();
        const scalarField& phi = flow_.phi.boundaryField()[i];
        const scalarField viscous(flow_.nu() * patch.magSf());

        vectorField diagonal;
        if (U.coupled())
        {
            scalarField& own = system_.internalCoeffs[i];
            scalarField& beyond = system_.boundaryCoeffs[i];
            beyond = viscous * gradients_.deltaCoeffs().boundaryField()[i];
            own = beyond;
            if (convect)
            {
                own += phi * patch.weights();
                beyond = own - phi;
            }
            diagonal = own * vector::one;
        }
        else
        {
            diagonal = -viscous * U.gradientInternalCoeffs();
            vectorField known(viscous * U.gradientBoundaryCoeffs());
            if (convect)
            {
                diagonal += phi * U.valueInternalCoeffs(patch.weights());
                known -= phi * U.valueBoundaryCoeffs(patch.weights());
            }
            addToCells(patch, known, source);
        }

        changed = changed || diagonal != patchDiagonals_[i];
        patchDiagonals_[i].transfer(diagonal);
    }
    return changed;
}


void tunedMomentum::assemble(const scalar rate, const bool convect)
{
    system_.dropSolvers();
    lduMatrix& A = system_.matrix;
    if (controls_.empty() || relieved_)
    {
        controls_ = velocityControls(settings_.solver("U"), !convect, nPasses_);
    }

    const scalarField& V = mesh_.V();
    scalar* __restrict__ diag = A.diag().data();
    forAll(V, cell)
    {
        diag[cell] = rate * V[cell];
    }

    const scalar nu = flow_.nu();
    const scalar* const area = mesh_.magSf().cdata();
    const scalar* const delta = gradients_.deltaCoeffs().cdata();
    const scalar* const weight = mesh_.weights().cdata();
    const scalar* const phi = flow_.phi.cdata();
    scalar* const upper = A.upper().data();
    scalar* const lower = convect ? A.lower().data() : upper;
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            const scalar flux = convect ? phi[face] : 0;
            const scalar low =
                -nu * area[face] * delta[face] - weight[face] * flux;
            lower[face] = low;
            upper[face] = low + flux;
            diag[own] -= low;
            diag[nei] -= low + flux;
        });

    isotropic_ = true;
    for (const vectorField& patch : patchDiagonals_)
    {
        for (const vector& value : patch)
        {
            isotropic_ = isotropic_ && cmptMax(value) == cmptMin(value);
        }
    }
    reduce(isotropic_, andOp<bool>());
    excess_ = vectorField(isotropic_ ? 0 : V.size(), Zero);
    for (const fvPatch& patch : mesh_.boundary())
    {
        const vectorField& diagonal = patchDiagonals_[patch.index()];
        if (isotropic_)
        {
            addToCells(patch, diagonal.component(vector::X)(), A.diag());
        }
        else
        {
            addToCells(patch, diagonal, excess_);
        }
    }
    rate_ = rate;
    relieved_ = convect && relieveSmoother(A, controls_);
}


SolverPerformance<vector> tunedMomentum::solveComponents(
    const vectorField& source)
{
    scalarField& diag = system_.matrix.diag();
    const scalarField common(isotropic_ ? scalarField::null() : diag);

    vectorField& U = flow_.U.primitiveFieldRef();
    SolverPerformance<vector> performance("", flow_.U.name());

    for (direction c = 0; c < vector::nComponents; ++c)
    {
        if (mesh_.solutionD()[c] < 0)
        {
            continue;
        }
        if (!isotropic_)
        {
            diag = common + excess_.component(c);
        }

        scalarField component(U.component(c));
        const solverPerformance done = system_.solve(
            flow_.U.name() + vector::componentNames[c],
            isotropic_ ? 0 : c,
            controls_,
            component,
            source.component(c),
            c);
        U.replace(c, component);

        performance.replace(c, done);
        performance.solverName() = done.solverName();
    }

    if (!isotropic_)
    {
        diag = common;
    }
    return performance;
}


void tunedMomentum::solve(
    const scalar rate,
    const vectorField& rest,
    const bool convect,
    const solveCounts& counts,
    vectorField& room)
{
    if (counts.passes != nPasses_)
    {
        nPasses_ = counts.passes;
        controls_.clear();
        rate_ = 0;
    }

    const scalarField& V = mesh_.V();
    vectorField& source = room;
    for (label solve = 0; solve < counts.velocity; ++solve)
    {
        flow_.U.boundaryFieldRef().updateCoeffs();

        forAll(V, cell)
        {
            source[cell] = -V[cell] * rest[cell];
        }
        gradients_.addCorrection(flow_.U, flow_.nu(), mesh_.magSf(), source);

        // A repeated solve has the same flux
        const bool changed = takePatches(convect, source) || rate != rate_;
        if ((convect && solve == 0) || returnReduce(changed, orOp<bool>()))
        {
            assemble(rate, convect);
        }
        setFirstIteration(mesh_, solve == 0);

        const crossTerms cross(flow_, rate, convect);
        const auto eqn = [&]
        {
            return vectorEquation{
                system_.matrix,
                system_.boundaryCoeffs,
                system_.rowSums(),
                excess_,
                source};
        };
        publish(
            mesh_,
            cross.stiff()
                ? solveJointly(controls_, eqn(), cross, flow_.U, account_)
                : gaussSeidel(controls_) ? smoother_.solve(controls_, eqn())
                                         : solveComponents(source));
        flow_.U.correctBoundaryConditions();
    }
}

} // namespace ielm
} // namespace Foam

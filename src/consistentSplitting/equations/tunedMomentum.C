// SPDX-License-Identifier: GPL-3.0-or-later

#include "tunedMomentum.H"
#include "versions.H"

namespace Foam
{
namespace ielm
{

bool centralConvection(const fvMesh& mesh)
{
    return schemeText(mesh.divScheme("div(phi,U)")) == "Gauss linear";
}


bool tunedMomentum::serves(
    flow& fluid, const settings& given, const bool convect)
{
    // Jumps and rotations mix the components, or leave an explicit part
    bool plainCouplings = true;
    for (const fvPatchVectorField& U : fluid.U.boundaryField())
    {
        plainCouplings = plainCouplings
            && (!U.coupled()
                || (U.type() == U.patch().type()
                    && refCast<const coupledFvPatch>(U.patch()).parallel()));
    }

    return returnReduce(plainCouplings, andOp<bool>())
        && fluid.constantViscosity() && !fluid.hasOptions()
        && given.solver("U").getOrDefault<word>("type", "") != "coupled"
        && (!convect
            || (centralConvection(fluid.mesh) && !fluid.mesh.relaxEquation("U")
                && !fluid.mesh.relaxEquation("UFinal")));
}


tunedMomentum::tunedMomentum(
    flow& fluid, const settings& given, effort& account)
    : momentumEquation(fluid, given),
      gradients_(fluid.U, given.laplacianName("U")),
      system_(mesh_, fluid.U.boundaryField().scalarInterfaces(), account),
      account_(account),
      rate_(0),
      patchDiagonals_(mesh_.boundary().size()),
      isotropic_(true),
      relieved_(false),
      source_(mesh_.nCells())
{
    if (gradients_.corrected())
    {
        correction_ =
            workField<surfaceVectorField>("correction", mesh_, dimless);
    }
}


bool tunedMomentum::takePatches(const bool convect)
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
            addToCells(patch, known, source_);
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
        controls_ = velocityControls(settings_.solver("U"), !convect);
        if (!smoother_.valid() && jointSmoother::serves(controls_))
        {
            smoother_.reset(
                new jointSmoother(system_, flow_.U, controls_, account_));
        }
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
    if (isotropic_)
    {
        addPatchDiagonals(vector::X);
    }
    else
    {
        commonDiagonal_ = A.diag();
    }
    rate_ = rate;
    relieved_ = convect && relieveSmoother(A, controls_);
}


void tunedMomentum::addPatchDiagonals(const direction component)
{
    forAll(patchDiagonals_, i)
    {
        addToCells(
            mesh_.boundary()[i],
            patchDiagonals_[i].component(component)(),
            system_.matrix.diag());
    }
}


SolverPerformance<vector> tunedMomentum::solveComponents()
{
    component_.setSize(mesh_.nCells());
    componentSource_.setSize(mesh_.nCells());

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
            system_.matrix.diag() = commonDiagonal_;
            addPatchDiagonals(c);
        }

        forAll(U, cell)
        {
            component_[cell] = U[cell][c];
            componentSource_[cell] = source_[cell][c];
        }
        const solverPerformance done = system_.solve(
            flow_.U.name() + vector::componentNames[c],
            isotropic_ ? 0 : c,
            controls_,
            component_,
            componentSource_,
            c);
        U.replace(c, component_);

        performance.replace(c, done);
        performance.solverName() = done.solverName();
    }

    return performance;
}


void tunedMomentum::solve(
    const scalar rate,
    const vectorField& rest,
    const bool convect,
    const label nSolves)
{
    const scalarField& V = mesh_.V();
    for (label solve = 0; solve < nSolves; ++solve)
    {
        flow_.U.boundaryFieldRef().updateCoeffs();

        if (gradients_.corrected())
        {
            surfaceVectorField& flux = correction_.ref();
            setToZero(flux);
            gradients_.addCorrection(flow_.U, flow_.nu(), flux);
            sumFaces(flux, source_);
        }
        else
        {
            source_ = Zero;
        }
        forAll(V, cell)
        {
            source_[cell] -= V[cell] * rest[cell];
        }

        const bool changed = takePatches(convect) || rate != rate_;
        if (convect || returnReduce(changed, orOp<bool>()))
        {
            assemble(rate, convect);
        }
        publish(
            mesh_,
            smoother_.valid() && isotropic_ && !relieved_
                ? smoother_->solve(source_)
                : solveComponents());
        flow_.U.correctBoundaryConditions();
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "jointSmoother.H"
#include "faceLoops.H"

namespace Foam
{
namespace ielm
{

namespace
{

void exchangeHalo(volVectorField& U)
{
    const Pstream::commsTypes mode = Pstream::commsTypes::nonBlocking;
    const label earlier = Pstream::nRequests();
    for (fvPatchVectorField& patch : U.boundaryFieldRef())
    {
        if (patch.coupled())
        {
            patch.initEvaluate(mode);
        }
    }
    if (Pstream::parRun())
    {
        Pstream::waitRequests(earlier);
    }
    for (fvPatchVectorField& patch : U.boundaryFieldRef())
    {
        if (patch.coupled())
        {
            patch.evaluate(mode);
        }
    }
}

} // namespace


bool plainCouplings(const volVectorField& U)
{
    bool plain = true;
    for (const fvPatchVectorField& patch : U.boundaryField())
    {
        plain = plain
            && (!patch.coupled()
                || (patch.type() == patch.patch().type()
                    && refCast<const coupledFvPatch>(patch.patch())
                           .parallel()));
    }
    return returnReduce(plain, andOp<bool>());
}


jointSmoother::jointSmoother(volVectorField& U, effort& account)
    : U_(U),
      mesh_(U.mesh()),
      account_(account)
{
    for (direction c = 0; c < vector::nComponents; ++c)
    {
        solved_[c] = mesh_.solutionD()[c] > 0 ? 1 : 0;
    }
}


void jointSmoother::load(const equation& eqn)
{
    work_.resize(eqn.source.size());
    std::copy_n(
        numbersOf(eqn.source).cdata(),
        numbersOf(work_).size(),
        numbersOf(work_).data());
    for (const fvPatchVectorField& patch : U_.boundaryField())
    {
        if (patch.coupled())
        {
            const scalarField& coeffs = eqn.beyond[patch.patch().index()];
            addToCells(
                patch.patch(), (coeffs * patch.patchNeighbourField())(), work_);
        }
    }
}


void jointSmoother::sweep(const equation& eqn, const bool symmetric)
{
    load(eqn);

    const label* const first = mesh_.lduAddr().ownerStartAddr().cdata();
    const label* const beyond = mesh_.neighbour().cdata();
    const scalar* const diag = eqn.matrix.diag().cdata();
    const scalar* const upper = eqn.matrix.upper().cdata();
    const scalar* const lower = eqn.matrix.lower().cdata();
    const vector* const excess = eqn.excess.cdata();
    const bool even = eqn.excess.empty();
    vector* __restrict__ known = work_.data();
    vector* __restrict__ U = U_.primitiveFieldRef().data();
    const vector solved(solved_);
    const vector kept(vector::one - solved_);

    // known holds the source less the terms of the cells that come before
    const auto relax = [&](const label cell)
    {
        vector sum = known[cell];
        for (label face = first[cell]; face < first[cell + 1]; ++face)
        {
            sum -= upper[face] * U[beyond[face]];
        }
        const vector inverse = even
            ? solved * (1 / diag[cell])
            : cmptDivide(solved, diag[cell] * vector::one + excess[cell]);
        const vector value =
            cmptMultiply(inverse, sum) + cmptMultiply(kept, U[cell]);
        U[cell] = value;
        return value;
    };

    const label nCells = mesh_.nCells();
    for (label cell = 0; cell < nCells; ++cell)
    {
        const vector value = relax(cell);
        for (label face = first[cell]; face < first[cell + 1]; ++face)
        {
            known[beyond[face]] -= lower[face] * value;
        }
    }
    for (label cell = nCells - 1; symmetric && cell >= 0; --cell)
    {
        relax(cell);
    }
    exchangeHalo(U_);
}


vector jointSmoother::residual(const equation& eqn)
{
    load(eqn);

    const label* const first = mesh_.lduAddr().ownerStartAddr().cdata();
    const label* const beyond = mesh_.neighbour().cdata();
    const scalar* const diag = eqn.matrix.diag().cdata();
    const scalar* const upper = eqn.matrix.upper().cdata();
    const scalar* const lower = eqn.matrix.lower().cdata();
    const vector* const U = U_.cdata();
    vector* __restrict__ rest = work_.data();

    vector total(Zero);
    forAll(work_, cell)
    {
        const vector own = U[cell];
        vector sum = rest[cell] - diag[cell] * own;
        if (!eqn.excess.empty())
        {
            sum -= cmptMultiply(eqn.excess[cell], own);
        }
        for (label face = first[cell]; face < first[cell + 1]; ++face)
        {
            sum -= upper[face] * U[beyond[face]];
            rest[beyond[face]] -= lower[face] * own;
        }
        rest[cell] = sum;
        total += cmptMag(sum);
    }
    return total;
}


void jointSmoother::publishResidual(const equation& eqn) const
{
    for (direction c = 0; c < vector::nComponents; ++c)
    {
        const word name(U_.name() + vector::componentNames[c]);
        if (residualWanted(mesh_, name))
        {
            eqn.matrix.setResidualField(work_.component(c), name, true);
        }
    }
}


SolverPerformance<vector> jointSmoother::solve(
    const dictionary& controls, const equation& eqn)
{
    const effort::timer timed(account_);
    const bool symmetric = controls.get<word>("smoother") == "symGaussSeidel";
    const label nSweeps = controls.getOrDefault<label>("nSweeps", 1);
    const label minIter = controls.getOrDefault<label>("minIter", 0);
    const label maxIter = controls.getOrDefault<label>("maxIter", 1000);
    const scalar tolerance = controls.getOrDefault<scalar>("tolerance", 1e-6);
    const scalar relTol = controls.getOrDefault<scalar>("relTol", 0);

    // OpenFOAM's norm: how far A U and the source are from A times mean(U)
    const vector mean = gAverage(U_.primitiveField());
    const vector first = residual(eqn);
    publishResidual(eqn);
    vector norm(Zero);
    forAll(work_, cell)
    {
        vector apart = eqn.source[cell] - eqn.rowSums[cell] * mean;
        if (!eqn.excess.empty())
        {
            apart -= cmptMultiply(eqn.excess[cell], mean);
        }
        norm += cmptMag(apart) + cmptMag(apart - work_[cell]);
    }
    const tensor sums =
        returnReduce(tensor(first, norm, vector::zero), sumOp<tensor>());
    norm = sums.y() + solverPerformance::small_ * vector::one;

    const vector initial = cmptMultiply(solved_, cmptDivide(sums.x(), norm));
    const vector wanted = max(tolerance * vector::one, relTol * initial);
    vector left = initial;
    label n = 0;
    while (n < minIter || (n < maxIter && cmptMax(left - wanted) > 0))
    {
        for (label i = 0; i < nSweeps; ++i, ++n)
        {
            sweep(eqn, symmetric);
        }
        if (n >= minIter)
        {
            left = cmptMultiply(
                solved_,
                cmptDivide(returnReduce(residual(eqn), sumOp<vector>()), norm));
        }
    }

    SolverPerformance<vector> performance("smoothSolver", U_.name());
    for (direction c = 0; c < vector::nComponents; ++c)
    {
        const solverPerformance done(
            "smoothSolver",
            U_.name() + vector::componentNames[c],
            initial[c],
            left[c],
            n,
            left[c] <= wanted[c]);
        if (solved_[c] > 0)
        {
            record(done, account_);
            performance.replace(c, done);
        }
    }
    return performance;
}


SolverPerformance<vector> jointSmoother::solve(
    const dictionary& controls, fvVectorMatrix& UEqn, const vectorField& extra)
{
    // A constraint may have set cells
    exchangeHalo(U_);

    vectorField excess(extra);
    vectorField source(UEqn.source());
    if (extra.size())
    {
        source += cmptMultiply(extra, U_.primitiveField());
    }
    excess.resize(source.size(), Zero);

    for (const fvPatch& patch : mesh_.boundary())
    {
        const label i = patch.index();
        addToCells(patch, UEqn.internalCoeffs()[i], excess);
        if (!U_.boundaryField()[i].coupled())
        {
            addToCells(patch, UEqn.boundaryCoeffs()[i], source);
        }
    }

    const FieldField<Field, scalar> beyond(
        UEqn.boundaryCoeffs().component(vector::X));
    scalarField rowSums(source.size());
    UEqn.sumA(rowSums, beyond, U_.boundaryField().scalarInterfaces());
    return solve(controls, {UEqn, beyond, rowSums, excess, source});
}

} // namespace ielm
} // namespace Foam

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


bool jointSmoother::serves(const dictionary& controls)
{
    if (controls.get<word>("solver") != "smoothSolver"
        || controls.isDict("smoother"))
    {
        return false;
    }
    const word smoother = controls.get<word>("smoother");
    return (smoother == "GaussSeidel" || smoother == "symGaussSeidel")
        && controls.getOrDefault<label>("nSweeps", 1) > 0;
}


jointSmoother::jointSmoother(
    const linearSystem& system,
    volVectorField& U,
    const dictionary& controls,
    effort& account)
    : system_(system),
      U_(U),
      mesh_(U.mesh()),
      account_(account),
      symmetric_(controls.get<word>("smoother") == "symGaussSeidel"),
      nSweeps_(controls.getOrDefault<label>("nSweeps", 1)),
      minIter_(controls.getOrDefault<label>("minIter", 0)),
      maxIter_(controls.getOrDefault<label>("maxIter", 1000)),
      tolerance_(controls.getOrDefault<scalar>("tolerance", 1e-6)),
      relTol_(controls.getOrDefault<scalar>("relTol", 0)),
      work_(mesh_.nCells())
{
    for (direction c = 0; c < vector::nComponents; ++c)
    {
        solved_[c] = mesh_.solutionD()[c] > 0 ? 1 : 0;
    }
}


void jointSmoother::addHalo()
{
    for (const fvPatchVectorField& patch : U_.boundaryField())
    {
        if (patch.coupled())
        {
            const scalarField& coeffs =
                system_.boundaryCoeffs[patch.patch().index()];
            addToCells(
                patch.patch(), (coeffs * patch.patchNeighbourField())(), work_);
        }
    }
}


void jointSmoother::sweep(const vectorField& source)
{
    work_ = source;
    addHalo();

    const label* const first = mesh_.lduAddr().ownerStartAddr().cdata();
    const label* const beyond = mesh_.neighbour().cdata();
    const scalar* const diag = system_.matrix.diag().cdata();
    const scalar* const upper = system_.matrix.upper().cdata();
    const scalar* const lower = system_.matrix.lower().cdata();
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
        const vector value = cmptMultiply(solved * (1 / diag[cell]), sum)
            + cmptMultiply(kept, U[cell]);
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
    for (label cell = nCells - 1; symmetric_ && cell >= 0; --cell)
    {
        relax(cell);
    }
    exchangeHalo(U_);
}


vector jointSmoother::residual(const vectorField& source)
{
    work_ = source;
    addHalo();

    const label* const first = mesh_.lduAddr().ownerStartAddr().cdata();
    const label* const beyond = mesh_.neighbour().cdata();
    const scalar* const diag = system_.matrix.diag().cdata();
    const scalar* const upper = system_.matrix.upper().cdata();
    const scalar* const lower = system_.matrix.lower().cdata();
    const vector* const U = U_.cdata();
    vector* __restrict__ rest = work_.data();

    vector total(Zero);
    forAll(work_, cell)
    {
        const vector own = U[cell];
        vector sum = rest[cell] - diag[cell] * own;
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


SolverPerformance<vector> jointSmoother::solve(const vectorField& source)
{
    const effort::timer timed(account_);

    // OpenFOAM's norm: how far A U and the source are from A times mean(U)
    const vector mean = gAverage(U_.primitiveField());
    const scalarField& rowSums = system_.rowSums();
    const vector first = residual(source);
    vector norm(Zero);
    forAll(source, cell)
    {
        const vector apart = source[cell] - rowSums[cell] * mean;
        norm += cmptMag(apart) + cmptMag(apart - work_[cell]);
    }
    const tensor sums =
        returnReduce(tensor(first, norm, vector::zero), sumOp<tensor>());
    norm = sums.y() + solverPerformance::small_ * vector::one;

    const vector initial = cmptMultiply(solved_, cmptDivide(sums.x(), norm));
    const vector wanted = max(tolerance_ * vector::one, relTol_ * initial);
    vector left = initial;
    label n = 0;
    while (n < minIter_ || (n < maxIter_ && cmptMax(left - wanted) > 0))
    {
        for (label i = 0; i < nSweeps_; ++i, ++n)
        {
            sweep(source);
        }
        left = cmptMultiply(
            solved_,
            cmptDivide(returnReduce(residual(source), sumOp<vector>()), norm));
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

} // namespace ielm
} // namespace Foam

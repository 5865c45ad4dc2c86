// SPDX-License-Identifier: GPL-3.0-or-later

#include "linearSystem.H"
#include "bestGuess.H"
#include "persistentSolver.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- GAMG's solvers share one agglomeration, which none may delete
dictionary lasting(dictionary controls)
{
    controls.remove("cacheAgglomeration");
    if (controls.isDict("preconditioner"))
    {
        controls.subDict("preconditioner").remove("cacheAgglomeration");
    }
    return controls;
}

} // namespace


linearSystem::linearSystem(
    const fvMesh& mesh,
    const lduInterfaceFieldPtrsList& interfaces,
    effort& account)
    : interfaces_(interfaces),
      account_(account),
      matrix(mesh),
      internalCoeffs(mesh.boundary().size()),
      boundaryCoeffs(mesh.boundary().size())
{
    for (const fvPatch& patch : mesh.boundary())
    {
        internalCoeffs.set(patch.index(), new scalarField(patch.size(), Zero));
        boundaryCoeffs.set(patch.index(), new scalarField(patch.size(), Zero));
    }
}


lduMatrix::solver& linearSystem::solverIn(
    const label slot, const word& name, const dictionary& controls)
{
    autoPtr<lduMatrix::solver>& solver = solvers_[slot];
    if (!solver.valid())
    {

        solver = persistentSolver(
            name,
            matrix,
            boundaryCoeffs,
            internalCoeffs,
            interfaces_,
            lasting(controls));
    }
    return *solver;
}


solverPerformance linearSystem::solve(
    const word& name,
    const label slot,
    const dictionary& controls,
    scalarField& x,
    const scalarField& source,
    const direction component)
{
    const effort::timer timed(account_);
    if (earlier_)
    {
        multiply(x);
        subtract(product_, source, product_);
        improveGuess(x, product_, *earlier_, *products_);
        earlier_ = nullptr;
    }

    const solverPerformance done =
        solverIn(slot, name, controls).solve(x, source, component);


    const solverPerformance named(
        done.solverName(),
        name,
        done.initialResidual(),
        done.finalResidual(),
        done.nIterations(),
        done.converged(),
        done.singular());
    record(named, account_);
    return named;
}


void linearSystem::solveTo(
    const scalar tolerance,
    const label slot,
    const dictionary& controls,
    scalarField& x,
    const scalarField& source)
{
    lduMatrix::solver& solver = solverIn(slot, "Phi", controls);
    const dictionary usual(lasting(controls));

    dictionary other(usual);
    other.set("tolerance", tolerance);
    other.set("relTol", 0);
    solver.read(other);
    solver.solve(x, source);
    solver.read(usual);
}


void linearSystem::multiply(const scalarField& x)
{
    product_.setSize(x.size());
    matrix.Amul(product_, x, boundaryCoeffs, interfaces_, 0);
}


void linearSystem::addProduct(const scalarField& x, scalarField& b)
{
    multiply(x);
    b += product_;
}


void linearSystem::remember(
    history& solutions, history& products, const scalarField& x)
{
    // From a copy, to which a jump condition adds no jump
    const effort::timer timed(account_);
    multiply(scalarField(x));
    solutions.push(x);
    products.push(product_);
}


const scalarField& linearSystem::rowSums() const
{
    if (rowSums_.empty())
    {
        rowSums_.setSize(matrix.diag().size());
        matrix.sumA(rowSums_, boundaryCoeffs, interfaces_);
    }
    return rowSums_;
}


void record(const solverPerformance& done, effort& account)
{
    account.solves += 1;
    account.iterations += done.nIterations();
    if (solverPerformance::debug)
    {
        done.print(Info.masterStream(UPstream::worldComm));
    }
}


dictionary pressureControls(const dictionary& given)
{
    dictionary controls(given);
    const scalar relTol = given.getOrDefault<scalar>("relTol", 0);
    if (relTol > 0.01)
    {
        controls.set("relTol", min(sqr(relTol), 0.01));
        Info << "The last solve for p stands for all of PISO's: using relTol "
             << controls.get<scalar>("relTol") << " for " << relTol << endl;
    }
    return controls;
}


dictionary velocityControls(const dictionary& given, const bool symmetric)
{
    dictionary controls(given);
    controls.set("minIter", max(given.getOrDefault<label>("minIter", 1), 1));
    if (symmetric || given.getOrDefault<word>("type", "") == "coupled")
    {
        return controls;
    }

    // Entries for a symmetric matrix, and what takes their place
    const List<wordList> changes{
        {"solver", "PCG", "PBiCGStab"},
        {"solver", "CHOLMOD", "PBiCGStab"},
        {"solver", "BoomerAMG", "PBiCGStab"},
        {"preconditioner", "DIC", "DILU"},
        {"preconditioner", "FDIC", "DILU"},
        {"smoother", "DIC", "DILU"},
        {"smoother", "FDIC", "DILU"},
        {"smoother", "DICGaussSeidel", "DILUGaussSeidel"}};

    static wordHashSet reported;
    for (const wordList& change : changes)
    {
        const word& key = change[0];
        if (!given.isDict(key)
            && given.getOrDefault<word>(key, "") == change[1])
        {
            controls.set(key, change[2]);
            if (reported.insert(key + change[1]))
            {
                Info << "The matrix of U is not symmetric: using " << key << ' '
                     << change[2] << " for " << change[1] << endl;
            }
        }
    }
    if (!controls.found("preconditioner"))
    {
        controls.add("preconditioner", word("DILU"));
    }
    return controls;
}


bool relieveSmoother(const lduMatrix& matrix, dictionary& controls)
{
    if (controls.get<word>("solver") != "smoothSolver"
        || controls.getOrDefault<word>("type", "") == "coupled")
    {
        return false;
    }

    scalarField excess(-1.1 * matrix.diag());
    matrix.sumMagOffDiag(excess);
    if (gMax(excess) <= 0)
    {
        return false;
    }

    static bool reported = false;
    if (!reported)
    {
        Info << "The step is too long for smoothSolver on U: using PBiCGStab "
             << "with DILU while that lasts" << endl;
        reported = true;
    }
    controls.set("solver", word("PBiCGStab"));
    controls.set("preconditioner", word("DILU"));
    return true;
}


quietSolves::quietSolves(const bool quiet)
    : scalars_(solverPerformance::debug),
      vectors_(SolverPerformance<vector>::debug)
{
    if (quiet)
    {
        solverPerformance::debug = 0;
        SolverPerformance<vector>::debug = 0;
    }
}


quietSolves::~quietSolves()
{
    solverPerformance::debug = scalars_;
    SolverPerformance<vector>::debug = vectors_;
}

} // namespace ielm
} // namespace Foam

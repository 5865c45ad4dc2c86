// SPDX-License-Identifier: GPL-3.0-or-later

// The kept solvers against OpenFOAM's own. With -parallel it runs under MPI,
// so no check may end a test on one rank alone.

#include "IStringStream.H"
#include "pairGAMGAgglomeration.H"
#include "persistentSolver.H"
#include "randomSystem.H"

#include <gtest/gtest.h>

using namespace Foam;

namespace
{

constexpr label nSeeds = 60;

const std::string gamg("agglomerator algebraicPair; nCellsInCoarsestLevel 2;");

//- OpenFOAM pairs cells from the first and from the last by turns, through a
//  whole program. Make the next turn the former.
void pairFromTheFirst()
{
    labelList own{0, 1, 2, 3}, nei{1, 2, 3, 4};
    const lduPrimitiveMesh row(5, own, nei, UPstream::worldComm, false);
    for (label pairs = 0;;)
    {
        const labelField groups(
            pairGAMGAgglomeration::agglomerate(pairs, row, scalarField(4, 1)));
        if (groups[1] == groups[2])
        {
            return;
        }
    }
}

class RandomGraph : public testing::TestWithParam<label>
{
protected:
    const Time runTime{
        dictionary(IStringStream("deltaT 1; writeInterval 1;")()), ".", "."};
    randomSystem system{runTime, GetParam()};

    autoPtr<lduMatrix::solver> make(
        const std::string& entry,
        decltype(ielm::persistentSolver)* construct = ielm::persistentSolver)
    {
        pairFromTheFirst();
        return construct(
            "p",
            *system.matrix,
            system.coeffs,
            system.coeffs,
            system.interfaces,
            dictionary(IStringStream(entry)()));
    }

    scalarField solve(const lduMatrix::solver& solver, const scalar wave)
    {
        scalarField x(system.wave(0.7));
        pairFromTheFirst();
        solver.solve(x, system.wave(wave));
        return x;
    }

    //- Between the kept solver's solves, OpenFOAM's takes its own entries
    void expectSameIterates(
        const std::string& entry, const std::string& stock = "")
    {
        const std::string few(entry + "tolerance 1e-9; maxIter 3;");
        const auto kept = make(few);
        for (const scalar wave : {1, 2})
        {
            const scalarField ours(solve(*kept, wave));
            const scalarField theirs(
                solve(*make(few + stock, lduMatrix::solver::New), wave));
            EXPECT_LT(gSumMag(ours - theirs), 1e-8 * gSumMag(theirs)) << entry;
        }
    }

    //- OpenFOAM's GAMG refuses a graph that it cannot coarsen
    bool coarsens()
    {
        const dictionary controls{IStringStream(gamg)()};
        pairFromTheFirst();
        return GAMGAgglomeration::New(*system.matrix, controls).size() > 0;
    }
};

} // namespace


TEST_P(RandomGraph, ConjugateGradientsRepeatOpenFOAMs)
{
    for (const std::string name : {"DIC", "diagonal"})
    {
        expectSameIterates("solver PCG; preconditioner " + name + ';');
    }
}


TEST_P(RandomGraph, MultigridRepeatsOpenFOAMsAndOutlastsItsAgglomeration)
{
    if (!coarsens())
    {
        expectSameIterates("solver smoothSolver; smoother GaussSeidel;");
        return;
    }
    for (const std::string name :
         {"GaussSeidel", "symGaussSeidel", "DIC", "DICGaussSeidel"})
    {
        expectSameIterates(
            "solver GAMG; smoother " + name + ';' + gamg,
            "cacheAgglomeration no;");
    }

    const std::string cycle(
        "preconditioner { preconditioner GAMG; smoother GaussSeidel;" + gamg);
    expectSameIterates(
        "solver PCG;" + cycle + '}', cycle + "cacheAgglomeration no; }");
}


TEST_P(RandomGraph, BackEndsSolveOpenFOAMsMatrix)
{
    FatalIOError.throwExceptions();
    for (const std::string name : {"CHOLMOD", "BoomerAMG"})
    {
        autoPtr<lduMatrix::solver> solver;
        try
        {
            solver = make("tolerance 1e-12; solver " + name + ';');
        }
        catch (const IOerror& absent)
        {
            GTEST_SKIP() << absent.message();
        }
        const scalarField source(system.wave(1));
        const scalarField left(system.matrix->residual(
            solve(*solver, 1), source, system.coeffs, system.interfaces, 0));
        EXPECT_LT(gSumMag(left), 1e-9 * gSumMag(source)) << name;
    }
}


INSTANTIATE_TEST_SUITE_P(Seeds, RandomGraph, testing::Range(label(0), nSeeds));


int main(int argc, char** argv)
{
    testing::InitGoogleTest(&argc, argv);
    const bool parallel = argc > 1 && std::string(argv[1]) == "-parallel";
    if (parallel)
    {
        // MPICH lets a waiting rank sleep only if it has threads
        UPstream::init(argc, argv, true);
    }
    if (!UPstream::master())
    {
        auto& listeners = testing::UnitTest::GetInstance()->listeners();
        delete listeners.Release(listeners.default_xml_generator());
        delete listeners.Release(listeners.default_result_printer());
    }
    messageStream::level = 0;
    const int status = RUN_ALL_TESTS();
    if (parallel)
    {
        UPstream::exit(returnReduce(label(status), maxOp<label>()));
    }
    return status;
}

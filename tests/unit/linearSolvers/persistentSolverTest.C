// SPDX-License-Identifier: GPL-3.0-or-later

#include "persistentSolver.H"
#include "IStringStream.H"
#include "lduPrimitiveMesh.H"

#include <gtest/gtest.h>

using namespace Foam;

namespace
{

//- A Laplacian with uneven coefficients and rows on a square of cells
class PersistentSolver : public testing::Test
{
    // More cells than a block of SlicedMatrix, and rows that do not fill a
    // slice
    static constexpr label side = 67;

    autoPtr<lduPrimitiveMesh> mesh_;
    autoPtr<lduMatrix> matrix_;
    FieldField<Field, scalar> coeffs_;
    lduInterfaceFieldPtrsList interfaces_;

protected:
    PersistentSolver()
    {
        labelList owner, neighbour;
        for (label celli = 0; celli < side * side; ++celli)
        {
            if ((celli + 1) % side != 0)
            {
                owner.append(celli);
                neighbour.append(celli + 1);
            }
            if (celli + side < side * side)
            {
                owner.append(celli);
                neighbour.append(celli + side);
            }
            if (celli % 5 == 0 && celli + side + 1 < side * side)
            {
                owner.append(celli);
                neighbour.append(celli + side + 1);
            }
        }
        mesh_.reset(
            new lduPrimitiveMesh(side * side, owner, neighbour, 0, false));
        matrix_.reset(new lduMatrix(*mesh_));
        forAll(owner, facei)
        {
            matrix_->upper()[facei] = -2 - std::sin(facei);
        }
        matrix_->negSumDiag();
        matrix_->diag() *= 1.01;
    }

    autoPtr<lduMatrix::solver> make(
        const std::string& entry,
        decltype(ielm::persistentSolver)* construct =
            ielm::persistentSolver) const
    {
        IStringStream text("tolerance 1e-10;" + entry);
        return construct(
            "p", *matrix_, coeffs_, coeffs_, interfaces_, dictionary(text));
    }

    //- The solution for one of many right sides, followed by the log's figures
    static std::vector<scalar> run(const lduMatrix::solver& solver, label wave)
    {
        scalarField psi(side * side), source(side * side);
        forAll(psi, celli)
        {
            psi[celli] = 1 + std::cos(celli);
            source[celli] = std::sin(wave * celli);
        }
        const solverPerformance log = solver.solve(psi, source);

        std::vector<scalar> result(psi.begin(), psi.end());
        result.push_back(log.initialResidual());
        result.push_back(log.finalResidual());
        result.push_back(log.nIterations());
        return result;
    }

    void expectSameAsStock(const std::string& ours, const std::string& stock)
    {
        const auto solver = make(ours);
        for (label wave = 1; wave <= 3; ++wave)
        {
            const auto found = run(*solver, wave);
            const auto expected =
                run(*make(stock, lduMatrix::solver::New), wave);
            for (size_t i = 0; i < found.size(); ++i)
            {
                // They sum in other orders
                ASSERT_NEAR(found[i], expected[i], 1e-11) << ours << ' ' << i;
            }
        }
    }
};

} // End anonymous namespace


TEST_F(PersistentSolver, RepeatsOpenFOAMsIterates)
{
    for (const std::string name : {"DIC", "FDIC", "diagonal", "none"})
    {
        for (const char* limit :
             {"",
              "relTol 0.01;",
              "maxIter 3;",
              "maxIter 0;",
              "tolerance 9;",
              "tolerance 9; minIter 2;"})
        {
            const auto entry =
                "solver PCG; preconditioner " + name + ";" + limit;
            expectSameAsStock(entry, entry);
        }
    }
}


TEST_F(PersistentSolver, TakesEntriesForAsymmetricMatrices)
{
    const std::string pcg("solver PCG; preconditioner DIC;");
    const std::string smooth("solver smoothSolver; smoother ");

    expectSameAsStock("solver PBiCG; preconditioner DILU;", pcg);
    expectSameAsStock("solver PBiCGStab; preconditioner DILU;", pcg);
    expectSameAsStock(
        "solver PBiCG; preconditioner {preconditioner DILU;}", pcg);
    expectSameAsStock(smooth + "DILU;", smooth + "DIC;");
    expectSameAsStock(smooth + "DILUGaussSeidel;", smooth + "DICGaussSeidel;");
}


TEST_F(PersistentSolver, BackEndsForgetEarlierSolves)
{
    FatalIOError.throwExceptions();
    for (const char* entry : {"solver CHOLMOD;", "solver BoomerAMG;"})
    {
        autoPtr<lduMatrix::solver> used;
        try
        {
            used = make(entry);
        }
        catch (const IOerror& absent)
        {
            GTEST_SKIP() << absent.message();
        }
        run(*used, 1);
        EXPECT_EQ(run(*used, 2), run(*make(entry), 2)) << entry;
    }
}

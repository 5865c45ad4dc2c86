// SPDX-License-Identifier: GPL-3.0-or-later

// The solver's small dense problems, against answers known in closed form

#include <gtest/gtest.h>

#include "bestGuess.H"
#include "mathematicalConstants.H"
#include "smallMatrices.H"

namespace Foam
{
namespace ielm
{
namespace
{

TEST(smallMatrices, eigenpairsOfTridiagonalToeplitzMatrices)
{
    // The sign of above * below makes the spectrum real or complex
    const label n = 12;
    const scalar below = 0.35;
    for (const scalar above : {0.3, -0.3})
    {
        scalarSquareMatrix A(n, Zero);
        for (label i = 1; i < n; ++i)
        {
            A(i - 1, i) = above;
            A(i, i - 1) = below;
        }
        const std::vector<eigenpair> pairs = eigenpairs(A);
        ASSERT_EQ(label(pairs.size()), n);
        for (label j = 1; j <= n; ++j)
        {
            const std::complex<scalar> exact = 2
                * cos(j * constant::mathematical::pi / (n + 1))
                * std::sqrt(std::complex<scalar>(above * below));
            const auto found = std::find_if(
                pairs.begin(),
                pairs.end(),
                [&](const eigenpair& one)
                { return std::abs(one.value - exact) < 1e-9; });
            ASSERT_NE(found, pairs.end());
            EXPECT_LT(
                std::abs(above * found->vector[1] - exact * found->vector[0]),
                1e-9);
        }
    }
}


TEST(smallMatrices, stretchKeepsItsDigitsWhereEigenvaluesMeet)
{
    const tensor turn(0.6, -0.8, 0, 0.8, 0.6, 0, 0, 0, 1);
    EXPECT_NEAR(stretch(turn & tensor(2, 0, 0, 0, 1, 0, 0, 0, 2)), 2, 1e-14);
    EXPECT_NEAR(
        stretch(tensor(1, 1, 0, 0, 1, 0, 0, 0, 1)), (1 + sqrt(5.0)) / 2, 1e-14);
}


TEST(smallMatrices, spectralRadiusIsTheSameInSqueezedAxes)
{
    const tensor squeeze(1, 0, 0, 0, 100, 0, 0, 0, 1);
    const tensor turn(1.2, -1.6, 0, 1.6, 1.2, 0, 0, 0, 1);
    EXPECT_NEAR(spectralRadius(squeeze & turn & inv(squeeze)), 2, 1e-12);
}


TEST(smallMatrices, leastSquaresSharesBetweenColumnsThatAreAlike)
{
    const scalarList x(
        leastSquares(scalarSquareMatrix(2, 4.0), scalarList{8, 8}, 1e-8));
    EXPECT_NEAR(x[0], 1, 1e-14);
    EXPECT_NEAR(x[1], 1, 1e-14);
}


//- Solutions of a one-dimensional Poisson problem, and its matrix A
struct pastSolutions
{
    static constexpr label size = 30;

    bestGuess guess{size};
    bestGuess::mark matrix = std::make_shared<bool>();

    static scalarField times(const scalarField& x)
    {
        scalarField product(2 * x);
        for (label i = 1; i < size; ++i)
        {
            product[i] -= x[i - 1];
            product[i - 1] -= x[i];
        }
        return product;
    }

    //- Waves of different numbers are independent, but not orthogonal
    static scalarField wave(const label number)
    {
        scalarField x(size);
        forAll(x, i)
        {
            x[i] = cos(0.3 * number * i + 1);
        }
        return x;
    }

    explicit pastSolutions(const labelList& waves)
    {
        for (const label number : waves)
        {
            guess.push(scalarField(size, Zero), wave(number));
            remainder(wave(0));
        }
    }

    //- What is left of an error once the guess is improved
    scalarField remainder(
        const scalarField& error, const scalar factor = 1) const
    {
        const scalarField start(wave(9));
        scalarField x(start);
        guess.improve(
            x,
            factor * times(error),
            [=](const scalarField& change) { return factor * times(change); },
            matrix);
        x -= start;
        return scalarField(error - x);
    }
};


TEST(bestGuess, isExactInTheSpanOfTheSolutions)
{
    // Few solutions, or repeated ones, make the Gram matrix singular
    for (const labelList& waves :
         {labelList{7, 1, 2, 3, 4, 5, 6}, {1, 6}, {1, 1, 6, 6, 1, 6}})
    {
        const pastSolutions past(waves);
        const scalarField error(2 * past.wave(1) - 3 * past.wave(6));
        EXPECT_LT(max(mag(past.remainder(error))), 1e-9);
    }
}


TEST(bestGuess, leavesAnErrorThatIsConjugateToTheSolutions)
{
    const labelList waves{1, 2, 3, 4, 5, 6};
    const pastSolutions past(waves);
    const scalarField residual(past.times(past.remainder(past.wave(8))));
    EXPECT_GT(max(mag(residual)), 0.1);
    for (const label number : waves)
    {
        EXPECT_NEAR(sum(residual * past.wave(number)), 0, 1e-9);
    }
}


TEST(bestGuess, followsAMatrixThatChanges)
{
    pastSolutions past(labelList{1, 2, 3, 4, 5, 6});
    for (const bestGuess::mark& next :
         {bestGuess::mark(), bestGuess::mark(std::make_shared<bool>())})
    {
        past.matrix = next;
        EXPECT_LT(max(mag(past.remainder(past.wave(2), next ? 3 : 2))), 1e-9);
    }
}


TEST(bestGuess, restsOnTheChangesAlone)
{
    const pastSolutions past(labelList{7, 1, 2, 3, 4, 5, 6});
    pastSolutions restarted(past);
    restarted.guess.changes();
    EXPECT_TRUE(
        past.remainder(past.wave(8)) == restarted.remainder(past.wave(8)));
}


TEST(bestGuess, changesNothingWithoutSolutions)
{
    const pastSolutions past{labelList()};
    EXPECT_LT(max(mag(past.remainder(past.wave(1)) - past.wave(1))), 1e-15);
}

} // namespace
} // namespace ielm
} // namespace Foam

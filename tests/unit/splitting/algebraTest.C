// SPDX-License-Identifier: GPL-3.0-or-later

// The solver's small dense problems, against answers known in closed form

#include <gtest/gtest.h>

#include "bestGuess.H"
#include "hessenberg.H"
#include "mathematicalConstants.H"

namespace Foam
{
namespace ielm
{
namespace
{

//- Expect these eigenvalues, each with a vector for which H y = value y
void expectSpectrum(const wideMatrix& columns, const wideComplexList& expected)
{
    const wideComplexList values = hessenbergValues(columns);
    ASSERT_EQ(values.size(), expected.size());
    for (const wideComplex& exact : expected)
    {
        wideComplex value = values[0];
        for (const wideComplex& other : values)
        {
            value = abs(other - exact) < abs(value - exact) ? other : value;
        }
        EXPECT_LT(abs(value - exact), 1e-9);

        const wideComplexList y = hessenbergVector(columns, value);
        for (size_t i = 0; i < y.size(); ++i)
        {
            wideComplex residual = value * y[i];
            for (size_t j = i ? i - 1 : 0; j < y.size(); ++j)
            {
                residual -= columns[j][i] * y[j];
            }
            EXPECT_LT(abs(residual), 1e-7 * abs(y.back())) << "row " << i;
        }
    }
}


TEST(hessenberg, tridiagonalToeplitzMatrices)
{
    // The sign of above * below makes the spectrum real or complex
    const size_t n = 12;
    const wideScalar diagonal = 0.3;
    const wideScalar below = 0.35;
    for (const wideScalar above : {0.3, -0.3})
    {
        wideMatrix columns;
        wideComplexList expected;
        for (size_t j = 0; j < n; ++j)
        {
            wideVector column(j + 2, 0);
            column[j ? j - 1 : 0] = above;
            column[j] = diagonal;
            column[j + 1] = below;
            columns.push_back(column);

            const wideScalar angle =
                constant::mathematical::pi * (j + 1) / (n + 1);
            expected.push_back(
                diagonal
                + 2 * std::cos(angle) * std::sqrt(wideComplex(above * below)));
        }
        expectSpectrum(columns, expected);
    }
}


TEST(hessenberg, companionMatrix)
{
    // Of (x - 0.9)(x + 0.5)(x^2 - 0.4 x + 0.4), which fills the last column
    expectSpectrum(
        {{0, 1}, {0, 0, 1}, {0, 0, 0, 1}, {0.18, -0.02, -0.11, 0.8, 0}},
        {{0.9, 0}, {-0.5, 0}, {0.2, 0.6}, {0.2, -0.6}});
}


//- Solutions of a one-dimensional Poisson problem, and its matrix A
struct pastSolutions
{
    static constexpr label size = 30;

    history solutions{guessFilter(), size};
    history products{guessFilter(), size};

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
            solutions.push(wave(number));
            products.push(times(wave(number)));
        }
    }

    //- What is left of an error once the guess is improved
    scalarField remainder(const scalarField& error) const
    {
        const scalarField start(wave(9));
        scalarField x(start);
        improveGuess(x, times(error), solutions, products);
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


TEST(bestGuess, changesNothingWithoutSolutions)
{
    const pastSolutions past{labelList()};
    EXPECT_LT(max(mag(past.remainder(past.wave(1)) - past.wave(1))), 1e-15);
}

} // namespace
} // namespace ielm
} // namespace Foam

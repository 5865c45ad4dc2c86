// SPDX-License-Identifier: GPL-3.0-or-later

// The analysis, against the paper's closed forms and bounds, against finite
// Toeplitz matrices, and against running the scheme

#include "samples.H"

#include "differencePolynomial.H"
#include "indicators.H"
#include "kernels.H"
#include "modelEquation.H"

using namespace Foam;
using namespace Foam::ielm;

namespace
{

typedef std::vector<std::vector<double>> denseMatrix;

// Sylvester: M - shift I has a Cholesky factor if all eigenvalues exceed shift
bool eigenvaluesExceed(denseMatrix M, const double shift)
{
    for (size_t i = 0; i < M.size(); ++i)
    {
        M[i][i] -= shift;
        for (size_t j = 0; j <= i; ++j)
        {
            double rest = M[i][j];
            for (size_t l = 0; l < j; ++l)
            {
                rest -= M[i][l] * M[j][l];
            }
            if (j == i && rest <= 0)
            {
                return false;
            }
            M[i][j] = j == i ? std::sqrt(rest) : rest / M[j][j];
        }
    }
    return true;
}

// The lower half of (T + T')/2, for the triangular Toeplitz T of a kernel
denseMatrix symmetricPart(const scalarList& kernel)
{
    denseMatrix M(kernel.size());
    forAll(kernel, i)
    {
        for (label j = 0; j <= i; ++j)
        {
            M[i].push_back(kernel[i - j] / (i == j ? 1 : 2));
        }
    }
    return M;
}

// Whether the spectral norm of T is below a bound, from the matrix -T T'
bool normIsBelow(const scalarList& kernel, const double bound)
{
    denseMatrix M(kernel.size());
    forAll(kernel, i)
    {
        for (label j = 0; j <= i; ++j)
        {
            M[i].push_back((j ? M[i - 1][j - 1] : 0) - kernel[i] * kernel[j]);
        }
    }
    return eigenvaluesExceed(M, -bound * bound);
}

// The growth a step of the printed recurrence, once one root dominates
scalar observedGrowth(const method& m, wideComplex zI, wideComplex zE)
{
    const widePolynomial a(widen(m.a())), b(widen(m.b())), c(widen(m.c()));
    const int steps = 4000;

    wideComplexList u(a.size() + 1, 0);
    u[0] = 1;
    wideScalar logGrowth = 0;
    for (int n = 0; n < 2 * steps; ++n)
    {
        u.pop_back();
        u.insert(u.begin(), 0);

        wideComplex known = 0;
        for (size_t j = 0; j < a.size(); ++j)
        {
            known += zI * b[j] * u[j] + zE * c[j] * u[j + 1]
                - a[j] * (u[j] - u[j + 1]);
        }
        u[0] = known / (a[0] - zI * b[0]);

        const wideScalar size = largestModulus(u);
        for (wideComplex& value : u)
        {
            value /= size;
        }
        logGrowth += n < steps ? 0 : std::log(size);
    }
    return std::exp(logGrowth / steps);
}

// The paper's table for GBDF 3 to 5, as coefficients of powers of beta
void expectWithinBounds(
    const method& m,
    const scalar boundF,
    const std::vector<scalar>& numeratorE,
    const std::vector<scalar>& numeratorI,
    const std::vector<scalar>& denominator)
{
    SCOPED_TRACE(m.name());
    const scalar beta = m.parameter();
    const scalar d = printed(beta, denominator);
    EXPECT_LE(sigmaF(m), boundF + 1e-12);
    EXPECT_LE(sigmaE(m), printed(beta, numeratorE) / d + 1e-12);
    EXPECT_GE(lambdaI(m), printed(beta, numeratorI) / d - 1e-12);
}

const complex none(0, 0);

} // namespace

TEST(indicators, EulerIsOptimalAndNoMethodIsBetter)
{
    EXPECT_EQ(sigmaF(parse("Euler")), 1);
    EXPECT_EQ(intensity(parse("Euler")), 1);

    for (const method& m : randomMethods(1000))
    {
        EXPECT_GE(sigmaF(m), 1) << m.name();
        EXPECT_GE(sigmaE(m), 1) << m.name();
        EXPECT_LE(lambdaI(m), 1) << m.name();
    }
}

TEST(indicators, GBDF2HasTheClosedForm)
{
    for (const scalar beta : {1.0, 2.5, 3.0, 40.0})
    {
        const method m("GBDF", 2, beta);
        EXPECT_NEAR(sigmaF(m), 1, 1e-14);
        EXPECT_NEAR(sigmaE(m), (2 * beta + 1) / (2 * beta), 1e-14);
        EXPECT_NEAR(lambdaI(m), (2 * beta - 1) / (2 * beta), 1e-14);
    }
}

TEST(indicators, GBDFIsWithinThePapersBounds)
{
    // Those of GBDF 5 fail from 1.14 to 2: see DifferFromThePapersTables
    for (const scalar beta : {1.0, 1.1, 2.1, 5.5, 9.0, 17.0, 18.0, 20.0, 50.0})
    {
        expectWithinBounds(
            method("GBDF", 3, beta), 1, {6, 12, 3}, {6, 0, -4}, {6, 6, -2});
        expectWithinBounds(
            method("GBDF", 4, beta),
            1.1 - 0.1 / beta,
            {4, 19, 20, 3},
            {4, 5, -4, -3},
            {4, 12, 4, -4});

        typedef std::vector<scalar> row;
        expectWithinBounds(
            method("GBDF", 5, beta),
            2 - 0.1 / beta,
            beta < 18 ? row{2, 30, 32, 38, 5} : row{2, 21, 29, 38, 5},
            beta < 18 ? row{2, 1, 4, -4, -2} : row{2, 3, 25, -9, -3},
            {2, 12, 18, 0, -6.4});
    }
}

TEST(indicators, SIELMHasTheClosedFormOverThePapersRange)
{
    // The last two start 0.1 above the paper's: see DifferFromThePapersTables
    const scalar from[] = {1, 1, 1.2, 1.4, 2, 2.2, 2.7, 3.1};
    const scalar to[] = {200, 200, 200, 200, 80, 60, 40, 25};

    for (label k = 2; k <= 9; ++k)
    {
        for (const scalar gamma : {from[k - 2], 7.7, to[k - 2]})
        {
            // The table's denominators, summed with the binomial theorem
            const method m("SIELM", k, gamma);
            const scalar b = std::pow(2 * gamma - 1, k - 1);
            const scalar c = 2 * std::pow(2 * gamma, k - 1) - b;
            EXPECT_NEAR(intensity(m), b / c, 1e-12) << m.name();
            EXPECT_NEAR(sigmaF(m), 1, 1e-12) << m.name();
        }
    }
}

// Here an extremum lies inside (0, pi) and passes the paper's value. The
// references are the paper's own generating functions, sampled on the circle.
TEST(indicators, DifferFromThePapersTables)
{
    EXPECT_NEAR(lambdaI(parse("GBDF 5 1.5")), 0.1692310, 1e-7);
    EXPECT_NEAR(sigmaE(parse("GBDF 5 2")), 2.48522636, 1e-8);
    EXPECT_NEAR(intensity(parse("SIELM 8 2.6")), 0.12628101, 1e-8);
    EXPECT_NEAR(intensity(parse("SIELM 9 3")), 0.13157147, 1e-8);
}

TEST(indicators, ThresholdsSeparateCertifiedSchemes)
{
    const scalar exact[] = {
        2.91421,
        5.37154,
        8.58665,
        19.5262,
        2.91421,
        5.56667,
        8.22174,
        10.87746,
        13.53345,
        16.18956,
        18.84575,
        21.50198};

    const scalar* expected = exact;
    for (const method& m : certifiedMethods())
    {
        SCOPED_TRACE(m.name());
        const scalar found = threshold(m.family(), m.order());
        EXPECT_NEAR(found, *expected++, 5e-6);
        EXPECT_TRUE(certified(m));
        EXPECT_TRUE(certified(m.withParameter(found + 1e-9)));
        EXPECT_FALSE(certified(m.withParameter(found - 1e-9)));
    }
    EXPECT_NEAR(threshold("GBDF", 2), 1.5 + std::sqrt(2.0), 1e-12);
}

TEST(indicators, FindANarrowPeak)
{
    // a = 1 - 2 r cos(1) z + r^2 z^2 has the least modulus (1 - r^2) sin(1)
    const scalar r = 0.9999;
    const scalar a1 = -2 * r * std::cos(1.0);
    const scalar sum = 1 + a1 + r * r;

    OStringStream entry;
    entry.precision(17);
    entry << "IELM (1 " << a1 << ' ' << r * r << ") (" << sum << ") (" << sum
          << ')';
    EXPECT_NEAR(
        sigmaF(parse(entry.str())) * (1 - r * r) * std::sin(1.0) / sum,
        1,
        1e-10);
}

// Each indicator bounds the finite matrix, which comes close to it
TEST(indicators, AreTheLimitsOfToeplitzMatrices)
{
    std::vector<method> methods(certifiedMethods());
    methods.push_back(parse("GBDF 5 1"));
    methods.push_back(parse("SIELM 9 2"));

    for (const method& m : methods)
    {
        SCOPED_TRACE(m.name());

        // A root of a near the circle makes for long kernels
        const label n = rootRadius(m.aD()) > 0.98 ? 1200 : 500;

        const denseMatrix B(symmetricPart(implicitKernels(m, n)));
        EXPECT_TRUE(eigenvaluesExceed(B, lambdaI(m) - 1e-10));
        EXPECT_FALSE(eigenvaluesExceed(B, lambdaI(m) + 5e-3));

        EXPECT_TRUE(normIsBelow(explicitKernels(m, n), sigmaE(m) + 1e-10));
        EXPECT_FALSE(normIsBelow(explicitKernels(m, n), 0.995 * sigmaE(m)));

        // The slowest to converge, since its peak is only 1/parameter wide
        EXPECT_TRUE(normIsBelow(docKernels(m, n), sigmaF(m) + 1e-10));
        EXPECT_FALSE(normIsBelow(docKernels(m, n), 0.8 * sigmaF(m)));
    }
}

TEST(kernels, ConvolveWithAToTheWeights)
{
    for (const char* entry : {"Euler", "backward", "GBDF 4 2", "SIELM 5 1.5"})
    {
        const method m(parse(entry));
        const label n = 30;
        const scalarList a(m.a());

        const auto check = [&](const scalarList& kernel, scalarList expected)
        {
            scalarList product(n, scalar(0));
            forAll(product, i)
            {
                for (label j = 0; j <= min(i, a.size() - 1); ++j)
                {
                    product[i] += a[j] * kernel[i - j];
                }
            }
            expected.resize(n, 0);
            expectClose(product, expected, 1e-13);
        };
        check(docKernels(m, n), {1.0});
        check(implicitKernels(m, n), m.b());
        check(explicitKernels(m, n), m.c());
    }
}

TEST(kernels, SumToOneAtEveryOrder)
{
    for (const method& m : certifiedMethods())
    {
        long double sum = 0;
        for (const scalar value : docKernels(m, 10000))
        {
            sum += value;
        }
        EXPECT_NEAR(sum, 1, 1e-13) << m.name();
    }
}

TEST(modelEquation, EulerHasTheClosedForm)
{
    const method m(parse("Euler"));
    EXPECT_NEAR(
        spectralRadius(m, complex(-3, 0), complex(2, 4)), 5.0 / 4, 1e-15);
    EXPECT_EQ(spectralRadius(m, none, none), 1);
    EXPECT_EQ(spectralRadius(m, none, complex(-1, 0)), 0);
    EXPECT_GT(spectralRadius(m, complex(1, 0), none), 1e10);
}

TEST(modelEquation, RadiusIsTheGrowthOfTheRecurrence)
{
    std::mt19937 generator(7);
    std::uniform_real_distribution<scalar> random(-1, 1);

    for (const char* entry :
         {"backward",
          "GBDF 5 1",
          "GBDF 4",
          "SIELM 6 3",
          "SIELM 9 2",
          "IELM (1) (0.5 0.5) (1.5 -0.5)"})
    {
        for (const scalar size : {0.1, 1.0, 10.0, 1e4, 1e8})
        {
            const method m(parse(entry));
            const scalar re = size * random(generator);
            const scalar im = size * random(generator);
            const scalar radius =
                spectralRadius(m, complex(-size, 0), complex(re, im));
            EXPECT_NEAR(radius / observedGrowth(m, -size, {re, im}), 1, 1e-3)
                << entry << ", " << size;
        }
    }
}

TEST(modelEquation, SmallStepsFollowTheExponential)
{
    for (const method& m : certifiedMethods())
    {
        EXPECT_NEAR(
            spectralRadius(m, complex(-1e-6, 0), complex(0, 1e-6)),
            std::exp(-1e-6),
            1e-15)
            << m.name();
    }
}

TEST(modelEquation, StiffSIELMHasTheClosedForm)
{
    // With zExplicit = -r zImplicit, both infinite, the characteristic equation
    // at zeta = -1 says that r is the intensity of the paper's table
    for (label k = 2; k <= 9; ++k)
    {
        const method m(parse("SIELM " + name(k)));
        const scalar z = 1e8;
        EXPECT_NEAR(
            spectralRadius(m, complex(-z, 0), complex(-z * intensity(m), 0)),
            1,
            1e-7)
            << m.name();
    }
}

TEST(modelEquation, ErrorConstantsAreTheClassicalOnes)
{
    for (label k = 2; k <= 5; ++k)
    {
        const method bdf("GBDF", k, 1);
        EXPECT_NEAR(implicitErrorConstant(bdf), -1.0 / (k + 1), 1e-15);
        EXPECT_NEAR(explicitErrorConstant(bdf), k / (k + 1.0), 1e-15);
    }

    // The trapezoidal rule and Adams-Bashforth 2, with a step to spare
    const method m(parse("IELM (1 0 0) (0.5 0.5) (1.5 -0.5)"));
    EXPECT_NEAR(implicitErrorConstant(m), -1.0 / 12, 1e-15);
    EXPECT_NEAR(explicitErrorConstant(m), 5.0 / 12, 1e-15);
}

TEST(modelEquation, ExplicitLimitsAreTheClassicalOnes)
{
    EXPECT_NEAR(explicitLimit(parse("Euler"), 0.25), 0.75, 1e-12);
    EXPECT_NEAR(explicitLimit(parse("GBDF 3 1"), 1e-9), 0.634, 1e-3);

    // Adams-Bashforth 3
    EXPECT_NEAR(
        explicitLimit(parse("IELM (12) (12) (23 -16 5)"), 1e-9), 0.7236, 1e-4);
}

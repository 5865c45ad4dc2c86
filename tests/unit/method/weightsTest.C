// SPDX-License-Identifier: GPL-3.0-or-later

// The weights, against the paper's printed formulas and the order conditions

#include "samples.H"

#include "differencePolynomial.H"

using namespace Foam;
using namespace Foam::ielm;

namespace
{

// One weight: a polynomial in the parameter, over a denominator
typedef std::pair<std::vector<scalar>, scalar> formula;

void expectPrinted(
    const word& family,
    scalarList (method::*weights)() const,
    const std::vector<formula>& formulas)
{
    for (const scalar parameter : {1.0, 2.0, 5.5, 8.3, 20.0})
    {
        const method m(family, label(formulas.size()), parameter);
        SCOPED_TRACE(m.name());

        scalarList expected;
        for (const formula& f : formulas)
        {
            expected.append(printed(parameter, f.first) / f.second);
        }
        expectClose((m.*weights)(), expected);
    }
}

// The terms of a sum that should vanish
struct residual
{
    long double sum = 0;
    long double size = 0;

    void add(const long double term)
    {
        sum += term;
        size += std::abs(term);
    }
};

// What the method leaves for u = t^q, with level n at t = 0 and a unit step
residual defect(const method& m, const bool implicit, const int q)
{
    const scalarList a(m.a());
    const scalarList w(implicit ? m.b() : m.c());

    residual r;
    forAll(a, j)
    {
        const long double t = -j;
        r.add(a[j] * (std::pow(t, q) - std::pow(t - 1, q)));
        r.add(-w[j] * (q * std::pow(implicit ? t : t - 1, q - 1)));
    }
    return r;
}

} // namespace

// clang-format off

TEST(weights, GBDF2IsAsPrinted)
{
    expectPrinted("GBDF", &method::a, {{{2, 1}, 2}, {{-2, 1}, 2}});
    expectPrinted("GBDF", &method::b, {{{1, 0}, 1}, {{-1, 1}, 1}});
    expectPrinted("GBDF", &method::c, {{{1, 1}, 1}, {{-1, 0}, 1}});
}

TEST(weights, GBDF3IsAsPrinted)
{
    expectPrinted("GBDF", &method::a,
        {{{3, 6, 2}, 6}, {{-6, -6, 5}, 6}, {{3, 0, -1}, 6}});
    expectPrinted("GBDF", &method::b,
        {{{1, 1, 0}, 2}, {{-1, 0, 1}, 1}, {{1, -1, 0}, 2}});
    expectPrinted("GBDF", &method::c,
        {{{1, 3, 2}, 2}, {{-1, -2, 0}, 1}, {{1, 1, 0}, 2}});
}

TEST(weights, GBDF4IsAsPrinted)
{
    expectPrinted("GBDF", &method::a,
        {{{2, 9, 11, 3}, 12}, {{-6, -21, -9, 13}, 12},
         {{6, 15, -3, -5}, 12}, {{-2, -3, 1, 1}, 12}});
    expectPrinted("GBDF", &method::b,
        {{{1, 3, 2, 0}, 6}, {{-1, -2, 1, 2}, 2},
         {{1, 1, -2, 0}, 2}, {{-1, 0, 1, 0}, 6}});
    expectPrinted("GBDF", &method::c,
        {{{1, 6, 11, 6}, 6}, {{-1, -5, -6, 0}, 2},
         {{1, 4, 3, 0}, 2}, {{-1, -3, -2, 0}, 6}});
}

TEST(weights, GBDF5IsAsPrinted)
{
    expectPrinted("GBDF", &method::a,
        {{{5, 40, 105, 100, 24}, 120}, {{-10, -70, -135, -25, 77}, 60},
         {{15, 90, 120, -45, -43}, 60}, {{-10, -50, -45, 25, 17}, 60},
         {{5, 20, 15, -10, -6}, 120}});
    expectPrinted("GBDF", &method::b,
        {{{1, 6, 11, 6, 0}, 24}, {{-1, -5, -5, 5, 6}, 6},
         {{1, 4, 1, -6, 0}, 4}, {{-1, -3, 1, 3, 0}, 6},
         {{1, 2, -1, -2, 0}, 24}});
    expectPrinted("GBDF", &method::c,
        {{{1, 10, 35, 50, 24}, 24}, {{1, 9, 26, 24, 0}, -6},
         {{1, 8, 19, 12, 0}, 4}, {{1, 7, 14, 8, 0}, -6},
         {{1, 6, 11, 6, 0}, 24}});
}

TEST(weights, SIELM2To6AreAsPrinted)
{
    expectPrinted("SIELM", &method::a, {{{2, 1}, 2}, {{-2, 1}, 2}});
    expectPrinted("SIELM", &method::a,
        {{{6, 6, -1}, 6}, {{-12, 0, 5}, 6}, {{3, -3, 1}, 3}});
    expectPrinted("SIELM", &method::a,
        {{{12, 18, -6, 1}, 12}, {{-36, -18, 36, -5}, 12},
         {{36, -18, -18, 13}, 12}, {{-4, 6, -4, 1}, 4}});
    expectPrinted("SIELM", &method::a,
        {{{60, 120, -60, 20, -3}, 60}, {{-240, -240, 420, -120, 17}, 60},
         {{360, 0, -540, 360, -43}, 60}, {{-240, 240, 60, -200, 77}, 60},
         {{5, -10, 10, -5, 1}, 5}});
    expectPrinted("SIELM", &method::a,
        {{{60, 150, -100, 50, -15, 2}, 60},
         {{-300, -450, 800, -350, 100, -13}, 60},
         {{600, 300, -1600, 1200, -300, 37}, 60},
         {{-600, 300, 1000, -1400, 600, -63}, 60},
         {{300, -450, 100, 350, -325, 87}, 60},
         {{-6, 15, -20, 15, -6, 1}, 6}});
}

// clang-format on

TEST(weights, SIELMHasThePrintedCharacteristicPolynomials)
{
    for (label k = 2; k <= 9; ++k)
    {
        const scalar gamma = 2.7;
        const method m("SIELM", k, gamma);
        const scalarList b(m.b()), c(m.c());

        for (const scalar z : {-3.0, -1.0, -0.4})
        {
            const scalar rhoB = z * std::pow(gamma * z - gamma + 1, k - 1);
            const scalar rhoC =
                rhoB - std::pow(gamma, k - 1) * std::pow(z - 1, k);
            EXPECT_NEAR(z * printed(z, {b.begin(), b.end()}) / rhoB, 1, 1e-13);
            EXPECT_NEAR(printed(z, {c.begin(), c.end()}) / rhoC, 1, 1e-13);
        }
    }
}

TEST(weights, ParameterOneIsClassicalBDF)
{
    const method m("GBDF", 4, 1);
    expectClose(m.aD(), {1, 1.0 / 2, 1.0 / 3, 1.0 / 4});
    expectClose(m.b(), {1, 0, 0, 0});
    expectClose(m.c(), {4, -6, 4, -1});
}

TEST(weights, OrderConditionsHoldForRandomParameters)
{
    for (const method& m : randomMethods(100))
    {
        for (int q = 1; q <= m.order(); ++q)
        {
            for (const bool implicit : {true, false})
            {
                const residual r(defect(m, implicit, q));
                EXPECT_LE(std::abs(r.sum), 1e-14 * r.size)
                    << m.name() << ", " << q;
            }
        }
    }
}

// The weights above cancel to 1e-13, so this is the sharper test at order 9
TEST(weights, DifferenceFormIsAccurateToRoundOff)
{
    for (const method& m : randomMethods(1000))
    {
        SCOPED_TRACE(m.name());
        ASSERT_EQ(m.aD()[0], 1);
        ASSERT_EQ(m.bD()[0], 1);
        ASSERT_EQ(m.cD()[0], 1);

        // u = exp(st), slow enough for the truncation error to be below 1e-16
        const wideScalar s =
            std::pow(1e-17, 1.0 / m.order()) / (m.parameter() + 1);
        const wideScalar D = -std::expm1(-s);
        const wideScalar b = evaluate(m.bD(), D).real();
        EXPECT_NEAR(evaluate(m.aD(), D).real() * D / (s * b), 1, 1e-15);
        EXPECT_NEAR(evaluate(m.cD(), D).real() * (1 - D) / b, 1, 1e-15);
    }
}

TEST(weights, LeastParameterIsWhereAOrBStopsBeingSchur)
{
    // GBDF is limited by a root of b at -1
    for (label k = 2; k <= 5; ++k)
    {
        const method m("GBDF", k, method::leastParameter("GBDF", k) + 1e-12);
        EXPECT_NEAR(evaluate(m.bD(), 2).real(), 0, 1e-7);
    }
    EXPECT_NEAR(method::leastParameter("GBDF", 3), std::sqrt(0.5), 2e-9);

    // SIELM by its b up to order 4, and then by the paper's limits for a
    const scalar least[] = {
        0.5, 0.5, 0.5, 0.647518, 0.830364, 1.02816, 1.23687, 1.45371};
    for (label k = 2; k <= 9; ++k)
    {
        EXPECT_NEAR(method::leastParameter("SIELM", k), least[k - 2], 5e-6);
    }
}

TEST(weights, WholeValidRangeIsZeroStable)
{
    for (const method& m : randomMethods(method::greatestParameter))
    {
        EXPECT_TRUE(isSchur(m.aD())) << m.name();
        EXPECT_TRUE(isSchur(m.bD())) << m.name();
    }
}

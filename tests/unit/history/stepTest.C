// SPDX-License-Identifier: GPL-3.0-or-later

// The filter under steps that vary

#include "series.H"

#include <functional>

namespace Foam
{
namespace ielm
{
namespace
{

typedef std::function<scalar(label)> stepSizes;

//- The greatest errors, over steps first to last, of the derivative of a
//  polynomial and of the extrapolation of that derivative
scalar polynomialError(
    const method& m,
    const label degree,
    const stepSizes& sizes,
    const label first,
    const label last)
{
    scalar span = 0;
    for (label n = 1; n <= last; ++n)
    {
        span += sizes(n);
    }
    const auto x = [&](const scalar t)
    {
        return std::pow(t, degree);
    };
    const auto slope = [&](const scalar t)
    {
        return degree * std::pow(t, degree - 1);
    };

    filter weights(m);
    series values(weights, x(-1));
    series slopes(weights, slope(-1));
    scalar t = -1;
    scalar error = 0;
    for (label n = 1; n <= last; ++n)
    {
        const scalar step = 2 * sizes(n) / span;
        t += step;
        weights.weigh(step);
        if (n >= first)
        {
            const scalar derivative = weights.rate() * (x(t) - values.origin());
            error = max(error, mag(derivative - slope(t)));
            error = max(error, mag(slopes.ahead() - slope(t)));
        }
        values.take(x(t));
        slopes.take(slope(t));
        weights.advance();
    }
    return error;
}

//- The steps in which a filter forgets. Certified GBDF 5 rings for long, as
//  its b has roots of modulus 0.99.
label span(const method& m)
{
    const bool rings = m.name() == "GBDF 5 20";
    return label(m.order() * filter(m).memory()) * (rings ? 6 : 1) + 5;
}

TEST(Steps, SmoothOnesAreExactOnPolynomials)
{
    for (const method& m : allFamilies())
    {
        const label n = span(m);
        const auto sizes = [=](label i)
        {
            return 1 + 0.3 * sin(0.3 * i / n);
        };
        for (label degree = 1; degree <= m.order(); ++degree)
        {
            EXPECT_LT(polynomialError(m, degree, sizes, 4 * n, 12 * n), 1e-9)
                << m.name() << ", degree " << degree;
        }
    }
}

TEST(Steps, SmallJumpsAreExactOnPolynomials)
{
    for (const method& m : allFamilies())
    {
        const label n = span(m);
        const scalar jump = 0.02 / filter(m).memory();
        const auto sizes = [=](label i)
        {
            return 1 + jump * (i / n % 2);
        };
        EXPECT_LT(polynomialError(m, m.order(), sizes, 4 * n, 8 * n), 1e-9)
            << m.name();
    }
}

TEST(Steps, AnyJumpIsExactOnLinesAndThenRecovers)
{
    for (const method& m : allFamilies())
    {
        const label n = span(m);
        for (const scalar ratio : {0.01, 0.2, 0.8, 2.0, 10.0})
        {
            const auto sizes = [=](label i)
            {
                return i < 4 * n ? 1 : ratio;
            };
            EXPECT_LT(polynomialError(m, 1, sizes, 1, 8 * n), 1e-9)
                << m.name() << ", ratio " << ratio;
            EXPECT_LT(
                polynomialError(m, m.order(), sizes, 12 * n, 13 * n), 1e-8)
                << m.name() << ", ratio " << ratio;
        }
    }
}

TEST(Steps, ParameterOneIsVariableCoefficientBDF)
{
    std::mt19937 generator(3);
    std::uniform_real_distribution<scalar> draw(-1, 1);

    for (label k = 2; k <= 5; ++k)
    {
        filter weights(method("GBDF", k, 1));
        series past(weights, 0);
        std::vector<scalar> t{0}, x{0};
        for (label n = 1; n < 60; ++n)
        {
            // The higher the order, the sooner the correction meets its bound
            const scalar step =
                1 + 0.16 * std::pow(0.4, k - 2) * draw(generator);
            t.push_back(t.back() + step);
            x.push_back(draw(generator));
            weights.weigh(step);

            // Lagrange's polynomial through the k old values, and the slope
            // of the one through the new value as well
            scalar ahead = 0;
            scalar slope = 0;
            for (label i = n - k; n > 2 * k && i < n; ++i)
            {
                scalar basis = 1;
                for (label j = n - k; j < n; ++j)
                {
                    basis *= j == i ? 1 : (t[n] - t[j]) / (t[i] - t[j]);
                }
                ahead += basis * x[i];
                slope += (x[n] - basis * x[i]) / (t[n] - t[i]);
            }
            if (n > 2 * k)
            {
                ASSERT_NEAR(past.ahead(), ahead, 1e-11) << k << ", " << n;
                ASSERT_NEAR(
                    weights.rate() * (x[n] - past.origin()), slope, 1e-11)
                    << k << ", " << n;
            }
            past.take(x[n]);
            weights.advance();
        }
    }
}

//- Growth and fall at many rates, single jumps, saw teeth and random steps
std::vector<std::pair<std::string, stepSizes>> roughSequences()
{
    std::vector<std::pair<std::string, stepSizes>> all;
    for (const scalar r : {0.5, 0.8, 0.95, 0.99, 1.01, 1.05, 1.2, 2.0})
    {
        all.emplace_back(
            "ratio " + name(r),
            [=](label n)
            { return std::pow(r, min(n, label(60 / log(r) / sign(r - 1)))); });
    }
    for (const scalar r : {1e-3, 1e-2, 0.1, 0.3, 10.0, 1e3})
    {
        all.emplace_back(
            "jump " + name(r), [=](label n) { return n < 40 ? 1 : r; });
        all.emplace_back(
            "one in 25 " + name(r), [=](label n) { return n % 25 ? 1 : r; });
    }
    all.emplace_back(
        "saw", [](label n) { return std::pow(1.2, scalar(n % 30)); });
    all.emplace_back(
        "random", [](label n) { return std::exp(std::sin(scalar(n) * n)); });
    return all;
}

TEST(Steps, RateStaysNearTheReciprocalStep)
{
    for (const method& m : allFamilies())
    {
        for (const auto& sequence : roughSequences())
        {
            filter weights(m, 1);
            scalar longest = 1;
            scalar least = GREAT;
            scalar most = 0;
            for (label n = 1; n <= 300; ++n)
            {
                weights.weigh(sequence.second(n));
                const scalar scaled = weights.rate() * sequence.second(n);
                ASSERT_TRUE(std::isfinite(scaled));

                // The filter may still see an earlier, longer step
                longest = max(longest, sequence.second(n));
                least = min(least, weights.rate() * longest);
                most = max(most, scaled);
                weights.advance();
            }
            EXPECT_GT(least, 0.1) << m.name() << ", " << sequence.first;
            EXPECT_LT(most, 10) << m.name() << ", " << sequence.first;
        }
    }
}

TEST(Steps, StiffModelGrowsNoFasterThanTheStep)
{
    for (const method& m : certifiedMethods())
    {
        // These two are unstable at 0.75 even with equal steps
        const bool weak = m.family() == "GBDF" && m.order() > 3;
        const scalar share = weak ? std::sqrt(0.5) : 0.75;

        for (const auto& sequence : roughSequences())
        {
            // Several stiffnesses share the weights
            const scalarList stiffness{1e-2, 1, 1e2, 1e6, 1e40};
            filter weights(m, 1);
            history past(weights, stiffness.size());
            past.level(0) = 1;

            scalarList u(stiffness.size()), ahead(stiffness.size());
            scalar most = 0;
            scalar growth = 1;
            for (label n = 1; n <= 600; ++n)
            {
                growth = max(growth, sequence.second(n));
                weights.weigh(sequence.second(n));
                past.predict(ahead, u);
                forAll(u, i)
                {
                    u[i] = (weights.rate() * u[i]
                            + share * stiffness[i] * ahead[i])
                        / (weights.rate() + stiffness[i]);
                    most = max(most, mag(u[i]) / growth);
                }
                past.push(u);
                weights.advance();
            }
            EXPECT_LT(most, 2) << m.name() << ", " << sequence.first;
        }
    }
}

void expectSameWeights(const filter& a, const filter& b)
{
    EXPECT_EQ(a.rate(), b.rate()) << a.scheme().name();
    EXPECT_TRUE(a.base() == b.base()) << a.scheme().name();
    EXPECT_TRUE(a.extrapolation() == b.extrapolation()) << a.scheme().name();
}

TEST(Steps, WeightsReturnToTheConstantOnes)
{
    for (const method& m : allFamilies())
    {
        filter constant(m, 0.5);
        constant.weigh(0.5);
        for (filter weights : {filter(m), filter(m, 0.1), filter(m, 30)})
        {
            for (label n = 30 * span(m); n > 0; --n)
            {
                weights.weigh(0.5);
                weights.advance();
            }
            weights.weigh(0.5);
            expectSameWeights(weights, constant);
        }
    }
}

TEST(Steps, FilterIsWrittenAndReadExactly)
{
    const unsigned int usual = IOstream::defaultPrecision(17);
    for (const method& m : allFamilies())
    {
        filter weights(m);
        for (label n = 1; n < 30; ++n)
        {
            dictionary written;
            weights.write(written);
            OStringStream text;
            written.write(text, false);
            filter copy(m);
            copy.read(dictionary(IStringStream(text.str())()));

            const scalar step = n < 20 ? 1 / (7 + sin(scalar(n))) : 1.0 / 7;
            weights.weigh(step);
            copy.weigh(step);
            expectSameWeights(copy, weights);
            weights.advance();
        }
    }
    IOstream::defaultPrecision(usual);
}

} // namespace
} // namespace ielm
} // namespace Foam

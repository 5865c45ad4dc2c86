// SPDX-License-Identifier: GPL-3.0-or-later

// The filter form at equal steps, against the recurrence as it is printed

#include "series.H"

#include <deque>

namespace Foam
{
namespace ielm
{
namespace
{

//- The model problem with the paper's weights, from a past of zeros
class printedProblem
{
    const scalarList a_, b_, c_;
    const scalar damping_, growth_;
    std::deque<scalar> u_, source_;

public:
    printedProblem(const method& m, const scalar damping, const scalar growth)
        : a_(m.a()),
          b_(m.b()),
          c_(m.c()),
          damping_(damping),
          growth_(growth),
          u_(m.steps(), 0),
          source_(m.steps(), 0)
    {
    }

    scalar step(const scalar size, const scalar source, const scalar noise = 0)
    {
        u_.push_front(0);
        source_.push_front(source);
        scalar residual = 0;
        forAll(a_, j)
        {
            residual += b_[j] * (source_[j] - damping_ * u_[j])
                + c_[j] * growth_ * u_[j + 1]
                - a_[j] * (u_[j] - u_[j + 1]) / size;
        }
        return u_[0] = residual / (a_[0] / size + b_[0] * damping_) + noise;
    }
};

constexpr scalar damping = 5;
constexpr scalar growth = 1;

//- The greatest error against u = sin(4t) from t = 12 to 14
template<class Problem>
scalar lateError(Problem& problem, const scalar step, const scalar noise)
{
    std::mt19937 generator(7);
    std::uniform_real_distribution<scalar> draw(-1, 1);

    scalar error = 0;
    for (label n = 1; n * step < 14; ++n)
    {
        const scalar t = n * step;
        const scalar source = 4 * cos(4 * t) + (damping - growth) * sin(4 * t);
        const scalar u = problem.step(step, source, noise * draw(generator));
        error = t > 12 ? max(error, mag(u - sin(4 * t))) : 0;
    }
    return error;
}

scalar filterError(const method& m, const scalar step, const scalar noise = 0)
{
    modelProblem problem(filter(m), 0, damping, growth);
    return lateError(problem, step, noise);
}

TEST(Recurrence, EqualsThePrintedOneWhereThatIsWellConditioned)
{
    for (const method& m : allFamilies())
    {
        if (m.order() > 4 && m.parameter() > 1)
        {
            continue;
        }
        modelProblem ours(filter(m, 0.05), 0, damping, growth);
        printedProblem printed(m, damping, growth);
        for (label n = 1; n <= 200; ++n)
        {
            const scalar source = cos(0.3 * n) + (n % 7 == 0);
            ASSERT_NEAR(
                ours.step(0.05, source), printed.step(0.05, source), 1e-11)
                << m.name() << ", step " << n;
        }
    }
}

TEST(Recurrence, EverySchemeHasItsOrder)
{
    for (const method& m : certifiedMethods())
    {
        const scalar fall = filterError(m, 0.004) / filterError(m, 0.002);
        EXPECT_NEAR(std::log2(fall), m.order(), 0.5) << m.name();
    }
}

TEST(Recurrence, NinthOrderToleratesNoiseThatRuinsThePrintedForm)
{
    const method m = parse("SIELM 9");
    EXPECT_LT(filterError(m, 0.001), 1e-10);
    EXPECT_LT(filterError(m, 0.001, 1e-10), 1e-8);

    printedProblem printed(m, damping, growth);
    EXPECT_GT(lateError(printed, 0.001, 1e-10), 1e-2);
}

TEST(Recurrence, TreatsEveryNumberOfALongListAlike)
{
    // Longer than a block, and pushed in two uneven parts
    const label size = 700;
    const label cut = 301;
    filter weights(parse("SIELM 5"), 0.1);
    history many(weights, size);
    series one(weights, 0);

    scalarList values(size), ahead(size), origin(size);
    for (label n = 0; n < 20; ++n)
    {
        forAll(values, i)
        {
            values[i] = (i + 1) * cos(scalar(n));
        }
        many.push(SubList<scalar>(values, cut));
        many.push(SubList<scalar>(values, size - cut, cut), cut);
        one.take(cos(scalar(n)));
    }
    weights.weigh(0.1);
    many.predict(ahead, origin);
    forAll(values, i)
    {
        ASSERT_NEAR(ahead[i] / (i + 1), one.ahead(), 1e-12);
        ASSERT_NEAR(origin[i] / (i + 1), one.origin(), 1e-12);
    }
}

//- Feed samples of x up to t = 0 to one filter, refit them to another with a
//  long past, and give the error of its next extrapolation
template<class Function>
scalar refitError(const method& m, const Function& x, label& degree)
{
    const scalar step = 0.01;
    const label count = label(4 * m.parameter()) + 2 * m.order();

    filter young(m);
    series past(young, x(-count * step));
    for (label n = 1 - count; n <= 0; ++n)
    {
        young.weigh(step);
        past.take(x(n * step));
        young.advance();
    }

    const filter old(m, step / 2);
    degree = past.refit(young.modesFor(old));
    young = old;
    young.weigh(step / 2);
    return mag(past.ahead() - x(step / 2));
}

TEST(Refit, IsExactOnPolynomials)
{
    for (const method& m : certifiedMethods())
    {
        // The terms of an exponential, which fall as a smooth signal's do
        const auto x = [&](const scalar t)
        {
            scalar sum = 1;
            for (label q = m.order() - 1; q > 0; --q)
            {
                sum = 1 + sum * 2 * t / q;
            }
            return sum;
        };
        label degree = 0;
        EXPECT_LT(refitError(m, x, degree), 1e-12) << m.name();
        EXPECT_EQ(degree, m.order() - 1) << m.name();
    }
}

TEST(Refit, LeavesOutDegreesThatHoldOnlyNoise)
{
    // A line with noise, in many cells
    const method m = parse("SIELM 9");
    const label size = 300;
    std::mt19937 generator(11);
    std::uniform_real_distribution<scalar> noise(-1e-6, 1e-6);

    filter weights(m);
    history past(weights, size);
    scalarField values(size);
    for (label n = 1; n <= 40; ++n)
    {
        for (scalar& value : values)
        {
            value = 0.01 * n + noise(generator);
        }
        weights.weigh(0.01);
        past.push(values);
        weights.advance();
    }

    const filter old(m, 0.01);
    EXPECT_LE(past.refit(weights.modesFor(old)), 3);
    weights = old;
    weights.weigh(0.01);
    past.extrapolate(values);
    for (const scalar value : values)
    {
        ASSERT_NEAR(value, 0.41, 1e-5);
    }
}

} // namespace
} // namespace ielm
} // namespace Foam

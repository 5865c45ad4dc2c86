// SPDX-License-Identifier: GPL-3.0-or-later

// Methods to test, and ways to compare them

#ifndef ielm_samples_H
#define ielm_samples_H

#include <gtest/gtest.h>

#include "StringStream.H"
#include "method.H"

#include <random>
#include <vector>

namespace Foam
{
namespace ielm
{

inline method parse(const std::string& entry)
{
    IStringStream is(entry);
    return method::read(is);
}

//- Every GBDF and SIELM scheme at its certified parameter
inline std::vector<method> certifiedMethods()
{
    std::vector<method> methods;
    for (const word family : {"GBDF", "SIELM"})
    {
        for (label k = 2; k <= method::greatestOrder(family); ++k)
        {
            methods.push_back(parse(family + " " + name(k)));
        }
    }
    return methods;
}

//- Every scheme at several seeded parameters, up to the given one
inline std::vector<method> randomMethods(const scalar greatest)
{
    std::mt19937 generator(1729);
    std::uniform_real_distribution<scalar> fraction(0.001, 1);

    std::vector<method> methods;
    for (const method& m : certifiedMethods())
    {
        const scalar least = method::leastParameter(m.family(), m.order());
        for (int i = 0; i < 20; ++i)
        {
            methods.push_back(m.withParameter(
                least * std::pow(greatest / least, fraction(generator))));
        }
    }
    return methods;
}

//- Equality to a fraction of the largest expected value
inline void expectClose(
    const scalarList& actual,
    const scalarList& expected,
    const scalar tolerance = 1e-14)
{
    ASSERT_EQ(actual.size(), expected.size());

    scalar size = 0;
    for (const scalar value : expected)
    {
        size = max(size, mag(value));
    }
    forAll(expected, j)
    {
        EXPECT_NEAR(actual[j], expected[j], tolerance * size) << "term " << j;
    }
}

//- A polynomial as the paper prints it, highest power first
inline scalar printed(const scalar x, const std::vector<scalar>& coefficients)
{
    long double value = 0;
    for (const scalar coefficient : coefficients)
    {
        value = value * x + coefficient;
    }
    return value;
}

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

#ifndef ielm_bisection_H
#define ielm_bisection_H

#include "scalar.H"

namespace Foam
{
namespace ielm
{

//- The point, to round-off, above which a condition holds. It must hold at
//  upper. If it holds throughout, the result is lower.
template<class Condition>
scalar onset(scalar lower, scalar upper, const Condition& holds)
{
    const scalar resolution = SMALL * upper;
    while (upper - lower > resolution)
    {
        const scalar middle = (lower + upper) / 2;
        (holds(middle) ? upper : lower) = middle;
    }
    return lower;
}

} // namespace ielm
} // namespace Foam

#endif

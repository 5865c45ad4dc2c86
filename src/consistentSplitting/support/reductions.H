// SPDX-License-Identifier: GPL-3.0-or-later

// Reduces a struct of named scalars over the ranks, each apart, in one message

#ifndef ielm_reductions_H
#define ielm_reductions_H

#include "PstreamReduceOps.H"
#include "FixedList.H"

#include <cstring>

namespace Foam
{
namespace ielm
{

template<class Scalars, class Operation>
void reduceEach(Scalars& values, const Operation& operation)
{
    typedef FixedList<scalar, sizeof(Scalars) / sizeof(scalar)> message;
    if (!Pstream::parRun())
    {
        return;
    }

    message all;
    std::memcpy(all.data(), &values, sizeof(values));
    reduce(
        all,
        [&](message a, const message& b)
        {
            forAll(a, i)
            {
                a[i] = operation(a[i], b[i]);
            }
            return a;
        });
    std::memcpy(static_cast<void*>(&values), all.cdata(), sizeof(values));
}

} // namespace ielm
} // namespace Foam

#endif

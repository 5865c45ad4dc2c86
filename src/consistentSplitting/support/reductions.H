// SPDX-License-Identifier: GPL-3.0-or-later

// Reduces a struct of named scalars over the ranks, each apart, in one message

#ifndef ielm_reductions_H
#define ielm_reductions_H

#include "PstreamReduceOps.H"
#include "tensor.H"

#include <cstring>

namespace Foam
{
namespace ielm
{

template<template<class> class Operation, class Scalars>
void reduceEach(Scalars& values)
{
    // The longest list that all releases send without a size in front
    tensor message(Zero);
    static_assert(sizeof(values) <= sizeof(message), "too many scalars");

    std::memcpy(message.begin(), &values, sizeof(values));
    reduce(message, Operation<tensor>());
    std::memcpy(static_cast<void*>(&values), message.begin(), sizeof(values));
}

} // namespace ielm
} // namespace Foam

#endif

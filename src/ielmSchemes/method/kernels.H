// SPDX-License-Identifier: GPL-3.0-or-later

// The first terms of the paper's convolution kernels

#ifndef ielm_kernels_H
#define ielm_kernels_H

#include "method.H"

namespace Foam
{
namespace ielm
{

//- The discrete orthogonal convolution (DOC) kernels: the series of 1/a
scalarList docKernels(const method& scheme, label count);

//- The composited kernels b-hat: the series of b/a
scalarList implicitKernels(const method& scheme, label count);

//- The composited kernels c-hat: the series of c/a
scalarList explicitKernels(const method& scheme, label count);

} // namespace ielm
} // namespace Foam

#endif

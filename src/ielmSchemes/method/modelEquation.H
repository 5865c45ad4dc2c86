// SPDX-License-Identifier: GPL-3.0-or-later

// What a method does to the linear equation u' = (zImplicit + zExplicit) u/tau

#ifndef ielm_modelEquation_H
#define ielm_modelEquation_H

#include "complex.H"
#include "method.H"

namespace Foam
{
namespace ielm
{

//- The largest factor by which a solution grows in a step, when the term in
//  zImplicit takes the weights b and the one in zExplicit the weights c
scalar spectralRadius(
    const method& scheme, const complex& zImplicit, const complex& zExplicit);

//- How far the explicit half is stable along the imaginary axis: the least y
//  at which zExplicit = iy grows by more than the given fraction a step.
//  Many schemes grow a little even at small y, so the fraction cannot be 0.
scalar explicitLimit(const method& scheme, scalar growth = 1e-3);

//- C in the residual C tau^p u^(p+1) that a smooth solution leaves in the
//  implicit half, where p is the order
scalar implicitErrorConstant(const method& scheme);

//- The same for the explicit half
scalar explicitErrorConstant(const method& scheme);

} // namespace ielm
} // namespace Foam

#endif

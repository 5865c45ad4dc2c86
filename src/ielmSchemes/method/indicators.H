// SPDX-License-Identifier: GPL-3.0-or-later

// The paper's stability indicators: extrema over the unit circle of the
// semi-generating functions a, b and c, and the certificate that they give.

#ifndef ielm_indicators_H
#define ielm_indicators_H

#include "method.H"

namespace Foam
{
namespace ielm
{

//- max |1/a|: how much starting and truncation errors are amplified
scalar sigmaF(const method& scheme);

//- max |c/a|: how much the explicit terms are amplified
scalar sigmaE(const method& scheme);

//- min Re(b/a): how much of the dissipation is kept
scalar lambdaI(const method& scheme);

//- The implicit-explicit controllability intensity, lambdaI/sigmaE
scalar intensity(const method& scheme);

//- Whether the intensity exceeds sqrt(2)/2, so that the paper's theorem of
//  unconditional stability applies
bool certified(const method& scheme);

//- The parameter above which GBDF or SIELM of this order is certified
scalar threshold(const word& family, label order);

} // namespace ielm
} // namespace Foam

#endif

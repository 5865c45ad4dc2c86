// SPDX-License-Identifier: GPL-3.0-or-later

// Von Neumann analysis of a scheme for convection and diffusion in one cell

#ifndef ielm_fourierModes_H
#define ielm_fourierModes_H

#include "method.H"

namespace Foam
{
namespace ielm
{

//- The greatest factor by which the scheme magnifies what it extrapolates
scalar extrapolationGain(const method& scheme);

//- The growth in a step of a wave of this frequency and viscous damping, both
//  times the step
scalar waveGrowth(
    const method& scheme, scalar frequency, scalar damping, bool implicit);

//- Nearly every multistep scheme lets the longest waves grow a little. This
//  much is a factor e in 500 cells of travel, undone by any real damping.
inline scalar harmlessGrowth(const scalar courant)
{
    return 1 + 2e-3 * min(courant, 1.0);
}

//- The Courant number up to which explicit convection is stable
scalar explicitCourantLimit(const method& scheme, scalar peclet);

} // namespace ielm
} // namespace Foam

#endif

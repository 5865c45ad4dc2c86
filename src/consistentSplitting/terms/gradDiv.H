// SPDX-License-Identifier: GPL-3.0-or-later

// The term grad(nu div(U)) of the paper's pressure equation. It takes out of
// the viscous term what is due to U's divergence, which then decays by
// diffusion.

#ifndef ielm_gradDiv_H
#define ielm_gradDiv_H

#include "pressureBoundary.H"

namespace Foam
{
namespace ielm
{

//- Turn div(U) in the cells into nu div(U), with its boundary values
void timesViscosity(
    const flow& fluid,
    const cellShapes& shapes,
    const pressureBoundary& boundary,
    volScalarField& divU);

} // namespace ielm
} // namespace Foam

#endif

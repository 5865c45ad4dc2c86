// SPDX-License-Identifier: GPL-3.0-or-later

// The right side of the paper's pressure equation, on faces:
//
//     R = I(H) - |Sf| snGrad(nu d) + phi d + lambda (I(U) - phi)
//
// I interpolates and takes the flux, H is everything in the momentum equation
// but ddt(U) and grad(p), and d = div I(U) is the divergence that U is left
// with. The second term is the paper's grad-div. The last two are added by
// damping.C.

#ifndef ielm_faceForce_H
#define ielm_faceForce_H

#include "pressureEquation.H"

namespace Foam
{
namespace ielm
{

//- R += I(H) - |Sf| snGrad(nu d). H and d are given in cells. H gets
//  its boundary values here, and d is used up.
void faceForce(
    volVectorField& H,
    volScalarField& d,
    const flow& fluid,
    pressureEquation& pressure,
    surfaceScalarField& R);

} // namespace ielm
} // namespace Foam

#endif

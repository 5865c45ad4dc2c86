// SPDX-License-Identifier: GPL-3.0-or-later

// The right side of the paper's pressure equation, on faces:
//
//     R = I(H) - |Sf| snGrad(nu d) + phi d + lambda (I(U) - phi)
//
// I interpolates and takes the flux, H is everything in the momentum equation
// but ddt(U) and grad(p), and d = div I(U) is the divergence that U is left
// with. The second term is the paper's grad-div. The third does for convection
// what that does for diffusion: it takes d's own transport out of the
// pressure, where it would be explicit. The last stands for Rhie-Chow, and is
// added by damping.C.

#ifndef ielm_faceForce_H
#define ielm_faceForce_H

#include "gradients.H"
#include "pressureBoundary.H"

namespace Foam
{
namespace ielm
{

//- R = I(H) - |Sf| snGrad(nu d) + phi d, where phi may be null. H and d
//  are given in cells, and get their boundary values here.
void faceForce(
    volVectorField& H,
    volScalarField& d,
    const flow& fluid,
    const surfaceScalarField* phi,
    const pressureBoundary& boundary,
    gradients<scalar>& gradient,
    surfaceScalarField& R);

} // namespace ielm
} // namespace Foam

#endif

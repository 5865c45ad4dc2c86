// SPDX-License-Identifier: GPL-3.0-or-later

// The pressure equation under the homogeneous form of p's conditions, with
// which stability is measured

#ifndef ielm_homogeneousPressure_H
#define ielm_homogeneousPressure_H

#include "pressureMatrix.H"

namespace Foam
{
namespace ielm
{

//- Values that look random, and do not depend on the decomposition
tmp<scalarField> roughField(const fvMesh& mesh, label seed);

//- The potential whose face gradient balances the divergence of a face force
void solveHomogeneous(
    pressureMatrix& matrix,
    const surfaceScalarField& force,
    volScalarField& potential);

//- The factor by which one solve shrinks the error of the lagged
//  non-orthogonal correction
scalar correctionRadius(
    const fvMesh& mesh, space& operators, pressureMatrix& matrix);

} // namespace ielm
} // namespace Foam

#endif

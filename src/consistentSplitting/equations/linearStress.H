// SPDX-License-Identifier: GPL-3.0-or-later

// The stress of a constant or an eddy viscosity, on the left of the momentum
// equation:
//
//     -laplacian(nu, U) - div(nu dev2(T(grad(U))))
//
// It is the matrix that OpenFOAM makes, without the fields in between, and
// without a non-orthogonal correction where the mesh needs none. A constant
// viscosity has no second term, as in icoFoam.

#ifndef ielm_linearStress_H
#define ielm_linearStress_H

#include "gradients.H"
#include "settings.H"

namespace Foam
{
namespace ielm
{

class linearStress
{
    flow& flow_;
    const fvMesh& mesh_;
    gradients<vector> gradients_;

    //- Add V div(nu dev2(T(grad(U)))) to a source
    void addTransposed(const volScalarField& nu, vectorField& source) const;

public:
    linearStress(flow& fluid, const settings& given);

    //- Whether this is the case's stress, by its model and its schemes
    static bool serves(const flow& fluid, const settings& given);

    tmp<fvVectorMatrix> matrix();
};

} // namespace ielm
} // namespace Foam

#endif

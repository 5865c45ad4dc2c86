// SPDX-License-Identifier: GPL-3.0-or-later

// space's operators as single passes over the faces, where the case has Gauss
// linear schemes. For any other they are space's own.

#ifndef ielm_fusedSpace_H
#define ielm_fusedSpace_H

#include "fusedMomentum.H"

namespace Foam
{
namespace ielm
{

class fusedSpace : public space
{
    const bool gaussLinear_;
    faceCorrection<scalar> correction_;

    void schemeGradient(
        const volScalarField& p, vectorField& grad) const override;

protected:
    //- Unset if it does not serve the case
    autoPtr<fusedMomentum> momentum_;

public:
    fusedSpace(flow& fluid, const settings& given);

    //- One of these, or the plain space if the optimisation switch
    //  ielmFusedSpace is 0
    static autoPtr<space> New(flow& fluid, const settings& given);

    void followMesh() override;

    void flux(const volVectorField& U, surfaceScalarField& phi) const override;

    void convection(vectorField& g) const override;

    void addCorrection(
        const volScalarField& p,
        scalar factor,
        surfaceScalarField& phi) override;

    void addFaceForce(
        const volVectorField& H,
        const volScalarField& p,
        surfaceScalarField& R) override;

    bool assemble(
        const momentumTerms& terms,
        bool again,
        autoPtr<fvVectorMatrix>& UEqn) override;

    static int enabled;
};

} // namespace ielm
} // namespace Foam

#endif

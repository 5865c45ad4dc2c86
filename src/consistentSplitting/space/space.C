// SPDX-License-Identifier: GPL-3.0-or-later

#include "space.H"
#include "foamTypes.H"
#include "fvcDiv.H"
#include "fvmDiv.H"
#include "fvmLaplacian.H"
#include "fvmSup.H"
#include "linear.H"

namespace Foam
{
namespace ielm
{

space::space(flow& fluid, const settings& given)
    : flow_(fluid),
      mesh_(fluid.mesh),
      settings_(given),
      pSchemes(fluid.p, given.laplacianName("p")),
      shapes(fluid.p),
      central(
          given.convection != convectionTerm::none
          && isGaussLinear(fluid.convectionScheme())),
      work(mesh_),
      gaussGradient_(buildsOnGaussLinear(pSchemes.gradEntry()))
{
    shapes.report(gaussGradient_);
}


void space::followMesh()
{
    pSchemes.followMesh();
    shapes.measure(flow_.p);
}


void space::flux(const volVectorField& U, surfaceScalarField& phi) const
{
    copy(mesh_.Sf() & linearInterpolate(U), phi);
}


void space::schemeGradient(const volScalarField& p, vectorField& grad) const
{
    grad = pSchemes.grad(p)().primitiveField();
}


void space::gradient(const volScalarField& p, vectorField& grad) const
{
    schemeGradient(p, grad);
    if (gaussGradient_)
    {
        shapes.correct(grad);
    }
}


void space::convection(vectorField& g) const
{
    g = fvc::div(flow_.phi, flow_.U)().primitiveField();
}


void space::addCorrection(
    const volScalarField& p, const scalar factor, surfaceScalarField& phi)
{
    if (pSchemes.corrected())
    {
        addTo(phi, factor * mesh_.magSf() * pSchemes.correction(p));
    }
}


void space::addFaceForce(
    const volVectorField& H, const volScalarField& p, surfaceScalarField& R)
{
    const surfaceScalarField& deltaCoeffs = pSchemes.deltaCoeffs();
    surfaceScalarField snGrad(fv::snGradScheme<scalar>::snGrad(p, deltaCoeffs));

    // On a patch OpenFOAM takes the patch's distance, and not the scheme's
    forAll(mesh_.boundary(), i)
    {
        const fvPatchScalarField& face = p.boundaryField()[i];
        if (!face.coupled())
        {
            snGrad.boundaryFieldRef()[i]
                == deltaCoeffs.boundaryField()[i]
                    * (face - face.patchInternalField());
        }
    }

    addTo(R, mesh_.Sf() & linearInterpolate(H));
    addTo(R, -mesh_.magSf() * snGrad);
    addCorrection(p, -1, R);
}


tmp<fvVectorMatrix> space::viscousTerm(const volVectorField& U) const
{
    return -fvm::laplacian(
        linearInterpolate(flow_.nuEff()), U, settings_.laplacianName(U.name()));
}


bool space::assemble(
    const momentumTerms& terms, bool, autoPtr<fvVectorMatrix>& UEqn)
{
    flow_.U.boundaryFieldRef(false).updateCoeffs();
    const volVectorField& U = flow_.U;
    const dimensionedScalar rate("rate", inv(dimTime), terms.rate);

    UEqn.clear();
    UEqn.reset(
        (flow_.constantViscosity() ? viscousTerm(U) : flow_.divStress()).ptr());
    if (terms.convection)
    {
        *UEqn += fvm::div(flow_.phi, U);
    }
    *UEqn += fvm::Sp(rate, U);
    if (terms.known.size())
    {
        UEqn->source() -= mesh_.V().field() * terms.known;
    }
    return true;
}

} // namespace ielm
} // namespace Foam

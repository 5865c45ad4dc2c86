// SPDX-License-Identifier: GPL-3.0-or-later

#include "faceForce.H"
#include "drag.H"

namespace Foam
{
namespace ielm
{

void faceForce(
    volVectorField& H,
    volScalarField& d,
    const flow& fluid,
    const surfaceScalarField* phi,
    const pressureBoundary& boundary,
    gradients<scalar>& gradient,
    surfaceScalarField& R)
{
    const fvMesh& mesh = H.mesh();
    if (fluid.hasOptions())
    {
        drag::of(mesh).takeFromCells(fluid, H.primitiveFieldRef());
    }

    // d is zero where p is fixed and has no gradient elsewhere, so that in one
    // dimension grad-div cancels the viscous term to the last cell
    H.correctBoundaryConditions();
    boundary.evaluate(d, nullptr);

    // nu d = factor q
    const scalar factor = fluid.constantViscosity() ? fluid.nu() : 1;
    tmp<volScalarField> q(d);
    if (!fluid.constantViscosity())
    {
        q = workField<volScalarField>(d.name(), mesh, dimless);
        multiply(
            q.ref().primitiveFieldRef(),
            d.primitiveField(),
            fluid.nuEff()().primitiveField());
        boundary.evaluate(q.ref(), nullptr);
    }

    const scalar* const area = mesh.magSf().cdata();
    const scalar* const delta = gradient.deltaCoeffs().cdata();
    const scalar* const cells = q().cdata();
    const vector* const Sf = mesh.Sf().cdata();
    const scalar* const flux = phi ? phi->cdata() : nullptr;
    const atFaces<vector> Hf(H);
    const atFaces<scalar> df(d);
    scalar* __restrict__ force = R.primitiveFieldRef().data();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            force[face] = (Sf[face] & Hf(face, own, nei))
                + (flux ? flux[face] * df(face, own, nei) : 0)
                - factor * area[face] * delta[face] * (cells[nei] - cells[own]);
        });

    forAll(mesh.boundary(), i)
    {
        const fvPatchVectorField& patch = H.boundaryField()[i];
        fvsPatchScalarField& Rb = R.boundaryFieldRef()[i];
        if (!patch.size())
        {
            continue;
        }
        if (patch.coupled())
        {
            Rb == (patch.patch().Sf() & onPatch(patch));
        }
        else
        {
            Rb == (patch.patch().Sf() & patch.patchInternalField());
        }
        if (phi)
        {
            const fvPatchScalarField& db = d.boundaryField()[i];
            Rb += phi->boundaryField()[i]
                * (db.coupled() ? onPatch(db)
                                : boundary[i].fixed * db.patchInternalField());
        }
    }

    forAll(mesh.boundary(), i)
    {
        const fvPatchScalarField& patch = q().boundaryField()[i];
        if (patch.size())
        {
            const scalarField beyond(
                patch.coupled() ? patch.patchNeighbourField()
                                : tmp<scalarField>(patch));
            R.boundaryFieldRef()[i] -= factor * patch.patch().magSf()
                * gradient.deltaCoeffs().boundaryField()[i]
                * (beyond - patch.patchInternalField());
        }
    }
    gradient.addCorrection(q(), -factor, R);
}

} // namespace ielm
} // namespace Foam

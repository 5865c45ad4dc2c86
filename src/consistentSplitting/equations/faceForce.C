// SPDX-License-Identifier: GPL-3.0-or-later

#include "faceForce.H"
#include "drag.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The viscosity that grad-div can count on. A cell's d is made by its
//  neighbours, which do not feel a spike in its own viscosity. So this is a
//  harmonic mean: near the least, and yet smooth in time.
tmp<scalarField> resistingViscosity(const flow& fluid)
{
    const fvMesh& mesh = fluid.mesh;
    const tmp<volScalarField> nu = fluid.nuEff();
    const scalarField fluidity(1 / nu().primitiveField());
    scalarField sum(fluidity);
    scalarField count(mesh.nCells(), 1);
    const auto add = [&](const label cell, const scalar value)
    {
        sum[cell] += value;
        count[cell] += 1;
    };
    forFaces(
        mesh,
        [&](label, const label own, const label nei)
        {
            add(own, fluidity[nei]);
            add(nei, fluidity[own]);
        });
    for (const fvPatchScalarField& patch : nu().boundaryField())
    {
        if (patch.coupled())
        {
            const scalarField beyond(patch.patchNeighbourField());
            forAll(beyond, i)
            {
                const label cell = patch.patch().faceCells()[i];
                add(cell, beyond[i] > 0 ? 1 / beyond[i] : fluidity[cell]);
            }
        }
    }
    return count / sum;
}

} // namespace


void faceForce(
    volVectorField& H,
    volScalarField& d,
    const flow& fluid,
    pressureEquation& pressure,
    surfaceScalarField& R)
{
    const fvMesh& mesh = H.mesh();
    gradients<scalar>& gradient = pressure.gradient();
    if (fluid.hasOptions())
    {
        drag::of(mesh).takeFromCells(fluid, H.primitiveFieldRef());
    }
    dropUnsolved(mesh, H.primitiveFieldRef());
    H.correctBoundaryConditions();

    // nu d = factor q. It is zero where p is fixed and has no gradient
    // elsewhere, so that in one dimension grad-div cancels the viscous term to
    // the last cell.
    const scalar factor = fluid.constantViscosity() ? fluid.nu() : 1;
    volScalarField& q = d;
    pressure.shapes().boundGradDiv(q.primitiveFieldRef());
    if (!fluid.constantViscosity())
    {
        q.primitiveFieldRef() *= resistingViscosity(fluid);
    }
    pressure.boundary().evaluate(q, nullptr);

    const scalar* const area = mesh.magSf().cdata();
    const scalar* const delta = gradient.deltaCoeffs().cdata();
    const scalar* const cells = q.cdata();
    const vector* const Sf = mesh.Sf().cdata();
    const atFaces<vector> Hf(H);
    scalar* __restrict__ force = R.primitiveFieldRef().data();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            force[face] += (Sf[face] & Hf(face, own, nei))
                - factor * area[face] * delta[face] * (cells[nei] - cells[own]);
        });

    for (const fvPatch& patch : mesh.boundary())
    {
        if (!takesPart(patch))
        {
            continue;
        }
        const label i = patch.index();
        const fvPatchVectorField& Hb = H.boundaryField()[i];
        const fvPatchScalarField& qb = q.boundaryField()[i];
        const vectorField onFaces(
            Hb.coupled() ? onPatch(Hb) : Hb.patchInternalField());
        const scalarField beyond(
            qb.coupled() ? qb.patchNeighbourField() : tmp<scalarField>(qb));
        R.boundaryFieldRef()[i] += (patch.Sf() & onFaces)
            - factor * patch.magSf() * gradient.deltaCoeffs().boundaryField()[i]
                * (beyond - qb.patchInternalField());
    }
    gradient.addCorrection(q, -factor, R);
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "gradDiv.H"
#include "meshLoops.H"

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


void timesViscosity(
    const flow& fluid,
    const cellShapes& shapes,
    const pressureBoundary& boundary,
    volScalarField& divU)
{
    scalarField& cells = divU.primitiveFieldRef();
    shapes.boundGradDiv(cells);

    if (fluid.constantViscosity())
    {
        cells *= fluid.nu();
    }
    else
    {
        cells *= resistingViscosity(fluid);
    }

    // It is zero where p is fixed and has no gradient elsewhere, so that in one
    // dimension grad-div cancels the viscous term to the last cell
    boundary.evaluate(divU, nullptr);
}

} // namespace ielm
} // namespace Foam

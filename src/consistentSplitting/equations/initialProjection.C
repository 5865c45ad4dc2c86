// SPDX-License-Identifier: GPL-3.0-or-later

// The pressure equation at the start of a run

#include "pressureEquation.H"

namespace Foam
{
namespace ielm
{

void pressureEquation::resume()
{
    prepare(1, nullptr);
    flow_.p.correctBoundaryConditions();
}


void pressureEquation::projectInitialField()
{
    volVectorField& U = flow_.U;
    surfaceScalarField& phi = flow_.phi;

    // A flux that came with U is kept if it is near U's own, so that a flow
    // that is already solved is not disturbed
    U.correctBoundaryConditions();
    {
        surfaceScalarField own(ownFlux("phi", mesh_, phi.dimensions()));
        velocityFlux(U, own);
        const scalar apart =
            gSumMag(own.primitiveField() - phi.primitiveField());
        const bool near = apart <= 0.2 * gSumMag(own.primitiveField());

        // One that was not stored is of U as it was read, with a stale halo
        const Time& runTime = mesh_.time();
        const bool solved = runTime.timeIndex() > runTime.startTimeIndex()
            || phi.typeHeaderOk<surfaceScalarField>(true);
        if (!near || !returnReduce(solved, andOp<bool>()))
        {
            phi == own;
            U.correctBoundaryConditions();
        }
    }

    prepare(1, nullptr);
    boundary_.constrain(
        phi,
        [&](const label i)
        {
            return tmp<scalarField>(
                new scalarField(phi.boundaryField()[i].size(), Zero));
        });
    boundary_.evaluate(1);

    // Each pass projects what the last has left. That takes up the
    // non-orthogonal correction, and then the solver's tolerance, which a
    // first step as short as a start's would turn into a spike in p.
    const label nCorrections = gradients_.corrected() ? 8 : 0;
    volScalarField potential(ownField<volScalarField>("p", mesh_, dimless));
    vectorField gradient(mesh_.nCells());
    const scalar loose =
        max(1e3 * settings_.solver("p").getOrDefault<scalar>("tolerance", 1e-6),
            1e-11);
    for (label pass = 0; pass < nCorrections + 2; ++pass)
    {
        sumFaces(phi, source_);
        source_.negate();
        potential.primitiveFieldRef() = 0;
        solveRoughly(
            potential.primitiveFieldRef(),
            min(loose, pass < nCorrections ? 1e-3 : 1e-5));
        boundary_.evaluate(potential, nullptr);

        subtractGradient(potential, 1, phi);
        if (pass < nCorrections)
        {
            gradients_.addCorrection(potential, -1, phi);
        }
        cellGradient(potential, gradient);

        // The potential has a slope at an inlet, whose cells would be left
        // at half speed without it. Each sweep halves what is missing.
        for (label sweep = 0; pass == 0 && sweep < 6; ++sweep)
        {
            for (const fvPatch& patch : mesh_.boundary())
            {
                const label i = patch.index();
                if (!polyPatch::constraintType(patch.type()) && patch.size())
                {
                    const vectorField n(patch.nf());
                    fvPatchScalarField& psi = potential.boundaryFieldRef()[i];
                    psi
                        == (1 - boundary_[i].fixed) * psi.patchInternalField()
                            + shapes_.wallShare(i)
                                * boundary_[i].given*(n & patch.delta())
                                * (n & patch.patchInternalField(gradient));
                }
            }
            cellGradient(potential, gradient);
        }
        dropUnsolved(mesh_, gradient);
        U.primitiveFieldRef() -= gradient;
    }
    U.correctBoundaryConditions();
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "linearStress.H"
#include "fvcGrad.H"
#include "gaussLaplacianScheme.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- OpenFOAM's models with this stress. They are listed by name because a class
//  derived from one of them may have another.
bool hasEddyViscosity(const word& model)
{
    static const wordHashSet known{
        "dynamicKEqn",
        "dynamicLagrangian",
        "kEpsilon",
        "kEqn",
        "kOmega",
        "kOmegaSST",
        "kOmegaSSTDDES",
        "kOmegaSSTDES",
        "kOmegaSSTIDDES",
        "LaunderSharmaKE",
        "realizableKE",
        "RNGkEpsilon",
        "Smagorinsky",
        "SpalartAllmaras",
        "SpalartAllmarasDDES",
        "SpalartAllmarasDES",
        "SpalartAllmarasIDDES",
        "Stokes",
        "WALE"};
    return known.found(model);
}

word laplacianName(const flow& fluid, const settings& given)
{
    return fluid.constantViscosity() ? given.laplacianName("U")
                                     : word("laplacian(nuEff,U)");
}

} // namespace


linearStress::linearStress(flow& fluid, const settings& given)
    : flow_(fluid),
      mesh_(fluid.mesh),
      gradients_(fluid.U, laplacianName(fluid, given))
{
}


bool linearStress::serves(const flow& fluid, const settings& given)
{
    const fvMesh& mesh = fluid.mesh;
    return (fluid.constantViscosity()
            || (hasEddyViscosity(fluid.stressModel())
                && plainScheme(mesh.divScheme("div((nuEff*dev2(T(grad(U)))))"))
                    == "Gauss linear"))
        && plainScheme(mesh.laplacianScheme(laplacianName(fluid, given)))
               .find("Gauss ")
        == 0;
}


void linearStress::addTransposed(
    const volScalarField& nu, vectorField& source) const
{
    const tmp<volTensorField> gradU = fvc::grad(flow_.U);

    // Sf & dev2(T(G)), for the gradient G
    const auto traction = [](const vector& Sf, const tensor& G)
    {
        return (G & Sf) - (2.0 / 3 * tr(G)) * Sf;
    };

    const vector* const Sf = mesh_.Sf().cdata();
    const scalar* const weight = mesh_.weights().cdata();
    const scalar* const viscosity = nu.cdata();
    const tensor* const G = gradU().cdata();
    vector* __restrict__ sum = source.data();
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            const vector force = traction(
                Sf[face],
                (weight[face] * viscosity[own]) * G[own]
                    + ((1 - weight[face]) * viscosity[nei]) * G[nei]);
            sum[own] += force;
            sum[nei] -= force;
        });

    for (const fvPatch& patch : mesh_.boundary())
    {
        const fvPatchScalarField& nuB = nu.boundaryField()[patch.index()];
        const fvPatchTensorField& GB = gradU().boundaryField()[patch.index()];
        const tensorField stress(
            patch.coupled() ? patch.weights() * nuB.patchInternalField()
                        * GB.patchInternalField()
                    + (1 - patch.weights()) * nuB.patchNeighbourField()
                        * GB.patchNeighbourField()
                            : nuB * GB);
        forAll(stress, i)
        {
            sum[patch.faceCells()[i]] += traction(patch.Sf()[i], stress[i]);
        }
    }
}


tmp<fvVectorMatrix> linearStress::matrix()
{
    const tmp<volScalarField> nu = flow_.nuEff();
    const surfaceScalarField conductance(
        flow_.constantViscosity()
            ? dimensionedScalar("nu", dimViscosity, -flow_.nu()) * mesh_.magSf()
            : -gradients_.diffusivity(nu()) * mesh_.magSf());

    // As in OpenFOAM, the gradient sees the boundary before it is updated
    vectorField transposed;
    if (!flow_.constantViscosity())
    {
        transposed.resize(mesh_.nCells(), Zero);
        addTransposed(nu(), transposed);
    }

    tmp<fvVectorMatrix> stress =
        fv::gaussLaplacianScheme<vector, scalar>::fvmLaplacianUncorrected(
            conductance, gradients_.deltaCoeffs(), flow_.U);
    if (transposed.size())
    {
        stress.ref().source().transfer(transposed);
    }
    gradients_.addCorrection(flow_.U, -1, conductance, stress.ref().source());
    return stress;
}

} // namespace ielm
} // namespace Foam

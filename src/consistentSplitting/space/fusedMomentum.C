// SPDX-License-Identifier: GPL-3.0-or-later

#include "fusedMomentum.H"
#include "fvcGrad.H"

namespace Foam
{
namespace ielm
{

namespace
{

word laplacianOfStress(const flow& fluid, const settings& given)
{
    return fluid.constantViscosity() ? given.laplacianName("U")
                                     : word("laplacian(nuEff,U)");
}

} // namespace


fusedMomentum::fusedMomentum(flow& fluid, const settings& given)
    : flow_(fluid),
      mesh_(fluid.mesh),
      schemes_(fluid.U, laplacianOfStress(fluid, given)),
      correction_(schemes_, mesh_)
{
}


bool fusedMomentum::serves(const flow& fluid, const settings& given)
{
    const fvMesh& mesh = fluid.mesh;
    return hasLinearStress(fluid)
        && (fluid.constantViscosity()
            || isGaussLinear(mesh.divScheme("div((nuEff*dev2(T(grad(U)))))")))
        && isGauss(mesh.laplacianScheme(laplacianOfStress(fluid, given)));
}


void fusedMomentum::addTransposed(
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


bool fusedMomentum::setPatches(
    const scalar factor,
    const surfaceScalarField& area,
    const bool convection,
    fvVectorMatrix& UEqn) const
{
    bool changed = false;
    forAll(mesh_.boundary(), i)
    {
        const fvPatchVectorField& U = flow_.U.boundaryField()[i];
        if (!U.size())
        {
            continue;
        }
        const scalarField viscous(factor * area.boundaryField()[i]);
        const scalarField& delta = schemes_.deltaCoeffs().boundaryField()[i];
        vectorField diagonal(
            -viscous
            * (U.coupled() ? U.gradientInternalCoeffs(delta)
                           : U.gradientInternalCoeffs()));
        vectorField& known = UEqn.boundaryCoeffs()[i];
        known = viscous
            * (U.coupled() ? U.gradientBoundaryCoeffs(delta)
                           : U.gradientBoundaryCoeffs());
        if (convection)
        {
            const scalarField& phi = flow_.phi.boundaryField()[i];
            diagonal += phi * U.valueInternalCoeffs(U.patch().weights());
            known -= phi * U.valueBoundaryCoeffs(U.patch().weights());
        }

        changed = changed || diagonal != UEqn.internalCoeffs()[i];
        UEqn.internalCoeffs()[i].transfer(diagonal);
    }
    return changed;
}


void fusedMomentum::setInterior(
    const scalar factor,
    const surfaceScalarField& area,
    const space::momentumTerms& terms,
    fvVectorMatrix& UEqn) const
{
    const scalarField& V = mesh_.V();
    scalar* __restrict__ diag = UEqn.diag().data();
    forAll(V, cell)
    {
        diag[cell] = terms.rate * V[cell];
    }

    const bool convection = terms.convection;
    const scalar* const magSf = area.cdata();
    const scalar* const delta = schemes_.deltaCoeffs().cdata();
    const scalar* const weight = mesh_.weights().cdata();
    const scalar* const phi = flow_.phi.cdata();
    scalar* const upper = UEqn.upper().data();
    scalar* const lower =
        convection || UEqn.hasLower() ? UEqn.lower().data() : upper;
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            const scalar flux = convection ? phi[face] : 0;
            const scalar low =
                -factor * magSf[face] * delta[face] - weight[face] * flux;
            lower[face] = low;
            upper[face] = low + flux;
            diag[own] -= low;
            diag[nei] -= low + flux;
        });
}


bool fusedMomentum::assemble(
    const space::momentumTerms& terms,
    const bool again,
    autoPtr<fvVectorMatrix>& UEqn)
{
    volVectorField& U = flow_.U;
    const scalarField& V = mesh_.V();

    vectorField source;
    if (UEqn.valid())
    {
        source.transfer(UEqn->source());
    }
    source.resize(V.size());
    forAll(V, cell)
    {
        source[cell] =
            terms.known.size() ? -V[cell] * terms.known[cell] : vector::zero;
    }

    // As in OpenFOAM, the transposed gradient sees the boundary before it is
    // updated, and the update leaves a cached gradient valid
    tmp<surfaceScalarField> area(mesh_.magSf());
    const scalar factor = flow_.constantViscosity() ? flow_.nu() : 1;
    if (!flow_.constantViscosity())
    {
        const tmp<volScalarField> nu = flow_.nuEff();
        area = schemes_.diffusivity(nu()) * mesh_.magSf();
        addTransposed(nu(), source);
    }
    if (UEqn.valid())
    {
        U.boundaryFieldRef(false).updateCoeffs();
    }
    else
    {
        UEqn.reset(new fvVectorMatrix(U, dimVolume * dimAcceleration));
    }

    vector* const cells = source.data();
    correction_(
        U,
        factor,
        area(),
        [=](label, const label own, const label nei, const vector& force)
        {
            cells[own] += force;
            cells[nei] -= force;
        },
        [&](const label i, const vectorField& forces)
        { addToCells(mesh_.boundary()[i], forces, source); });
    UEqn->source().transfer(source);

    const bool changed = setPatches(factor, area(), terms.convection, *UEqn);
    if (again && !returnReduce(changed, orOp<bool>()))
    {
        return false;
    }
    setInterior(factor, area(), terms, *UEqn);
    return true;
}

} // namespace ielm
} // namespace Foam

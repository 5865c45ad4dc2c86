// SPDX-License-Identifier: GPL-3.0-or-later

#include "faceLoops.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Sum the outflow of each cell times scale(cell), given the outflow for an
//  internal face and a patch. Scaling on the way spares a pass over the cells.
template<class Type, class Scale, class OnFace, class OnPatch>
void integrate(
    const fvMesh& mesh,
    Field<Type>& result,
    const Scale& scale,
    const OnFace& faceOutflow,
    const OnPatch& patchOutflow)
{
    result = Zero;
    Type* __restrict__ sum = result.data();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            const Type outflow = faceOutflow(face, own, nei);
            sum[own] += scale(own) * outflow;
            sum[nei] -= scale(nei) * outflow;
        });

    for (const fvPatch& patch : mesh.boundary())
    {
        if (takesPart(patch))
        {
            const tmp<Field<Type>> outflow = patchOutflow(patch.index());
            const labelUList& cells = patch.faceCells();
            forAll(cells, i)
            {
                sum[cells[i]] += scale(cells[i]) * outflow()[i];
            }
        }
    }
}

struct perVolume
{
    const scalar* V;

    scalar operator()(const label cell) const
    {
        return 1 / V[cell];
    }
};

} // namespace


tmp<scalarField> boundaryAreas(const fvMesh& mesh)
{
    tmp<scalarField> areas(new scalarField());
    for (const fvPatch& patch : mesh.boundary())
    {
        areas.ref().append(patch.magSf());
    }
    return areas;
}


template<class Type>
void sumFaces(const faceField<Type>& flux, Field<Type>& sum)
{
    const Type* const faces = flux.cdata();
    integrate(
        flux.mesh(),
        sum,
        [](label) { return 1.0; },
        [=](const label face, label, label) { return faces[face]; },
        [&](const label patch)
        { return tmp<Field<Type>>(flux.boundaryField()[patch]); });
}


template<class Type>
void gaussGradient(const volField<Type>& field, Field<gradientOf<Type>>& grad)
{
    const fvMesh& mesh = field.mesh();
    const vector* const Sf = mesh.Sf().cdata();
    const atFaces<Type> value(field);
    integrate(
        mesh,
        grad,
        perVolume{mesh.V().cdata()},
        [=](const label face, const label own, const label nei)
        { return Sf[face] * value(face, own, nei); },
        [&](const label patch)
        {
            return mesh.Sf().boundaryField()[patch]
                * onPatch(field.boundaryField()[patch]);
        });
}


void velocityFlux(const volVectorField& U, surfaceScalarField& flux)
{
    const fvMesh& mesh = U.mesh();
    const vector* const Sf = mesh.Sf().cdata();
    const atFaces<vector> Uf(U);
    scalar* __restrict__ faces = flux.primitiveFieldRef().data();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        { faces[face] = Sf[face] & Uf(face, own, nei); });

    forAll(mesh.boundary(), patch)
    {
        flux.boundaryFieldRef()[patch]
            == (mesh.Sf().boundaryField()[patch]
                & onPatch(U.boundaryField()[patch]));
    }
}


void gaussConvection(
    const surfaceScalarField& phi, const volVectorField& U, vectorField& g)
{
    const scalar* const flux = phi.cdata();
    const atFaces<vector> Uf(U);
    integrate(
        U.mesh(),
        g,
        perVolume{U.mesh().V().cdata()},
        [=](const label face, const label own, const label nei)
        { return flux[face] * Uf(face, own, nei); },
        [&](const label patch) {
            return phi.boundaryField()[patch]
                * onPatch(U.boundaryField()[patch]);
        });
}


template void sumFaces(const surfaceScalarField&, scalarField&);
template void sumFaces(const surfaceVectorField&, vectorField&);
template void gaussGradient(const volScalarField&, vectorField&);
template void gaussGradient(const volVectorField&, tensorField&);

} // namespace ielm
} // namespace Foam

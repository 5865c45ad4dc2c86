// SPDX-License-Identifier: GPL-3.0-or-later

// Gauss linear operators as single passes over the faces, into storage that
// the caller keeps. tests/unit/splitting holds each against its fvc:: form.

#ifndef ielm_faceLoops_H
#define ielm_faceLoops_H

#include "fieldHistory.H"

namespace Foam
{
namespace ielm
{

template<class Type>
using volField = GeometricField<Type, fvPatchField, volMesh>;

template<class Type>
using faceField = GeometricField<Type, fvsPatchField, surfaceMesh>;

template<class Type>
using gradientOf = typename outerProduct<vector, Type>::type;

//- A field of zeros for the solver's own use, outside the registry
template<class GeoField>
GeoField ownField(
    const word& name, const fvMesh& mesh, const dimensionSet& dimensions)
{
    return GeoField(
        unregistered(name, mesh.time().timeName(), mesh),
        mesh,
        dimensioned<typename GeoField::value_type>(dimensions, Zero));
}

//- The same with the sign of a flux, which turns with the face
inline surfaceScalarField ownFlux(
    const word& name, const fvMesh& mesh, const dimensionSet& dimensions)
{
    surfaceScalarField flux(
        ownField<surfaceScalarField>(name, mesh, dimensions));
    flux.setOriented();
    return flux;
}

//- The same two, to be held as a tmp. A field that is constructed from a tmp
//  enters the registry, where it would hide a user's field of its name.
template<class GeoField>
tmp<GeoField> workField(
    const word& name, const fvMesh& mesh, const dimensionSet& dimensions)
{
    return tmp<GeoField>(new GeoField(
        unregistered(name, mesh.time().timeName(), mesh),
        mesh,
        dimensioned<typename GeoField::value_type>(dimensions, Zero)));
}

inline tmp<surfaceScalarField> workFlux(
    const word& name, const fvMesh& mesh, const dimensionSet& dimensions)
{
    tmp<surfaceScalarField> flux =
        workField<surfaceScalarField>(name, mesh, dimensions);
    flux.ref().setOriented();
    return flux;
}

//- Call change(a's number, b's number) for every face
template<class Change>
void combine(
    surfaceScalarField& a, const surfaceScalarField& b, const Change& change)
{
    for (label part = 0; part <= a.boundaryField().size(); ++part)
    {
        UList<scalar> x = numbersOf(a, part);
        const UList<scalar> y = numbersOf(b, part);
        forAll(x, i)
        {
            change(x[i], y[i]);
        }
    }
}

inline void copy(const surfaceScalarField& from, surfaceScalarField& to)
{
    to.setUpToDate();
    combine(to, from, [](scalar& x, const scalar y) { x = y; });
}

//- The same by an exchange of storage, which leaves from with other values
inline void handOver(surfaceScalarField& from, surfaceScalarField& to)
{
    to.primitiveFieldRef().swap(from.primitiveFieldRef());
    forAll(to.boundaryField(), i)
    {
        to.boundaryFieldRef()[i] == from.boundaryField()[i];
    }
}

template<class Type>
void setToZero(faceField<Type>& flux)
{
    for (label part = 0; part <= flux.boundaryField().size(); ++part)
    {
        numbersOf(flux, part) = Zero;
    }
}

//- 1 for each component of a vector that is solved for, else 0
inline vector solvedComponents(const fvMesh& mesh)
{
    return (vector(mesh.solutionD()) + vector::one) / 2;
}

//- Set the other components to zero
inline void dropUnsolved(const fvMesh& mesh, vectorField& field)
{
    for (direction c = 0; c < vector::nComponents; ++c)
    {
        if (mesh.solutionD()[c] < 0)
        {
            field.replace(c, 0.0);
        }
    }
}

//- Call visit(face, owner, neighbour) for each internal face
template<class Visitor>
inline void forFaces(const fvMesh& mesh, const Visitor& visit)
{
    const label* const owner = mesh.owner().cdata();
    const label* const neighbour = mesh.neighbour().cdata();
    const label n = mesh.nInternalFaces();
    for (label face = 0; face < n; ++face)
    {
        visit(face, owner[face], neighbour[face]);
    }
}

//- Linear interpolation to internal faces
template<class Type>
class atFaces
{
    const scalar* const weights_;
    const Type* const cells_;

public:
    explicit atFaces(const volField<Type>& field)
        : weights_(field.mesh().weights().cdata()),
          cells_(field.cdata())
    {
    }

    Type operator()(const label face, const label own, const label nei) const
    {
        return weights_[face] * (cells_[own] - cells_[nei]) + cells_[nei];
    }
};

//- Whether a loop over the patches has to visit one. The exchange across an
//  AMI involves the ranks that have none of its faces too.
inline bool takesPart(const fvPatch& patch)
{
    return patch.size() || patch.coupled();
}

//- The values on a patch: interpolated if it is coupled
template<class Type>
tmp<Field<Type>> onPatch(const fvPatchField<Type>& field)
{
    if (!field.coupled())
    {
        return tmp<Field<Type>>(field);
    }
    const scalarField& weights = field.patch().weights();
    return weights * field.patchInternalField()
        + (1 - weights) * field.patchNeighbourField();
}

template<class Type>
void addToCells(
    const fvPatch& patch, const UList<Type>& faces, UList<Type>& sum)
{
    const labelUList& cells = patch.faceCells();
    forAll(faces, i)
    {
        sum[cells[i]] += faces[i];
    }
}

//- The areas of all patches' faces, in the order of a history. Baffles that
//  open and close change them on a mesh that does not move.
tmp<scalarField> boundaryAreas(const fvMesh& mesh);

//- The net outflow of each cell: V div(flux)
template<class Type>
void sumFaces(const faceField<Type>& flux, Field<Type>& sum);

//- grad(field)
template<class Type>
void gaussGradient(const volField<Type>& field, Field<gradientOf<Type>>& grad);

//- flux(U)
void velocityFlux(const volVectorField& U, surfaceScalarField& flux);

//- div(phi, U)
void gaussConvection(
    const surfaceScalarField& phi, const volVectorField& U, vectorField& g);

} // namespace ielm
} // namespace Foam

#endif

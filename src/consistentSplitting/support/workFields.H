// SPDX-License-Identifier: GPL-3.0-or-later

// Fields for the solver's own use, and their faces as plain numbers

#ifndef ielm_workFields_H
#define ielm_workFields_H

#include "fieldHistory.H"
#include "tuning.H"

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

//- The same, to be held as a tmp. A field that is constructed from a tmp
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

//- The same with the sign of a flux, which turns with the face
inline tmp<surfaceScalarField> workFlux(
    const word& name, const fvMesh& mesh, const dimensionSet& dimensions)
{
    tmp<surfaceScalarField> flux =
        workField<surfaceScalarField>(name, mesh, dimensions);
    flux.ref().setOriented();
    return flux;
}

//- For a field that is carried without a past
inline const filter& memoryless()
{
    static const filter none(method("Euler", 1, 1));
    return none;
}

//- Whether two lists differ by more than the round-off that a rigid motion
//  leaves
inline bool differ(const UList<scalar>& a, const UList<scalar>& b)
{
    return a.size() != b.size()
        || !std::equal(
               a.begin(),
               a.end(),
               b.begin(),
               [](const scalar x, const scalar y)
               { return mag(x - y) <= tuning::rigidRounding * mag(y); });
}

//- Call change(a's number, b's number) for every face
template<class Change>
void combine(
    surfaceScalarField& a, const surfaceScalarField& b, const Change& change)
{
    for (label part = 0; part <= a.boundaryField().size(); ++part)
    {
        UList<scalar> x = componentsOf(a, part);
        const UList<scalar> y = componentsOf(b, part);
        forAll(x, i)
        {
            change(x[i], y[i]);
        }
    }
}

//- Call visit(value, its place in a history) for all of a field's numbers
template<class GeoField, class Visitor>
void forNumbers(GeoField& field, const Visitor& visit)
{
    for (label part = 0, i = 0; part <= field.boundaryField().size(); ++part)
    {
        for (scalar& value : componentsOf(field, part))
        {
            visit(value, i++);
        }
    }
}

inline void addTo(surfaceScalarField& sum, const surfaceScalarField& term)
{
    combine(sum, term, [](scalar& x, const scalar y) { x += y; });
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
        componentsOf(flux, part) = Zero;
    }
}

} // namespace ielm
} // namespace Foam

#endif

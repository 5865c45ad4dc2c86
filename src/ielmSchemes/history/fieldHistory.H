// SPDX-License-Identifier: GPL-3.0-or-later

// The history of a volume or surface field, boundary values included.
// Fields are written to as plain numbers: no boundary condition is evaluated.

#ifndef ielm_fieldHistory_H
#define ielm_fieldHistory_H

#include "calculatedFvPatchField.H"
#include "history.H"
#include "processorFvPatch.H"
#include "surfaceFields.H"
#include "unregistered.H"
#include "volFields.H"

namespace Foam
{
namespace ielm
{

//- The components of a field as one list of numbers, sharing its storage
template<class Type>
UList<scalar> componentsOf(UList<Type>& field)
{
    return UList<scalar>(
        reinterpret_cast<scalar*>(field.data()),
        field.size() * pTraits<Type>::nComponents);
}

template<class Type>
const UList<scalar> componentsOf(const UList<Type>& field)
{
    UList<Type> view(field);
    return componentsOf(view);
}

//- Part 0 of a field is its interior, part i + 1 its patch i. A write does not
//  move the field's old times or its event number on.
template<class Type, template<class> class Patch, class Mesh>
UList<scalar> componentsOf(
    GeometricField<Type, Patch, Mesh>& field, const label part)
{
    return part ? componentsOf(field.boundaryFieldRef(false)[part - 1])
                : componentsOf(field.primitiveFieldRef(false));
}

template<class Type, template<class> class Patch, class Mesh>
const UList<scalar> componentsOf(
    const GeometricField<Type, Patch, Mesh>& field, const label part)
{
    return part ? componentsOf(field.boundaryField()[part - 1])
                : componentsOf(field.primitiveField());
}

//- The same without regard to const, for programs that use this name
template<class Type>
UList<scalar> numbersOf(const UList<Type>& field)
{
    return componentsOf(field);
}

template<class GeoField>
UList<scalar> numbersOf(const GeoField& field, const label part)
{
    return componentsOf(field, part);
}

//- To be called after a field is written to as numbers. Recent releases keep
//  a copy of the cells beyond an AMI, and drop it on assignment from a patch
//  that has none.
template<class Type>
void forgetNeighbours(GeometricField<Type, fvPatchField, volMesh>& field)
{
    for (fvPatchField<Type>& patch : field.boundaryFieldRef())
    {
        if (patch.coupled() && !isA<processorFvPatch>(patch.patch()))
        {
            calculatedFvPatchField<Type> plain(patch.patch(), field);
            plain.deepCopy(patch);
            patch == plain;
        }
    }
}

template<class Type>
void forgetNeighbours(GeometricField<Type, fvsPatchField, surfaceMesh>&)
{
}

template<class GeoField>
class fieldHistory : public history
{
    const fvMesh& mesh_;
    dimensionSet dimensions_;
    bool oriented_;

    //- Call visit(part, start) for the interior and every patch. Returns the
    //  count of numbers.
    template<class Visitor>
    static label forParts(const GeoField& field, const Visitor& visit)
    {
        label start = 0;
        for (label part = 0; part <= field.boundaryField().size(); ++part)
        {
            visit(part, start);
            start += componentsOf(field, part).size();
        }
        return start;
    }

public:
    //- Of a field that has always had its present values
    fieldHistory(const filter& weights, const GeoField& field)
        : history(weights, forParts(field, [](label, label) {})),
          mesh_(field.mesh()),
          dimensions_(field.dimensions()),
          oriented_(field.oriented()())
    {
        setLevel(0, field);
    }

    const fvMesh& mesh() const
    {
        return mesh_;
    }

    void push(const GeoField& field)
    {
        forParts(
            field,
            [&](const label part, const label start)
            { history::push(componentsOf(field, part), start); });
    }

    void extrapolate(GeoField& field) const
    {
        field.setUpToDate();
        forParts(
            field,
            [&](const label part, const label start)
            { history::extrapolate(componentsOf(field, part), start); });
        forgetNeighbours(field);
    }

    void base(GeoField& field) const
    {
        field.setUpToDate();
        forParts(
            field,
            [&](const label part, const label start)
            { history::base(componentsOf(field, part), start); });
        forgetNeighbours(field);
    }

    void setLevel(const label j, const GeoField& field)
    {
        forParts(
            field,
            [&](const label part, const label start)
            {
                const UList<scalar> values = componentsOf(field, part);
                std::copy_n(
                    values.cdata(), values.size(), level(j).data() + start);
            });
    }

    void getLevel(const label j, GeoField& field) const
    {
        field.setUpToDate();
        forParts(
            field,
            [&](const label part, const label start)
            {
                UList<scalar> values = componentsOf(field, part);
                std::copy_n(
                    level(j).cdata() + start, values.size(), values.data());
            });
        forgetNeighbours(field);
    }

    //- A new, unregistered field of the right shape; its values are not set
    tmp<GeoField> blank(const word& name) const
    {
        tmp<GeoField> field(new GeoField(
            unregistered(name, mesh_.time().timeName(), mesh_),
            mesh_,
            dimensions_));
        field.ref().setOriented(oriented_);
        return field;
    }
};

} // namespace ielm
} // namespace Foam

#endif

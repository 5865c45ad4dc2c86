// SPDX-License-Identifier: GPL-3.0-or-later

// What a ddt term differentiates: a field times up to two scalar fields

#ifndef ielm_quantity_H
#define ielm_quantity_H

#include "fieldHistory.H"

#include <vector>

namespace Foam
{
namespace ielm
{

typedef std::vector<const volScalarField*> factorList;

//- Copy the numbers of a field, whatever its boundary conditions
template<class GeoField>
void copyNumbers(GeoField& to, const GeoField& from)
{
    for (label part = 0; part <= to.boundaryField().size(); ++part)
    {
        const UList<scalar> values = componentsOf(from, part);
        std::copy_n(
            values.cdata(), values.size(), componentsOf(to, part).data());
    }
}

//- Multiply the numbers of a volume field, leaving its dimensions
template<class GeoField>
void scaleNumbers(GeoField& field, const volScalarField& factor)
{
    const label width = pTraits<typename GeoField::value_type>::nComponents;
    for (label part = 0; part <= field.boundaryField().size(); ++part)
    {
        UList<scalar> values = componentsOf(field, part);
        const UList<scalar> factors = componentsOf(factor, part);
        forAll(values, i)
        {
            values[i] *= factors[i / width];
        }
    }
}

//- The same for its cells alone
template<class GeoField>
void scaleInterior(GeoField& field, const scalarField& factors)
{
    field.primitiveFieldRef(false) *= factors;
}

template<class GeoField>
struct quantity
{
    factorList factors;
    const GeoField& field;

    //- As in the keyword of ddtSchemes: "rho,U"
    word name() const
    {
        std::string list;
        for (const volScalarField* factor : factors)
        {
            list += factor->name() + ',';
        }
        return list + field.name();
    }

    dimensionSet dimensions() const
    {
        dimensionSet product(field.dimensions());
        for (const volScalarField* factor : factors)
        {
            product.reset(product * factor->dimensions());
        }
        return product;
    }

    //- The same at the old time
    quantity old() const
    {
        quantity result{factors, field.oldTime()};
        for (const volScalarField*& factor : result.factors)
        {
            factor = &factor->oldTime();
        }
        return result;
    }

    //- The product, as a new field with calculated patches
    tmp<GeoField> value(const word& name, const bool registered = false) const
    {
        tmp<GeoField> result(new GeoField(
            IOobject(
                name,
                field.time().timeName(),
                field.mesh(),
                IOobject::NO_READ,
                IOobject::NO_WRITE,
                registered),
            field.mesh(),
            dimensions()));
        result.ref().oriented() = field.oriented();

        copyNumbers(result.ref(), field);
        for (const volScalarField* factor : factors)
        {
            scaleNumbers(result.ref(), *factor);
        }
        return result;
    }
};

} // namespace ielm
} // namespace Foam

#endif

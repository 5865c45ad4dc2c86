// SPDX-License-Identifier: GPL-3.0-or-later

#include "advectiveScheme.H"
#include "foamTypes.H"

namespace Foam
{
namespace ielm
{

template<class Type>
void advectiveScheme::note(
    const GeometricField<Type, fvPatchField, volMesh>& field)
{
    for (const fvPatchField<Type>& patch : field.boundaryField())
    {
        if (isAdvective(patch)
            && !advectiveKnows(mesh_.ddtScheme(field.name())[0].wordToken()))
        {
            Info << "The " << patch.type() << " condition of " << field.name()
                 << " on patch " << patch.patch().name()
                 << " has time schemes of its own: it takes backward" << endl;
            fields_.append(field.name());
        }
    }
}


advectiveScheme::advectiveScheme(const flow& fluid)
    : mesh_(fluid.mesh)
{
    note(fluid.U);
    note(fluid.p);
}


advectiveScheme::scope::scope(const advectiveScheme& owner)
    : owner_(owner),
      names_(owner.fields_.size())
{
    forAll(names_, i)
    {
        token& name = owner_.mesh_.ddtScheme(owner_.fields_[i])[0];
        names_[i] = name;
        name = word("backward");
    }
}


advectiveScheme::scope::~scope()
{
    // Backwards, as two fields may share the default
    forAllReverse(names_, i)
    {
        owner_.mesh_.ddtScheme(owner_.fields_[i])[0] = names_[i];
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

// The advective conditions hold OpenFOAM's own time schemes, which they choose
// by the name in ddtSchemes, and they abort on any other. Under one of ours
// they are shown the name backward, for as long as a step takes.

#ifndef ielm_advectiveScheme_H
#define ielm_advectiveScheme_H

#include "flow.H"

namespace Foam
{
namespace ielm
{

class advectiveScheme
{
    const fvMesh& mesh_;

    //- The fields that have such a condition, under a name it does not know
    wordList fields_;

    template<class Type>
    void note(const GeometricField<Type, fvPatchField, volMesh>& field);

public:
    //- Logs the patches that it concerns
    explicit advectiveScheme(const flow& fluid);

    class scope
    {
        const advectiveScheme& owner_;
        List<token> names_;

    public:
        explicit scope(const advectiveScheme& owner);
        scope(const scope&) = delete;
        scope& operator=(const scope&) = delete;
        ~scope();
    };
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// Storage for the temporaries of a step. Each is borrowed under its own name,
// and takes the memory that an earlier one has given back.

#ifndef ielm_scratch_H
#define ielm_scratch_H

#include "workFields.H"

#include <memory>
#include <vector>

namespace Foam
{
namespace ielm
{

template<class GeoField>
class scratch
{
    const fvMesh& mesh_;
    std::vector<std::unique_ptr<GeoField>> free_;

    struct giveBack
    {
        scratch* owner;

        void operator()(GeoField* field) const
        {
            owner->free_.emplace_back(field);
        }
    };

public:
    //- A field that returns when this ends, or is reset
    typedef std::unique_ptr<GeoField, giveBack> loan;

    explicit scratch(const fvMesh& mesh)
        : mesh_(mesh)
    {
    }

    //- Its patches are zero, and its inner values are not set.
    loan borrow(const word& name)
    {
        if (free_.empty())
        {
            free_.emplace_back(workField<GeoField>(name, mesh_, dimless).ptr());
            free_.back()->setOriented(
                std::is_same<GeoField, surfaceScalarField>::value);
        }
        loan field(free_.back().release(), giveBack{this});
        free_.pop_back();

        field->IOobject::rename(name);
        forAll(mesh_.boundary(), i)
        {
            componentsOf(*field, i + 1) = Zero;
        }
        return field;
    }
};

template<class GeoField>
using borrowed = typename scratch<GeoField>::loan;

struct workspace
{
    scratch<volScalarField> scalars;
    scratch<volVectorField> vectors;
    scratch<surfaceScalarField> fluxes;
    scratch<surfaceVectorField> faceVectors;

    explicit workspace(const fvMesh& mesh)
        : scalars(mesh),
          vectors(mesh),
          fluxes(mesh),
          faceVectors(mesh)
    {
    }
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// A hand on the equations of a turbulence model.
//
// A model shows its matrices, and its fields before it bounds them, to the
// fvOptions alone. So this joins them for as long as the model advances.

#ifndef ielm_modelGuard_H
#define ielm_modelGuard_H

#include "flow.H"

namespace Foam
{
namespace ielm
{

class modelGuard : public fv::option
{
    bool monotone_ = false;

    //- The mean of the field in hand before its solve; 0 if any was negative
    scalar mean_ = 0;

    word unbounded_;

public:
    explicit modelGuard(const fvMesh& mesh);

    //- Advance the model, with monotone matrices if that is asked
    void advance(flow& fluid, bool final, bool monotone);

    //- A positive field that has fallen further below zero in that step than
    //  its mean was above; empty if there is none
    const word& unbounded() const
    {
        return unbounded_;
    }

    label applyToField(const word&) const override
    {
        return 0;
    }

    using fv::option::constrain;
    using fv::option::correct;

    void constrain(fvScalarMatrix& eqn, label) override;
    void constrain(fvSymmTensorMatrix& eqn, label) override;
    void correct(volScalarField& field) override;
};

} // namespace ielm
} // namespace Foam

#endif

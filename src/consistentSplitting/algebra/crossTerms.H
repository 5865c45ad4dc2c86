// SPDX-License-Identifier: GPL-3.0-or-later

// What a patch makes of one component of U in the equation of another.
//
// A slip wall or a symmetry plane that is oblique to the axes couples the
// components of its cells. OpenFOAM's matrices have room for one coefficient a
// component, and lag the rest, which extrapolation would amplify. The whole
// tensor is measured here, by nudging the cells, for any condition that
// transforms. The force of Coriolis couples them too.

#ifndef ielm_crossTerms_H
#define ielm_crossTerms_H

#include "flow.H"

namespace Foam
{
namespace ielm
{

class crossTerms
{
    //- For each face that has one: its cell, and the tensor that the matrix
    //  lacks
    DynamicList<label> cells_;
    DynamicList<tensor> tensors_;

    const flow& flow_;
    bool stiff_ = false;

public:
    //- Of the conditions as they are, which must be up to date
    crossTerms(flow& fluid, scalar rate, bool convect);

    //- Whether on any rank they are too strong, beside inertia, to be lagged
    bool stiff() const
    {
        return stiff_;
    }

    //- sum += the terms for x
    void add(const vectorField& x, vectorField& sum) const;
};

} // namespace ielm
} // namespace Foam

#endif

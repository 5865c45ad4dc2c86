// SPDX-License-Identifier: GPL-3.0-or-later

// The connected parts of the mesh in which no patch fixes the level of p. Each
// needs a reference cell, and a boundary flux that sums to zero.

#ifndef ielm_closedRegions_H
#define ielm_closedRegions_H

#include "volFields.H"

namespace Foam
{
namespace ielm
{

class closedRegions
{
    const fvMesh& mesh_;
    label size_;

    //- Empty if the mesh is all of a piece
    labelList ofCells_;

public:
    explicit closedRegions(const volScalarField& p);

    label size() const
    {
        return size_;
    }

    //- The region of a cell; -1 if that is open
    label of(const label cell) const
    {
        return ofCells_.empty() ? size_ - 1 : ofCells_[cell];
    }

    //- The reference cells on this rank. The user's, which is negative on other
    //  ranks, serves its own region. The rest do not depend on the ranks.
    labelList references(label given) const;

    //- Add a constant to a field in each region, on its boundary too
    void add(const scalarField& constants, volScalarField& field) const;

    //- Take its mean out of a field, in each region
    void removeMeans(scalarField& field) const;
};

} // namespace ielm
} // namespace Foam

#endif

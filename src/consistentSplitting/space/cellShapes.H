// SPDX-License-Identifier: GPL-3.0-or-later

// How much of the explicit terms each cell can bear.
//
// The splitting is stable because the pressure takes back no more of a force
// than was there, and grad-div no more than the viscous term gave. Sums over
// the faces of a cell keep to that only if the cell is regular. Each sum is
// measured here by what it makes of a linear field, and is cut down where that
// is too much. In a box, however thin, nothing changes.

#ifndef ielm_cellShapes_H
#define ielm_cellShapes_H

#include "volFields.H"

namespace Foam
{
namespace ielm
{

//- The inverse of what Gauss's gradient makes of a linear field, drawn back
//  towards the identity where it would magnify too much
tensor boundedInverse(const tensor& M);

class cellShapes
{
    //- The cells in which Gauss's gradient of a linear field is wrong, and
    //  their shares of grad-div
    labelList skewed_;
    scalarField gradDivShares_;

    //- Those in which it is far wrong, and the tensors that put it right
    std::vector<std::pair<label, tensor>> corrections_;

    List<scalarField> wallShares_;

public:
    explicit cellShapes(const volScalarField& p);

    //- Measure again, after the mesh has moved
    void measure(const volScalarField& p);

    //- Make Gauss's gradient exact for linear fields, where it is far from that
    void correct(vectorField& gradient) const;

    //- The share of p's normal gradient at a wall that its cell's gradient
    //  may take. It fades as the cell departs from a regular one.
    const scalarField& wallShare(const label patch) const
    {
        return wallShares_[patch];
    }

    //- Scale nu div(U) by the share of it that each cell may take
    void boundGradDiv(scalarField& q) const;
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The moments of a cell or a face, which give the mean of any cubic over it

#ifndef ielm_moments_H
#define ielm_moments_H

#include "polyMesh.H"

#include <array>

namespace Foam
{
namespace ielm
{

struct moments
{
    vector centre = Zero;

    //- The means of x x and of x x x, with x from the centre
    symmTensor second = Zero;
    std::array<symmTensor, 3> third{{Zero, Zero, Zero}};

    //- The same in the coordinates axes & (x - origin)
    moments in(const tensor& axes, const point& origin) const;
};

//- Of the fan of triangles about a face's centre. If it is warped, each counts
//  by its projection.
moments faceMoments(const polyMesh& mesh, label face);

moments cellMoments(const polyMesh& mesh, label cell);

//- The integral of n (x - centre) over a face: zero if it is flat
tensor twist(const polyMesh& mesh, label face, const point& centre);

//- The entry of a symmTensor in this row and column
inline direction entryOf(const direction i, const direction j)
{
    return i + j + (i && j);
}

} // namespace ielm
} // namespace Foam

#endif

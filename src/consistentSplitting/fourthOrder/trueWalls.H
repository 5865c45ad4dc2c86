// SPDX-License-Identifier: GPL-3.0-or-later

// A curved wall bulges beyond its flat faces by O(h^2), which would spoil the
// order. Its curvature is found from the faces around.

#ifndef ielm_trueWalls_H
#define ielm_trueWalls_H

#include "neighbourhood.H"

namespace Foam
{
namespace ielm
{

//- For each of this rank's sites that is the face of a wall, the mean vector
//  from it to the smooth surface through the points of the mesh. A kink is
//  not rounded off.
tmp<vectorField> toTrueWalls(const fvMesh& mesh, const neighbourhood& around);

} // namespace ielm
} // namespace Foam

#endif

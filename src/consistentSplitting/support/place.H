// SPDX-License-Identifier: GPL-3.0-or-later

// Where in the mesh something happens, in words for the log

#ifndef ielm_place_H
#define ielm_place_H

#include "volFields.H"

namespace Foam
{
namespace ielm
{

//- The centre of the cell that has the greatest of these values on any rank,
//  its number, and the patch that it lies at. Values beyond the cells' are
//  passed over, and one that is not a number is the greatest.
std::string placeOfGreatest(const fvMesh& mesh, const UList<scalar>& values);

//- The same for the greatest speed
std::string placeOfGreatest(const volVectorField& U);

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The CSV files that a case's tables come from. OpenFOAM stops reading one,
// without a word, at the first row that has no separator, and its errors for
// other rows name neither the file nor the row.

#ifndef ielm_csvTables_H
#define ielm_csvTables_H

#include "fvMesh.H"

namespace Foam
{
namespace ielm
{

//- Refuse a bad table that the text of a dictionary names, before OpenFOAM
//  reads it. Macros and included files are not followed.
void checkTables(const std::string& text);

//- The same for all that the conditions and dictionaries of a mesh have read
void checkTables(const fvMesh& mesh);

} // namespace ielm
} // namespace Foam

#endif

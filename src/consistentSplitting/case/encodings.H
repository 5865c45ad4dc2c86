// SPDX-License-Identifier: GPL-3.0-or-later

// Files that an editor has saved in a form that OpenFOAM cannot read. Its own
// errors do not name the cause, and it takes an optional file for absent.

#ifndef ielm_encodings_H
#define ielm_encodings_H

#include "Time.H"
#include "argList.H"

namespace Foam
{
namespace ielm
{

//- Look through system and constant, before any of their files is read. One
//  that the solver reads is refused, and any other gets a warning.
void checkEncodings(const argList& args);

//- The same for the folder of the present time
void checkEncodings(const Time& runTime);

} // namespace ielm
} // namespace Foam

#endif

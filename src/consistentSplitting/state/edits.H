// SPDX-License-Identifier: GPL-3.0-or-later

// What others change in the fields: the user in their files, and function
// objects

#ifndef ielm_edits_H
#define ielm_edits_H

#include "flowHistory.H"

namespace Foam
{
namespace ielm
{

//- Whether a fixedValue patch of U or p has another value than in the history.
//  The jump would ring through it; a start is made for such data.
bool valuesEdited(const flow& fluid, const flowHistory& past);

//- The names of the patches that fix the level of p. With others the past
//  pressures would be those of another problem.
string fixingPatches(const volScalarField& p);

//- The first of U, phi and p whose inner values are not those that the history
//  last took in; empty if there is none. A write to a single cell leaves no
//  trace in a field's event number, so the values are compared.
word overwrittenField(const flow& fluid, const flowHistory& past, bool withP);

} // namespace ielm
} // namespace Foam

#endif

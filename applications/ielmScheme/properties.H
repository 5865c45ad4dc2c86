// SPDX-License-Identifier: GPL-3.0-or-later

// What ielmScheme prints: dictionary entries, one a line

#ifndef ielm_properties_H
#define ielm_properties_H

#include "method.H"

namespace Foam
{
namespace ielm
{

void writeProperties(Ostream& os, const method& scheme);

void writeKernels(Ostream& os, const method& scheme, label count);

//- The paper's two tables, as computed values at the certified parameters
void writeTables(Ostream& os);

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

#ifndef ielm_report_H
#define ielm_report_H

#include "method.H"

namespace Foam
{
namespace ielm
{

//- The lines with which a log introduces its time scheme
void report(Ostream& os, const method& scheme);

} // namespace ielm
} // namespace Foam

#endif

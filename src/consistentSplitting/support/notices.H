// SPDX-License-Identifier: GPL-3.0-or-later

// For lines that the log is to have once in a run

#ifndef ielm_notices_H
#define ielm_notices_H

#include "HashSet.H"

namespace Foam
{
namespace ielm
{

//- True the first time that it is asked of a subject
inline bool untold(const word& subject)
{
    static wordHashSet told;
    return told.insert(subject);
}

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// A setting of the whole process, and so for an application to make

#ifndef ielm_keptMemory_H
#define ielm_keptMemory_H

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace Foam
{
namespace ielm
{

//- OpenFOAM makes and frees whole fields in every expression. By default glibc
//  hands those back to the system, which then has to clear each page again.
inline void keepFreedMemory()
{
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

} // namespace ielm
} // namespace Foam

#endif

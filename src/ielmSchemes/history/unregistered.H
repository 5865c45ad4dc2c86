// SPDX-License-Identifier: GPL-3.0-or-later

// The name of an object that stays out of the registry, and is never written

#ifndef ielm_unregistered_H
#define ielm_unregistered_H

#include "IOobject.H"

namespace Foam
{
namespace ielm
{

inline IOobject unregistered(
    const word& name,
    const fileName& instance,
    const objectRegistry& registry,
    const IOobject::readOption read = IOobject::NO_READ)
{
    return IOobject(name, instance, registry, read, IOobject::NO_WRITE, false);
}

} // namespace ielm
} // namespace Foam

#endif

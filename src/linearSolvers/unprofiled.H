// SPDX-License-Identifier: GPL-3.0-or-later

// OpenFOAM times a solver from its construction to its destruction, and aborts
// unless such spans nest. A solver that is kept is made while one of these
// lives, and its owner times the solves.

#ifndef ielm_unprofiled_H
#define ielm_unprofiled_H

#include "profiling.H"

namespace Foam
{
namespace ielm
{

class unprofiled
{
    const int allowed_ = profiling::allowed;

public:
    unprofiled()
    {
        profiling::allowed = 0;
    }

    unprofiled(const unprofiled&) = delete;
    unprofiled& operator=(const unprofiled&) = delete;

    ~unprofiled()
    {
        profiling::allowed = allowed_;
    }
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// While one lives, an overflow is not trapped but leaves numbers that are not
// finite, by which it is seen

#ifndef ielm_untrappedOverflow_H
#define ielm_untrappedOverflow_H

#include <cfenv>

namespace Foam
{
namespace ielm
{

class untrappedOverflow
{
    std::fenv_t usual_{};

public:
    untrappedOverflow()
    {
        std::feholdexcept(&usual_);
    }

    untrappedOverflow(const untrappedOverflow&) = delete;
    untrappedOverflow& operator=(const untrappedOverflow&) = delete;

    ~untrappedOverflow()
    {
        std::fesetenv(&usual_);
    }
};

} // namespace ielm
} // namespace Foam

#endif

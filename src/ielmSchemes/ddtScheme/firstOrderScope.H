// SPDX-License-Identifier: GPL-3.0-or-later

// While one of these lives, a ddt term that gets an IELM scheme only through
// `default` in ddtSchemes is Euler's. No scheme above first order keeps a
// quantity such as k or epsilon positive. An entry that names the term holds.

#ifndef ielm_firstOrderScope_H
#define ielm_firstOrderScope_H

namespace Foam
{
namespace ielm
{

class firstOrderScope
{
    const int outer_;

public:
    firstOrderScope();

    //- If that is set, such a term is backward's instead
    explicit firstOrderScope(bool secondOrder);

    ~firstOrderScope();

    firstOrderScope(const firstOrderScope&) = delete;
    firstOrderScope& operator=(const firstOrderScope&) = delete;

    static bool active();
    static bool secondOrder();
};

} // namespace ielm
} // namespace Foam

#endif

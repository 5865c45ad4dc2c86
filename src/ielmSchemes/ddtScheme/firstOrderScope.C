// SPDX-License-Identifier: GPL-3.0-or-later

#include "firstOrderScope.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- That of the innermost scope; 0 outside any
int scopeOrder = 0;

} // namespace


firstOrderScope::firstOrderScope()
    : firstOrderScope(false)
{
}


firstOrderScope::firstOrderScope(const bool secondOrder)
    : outer_(scopeOrder)
{
    scopeOrder = secondOrder ? 2 : 1;
}


firstOrderScope::~firstOrderScope()
{
    scopeOrder = outer_;
}


bool firstOrderScope::active()
{
    return scopeOrder == 1;
}


bool firstOrderScope::secondOrder()
{
    return scopeOrder == 2;
}

} // namespace ielm
} // namespace Foam

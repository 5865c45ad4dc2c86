// SPDX-License-Identifier: GPL-3.0-or-later

#include "firstOrderScope.H"

namespace Foam
{
namespace ielm
{

namespace
{

int openScopes = 0;

} // namespace


firstOrderScope::firstOrderScope()
{
    ++openScopes;
}


firstOrderScope::~firstOrderScope()
{
    --openScopes;
}


bool firstOrderScope::active()
{
    return openScopes > 0;
}

} // namespace ielm
} // namespace Foam

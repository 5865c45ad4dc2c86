// SPDX-License-Identifier: GPL-3.0-or-later

// A user's own weights, checked and written in powers of D.
//
// Typed weights are rounded, and an order condition that is missed by 1e-8
// would put a floor under the error. So the conditions that hold to the typed
// digits are made exact, by keeping b and correcting a and c.

#ifndef ielm_userWeights_H
#define ielm_userWeights_H

#include "scalarList.H"

namespace Foam
{
namespace ielm
{

class schemeEntry;

struct userWeights
{
    label order;
    scalarList aD;
    scalarList bD;
    scalarList cD;

    //- From lists of any length and common scale. The entry is refused if
    //  they are not consistent or not zero-stable.
    userWeights(
        const scalarList& a,
        const scalarList& b,
        const scalarList& c,
        const schemeEntry& entry);
};

} // namespace ielm
} // namespace Foam

#endif

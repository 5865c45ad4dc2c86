// SPDX-License-Identifier: GPL-3.0-or-later

// Anderson's mixing, for a map that is applied again and again.
//
// Of the combinations of its last few results whose weights sum to one, it
// finds that with the least residual. For a linear map that is GMRES. Whatever
// linear constraint the results share, such as a solenoidal flux, the mix
// keeps.

#ifndef ielm_mixer_H
#define ielm_mixer_H

#include "scalarField.H"
#include <deque>

namespace Foam
{
namespace ielm
{

class mixer
{
    //- The newest first
    std::deque<scalarField> results_;
    std::deque<scalarField> residuals_;

public:
    //- Take in a result and its residual, and replace both by those of the mix.
    //  Only so many of the residual's first numbers count towards its size.
    void mix(scalarField& result, scalarField& residual, label nCounted);
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// Gram-Schmidt for the moments of a filter, one degree at a time.
//
// Vectors are measured against the noise that reaches each state, so the
// length of a change of weights is the noise gain that it adds.

#ifndef ielm_nestedBasis_H
#define ielm_nestedBasis_H

#include "denseAlgebra.H"

namespace Foam
{
namespace ielm
{

class nestedBasis
{
    const wideMatrix& L_;
    wideMatrix directions_;
    wideMatrix images_;

public:
    //- L is the Cholesky factor of the noise covariance
    explicit nestedBasis(const wideMatrix& L)
        : L_(L)
    {
    }

    //- Add a vector of states, and its image under some linear map. False
    //  if it holds nothing that the earlier ones do not.
    bool add(const wideVector& states, wideVector image);

    //- The weights, of unit noise gain, that measure the newest direction
    //  and give zero for every earlier vector
    wideVector weights() const;

    //- The image of the newest direction
    const wideVector& image() const
    {
        return images_.back();
    }
};

} // namespace ielm
} // namespace Foam

#endif

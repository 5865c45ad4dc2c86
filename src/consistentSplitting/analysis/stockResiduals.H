// SPDX-License-Identifier: GPL-3.0-or-later

// Initial residuals that tell how far the flow is from steady.
//
// A stock solver starts its solves from the last level, so its initial residual
// is A (x - last x) over OpenFOAM's norm, and runTimeControl stops on that. Our
// solves start from an extrapolation, which is good long before the flow is
// steady. So while that function object is there, it is given the stock figure.
// A is the matrix of Euler's scheme with upwind convection for U, and the
// Laplacian for p.

#ifndef ielm_stockResiduals_H
#define ielm_stockResiduals_H

#include "flow.H"

namespace Foam
{
namespace ielm
{

class stockResiduals
{
    const flow& flow_;

    //- The number of function objects when they were last looked through
    label nObjects_ = -1;
    bool wanted_ = false;

    vectorField lastU_;
    scalarField lastP_;

public:
    explicit stockResiduals(const flow& fluid);

    //- Before each of the user's steps
    void begin();

    //- After it: replace the initial residuals that its solves have published
    void publish() const;
};

} // namespace ielm
} // namespace Foam

#endif

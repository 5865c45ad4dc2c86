// SPDX-License-Identifier: GPL-3.0-or-later

// Projections onto solenoidal fluxes, with the matrix of the pressure equation

#ifndef ielm_projection_H
#define ielm_projection_H

#include "pressureMatrix.H"

namespace Foam
{
namespace ielm
{

class projection
{
    flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;
    space& space_;
    pressureMatrix& matrix_;
    pressureBoundary& boundary_;

    //- Replace phi by the flux of U, unless it came with U and is near that
    void chooseInitialFlux(bool running);

    //- Give a potential the slope at the patches that its gradient has
    void slopeAtPatches(
        volScalarField& potential, const vectorField& gradient) const;

public:
    projection(
        flow& fluid,
        const settings& given,
        space& operators,
        pressureMatrix& matrix);

    //- Turn the flux of U into its solenoidal part, flux - snGrad(potential),
    //  starting from the given potential. Where p is not fixed, the boundary
    //  keeps the flux that phi has.
    void project(
        scalar rate, surfaceScalarField& flux, volScalarField& potential);

    //- Make phi, and U as nearly, solenoidal: the start of a history. If
    //  running is set, a step has made them.
    void projectInitialField(bool running);
};

} // namespace ielm
} // namespace Foam

#endif

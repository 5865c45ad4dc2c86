// SPDX-License-Identifier: GPL-3.0-or-later

// The outer spectrum of the discrete Stokes pressure operator.
//
// In Stokes flow a step takes -A u = nu laplacian(u) implicitly and
// B u = -grad(p(u)) explicitly. Arnoldi's iteration on (shift + A)^-1 B, built
// from the solver's own operators, finds the modes in which B comes nearest
// to undoing A. On a smooth boundary the paper bounds B/A by sqrt(2)/2.

#ifndef ielm_stokesSpectrum_H
#define ielm_stokesSpectrum_H

#include "complex.H"
#include "pressureMatrix.H"

namespace Foam
{
namespace ielm
{

struct stokesMode
{
    //- The step times the eigenvalue of A
    scalar viscous;

    //- That of B over that of A
    complex ratio;
};

struct stokesSpectrum
{
    List<stokesMode> modes;

    //- The greatest modulus of an eigenvalue of (shift + A)^-1 B. For a long
    //  step it is that of the Stokes pressure operator itself.
    scalar radius;

    //- stiffness bounds the step times an eigenvalue of A
    stokesSpectrum(
        flow& fluid,
        space& operators,
        pressureMatrix& matrix,
        scalar step,
        scalar stiffness);
};

} // namespace ielm
} // namespace Foam

#endif

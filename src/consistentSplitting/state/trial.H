// SPDX-License-Identifier: GPL-3.0-or-later

// A level that has been computed, and not yet accepted. Its U, p and phi are
// the flow's own, as the boundary conditions need them there.

#ifndef ielm_trial_H
#define ielm_trial_H

#include "flowStatistics.H"
#include "mixer.H"
#include "scalarHistory.H"

namespace Foam
{
namespace ielm
{

//- The rms distances by which a step of PIMPLE or PISO has moved U
struct loopMoves
{
    //- In the last correction of p
    scalar inner = 0;

    //- In the last outer corrector, if that only repeats another
    scalar outer = 0;

    //- In the whole step; and from rest
    scalar step = 0;
    scalar speed = 0;
};

struct trial
{
    //- The right side of the pressure equation. Before the first pass it is
    //  extrapolated, as is g.
    borrowed<surfaceScalarField> R;

    //- Each of these is set if the history holds it, or is about to
    borrowed<volVectorField> g;
    borrowed<surfaceScalarField> slowForce;
    borrowed<volScalarField> potential;

    //- Of the boundary faces
    scalarField areas;

    //- Of the scalars
    std::vector<valueRange> ranges;

    flowStatistics statistics;

    label nPasses = 0;
    stride U;
    stride p;

    //- Whether PIMPLE or PISO has failed, and left nothing but the areas
    bool loopFailed = false;

    //- Unset until a pass is repeated
    std::unique_ptr<mixer> passes;
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// A level that has been computed, and not yet accepted. Its U, p and phi are
// the flow's own, as the boundary conditions need them there.

#ifndef ielm_trial_H
#define ielm_trial_H

#include "flowStatistics.H"

namespace Foam
{
namespace ielm
{

struct trial
{
    //- The known terms of the momentum equation that was solved
    borrowed<volVectorField> explicitTerms;

    borrowed<surfaceScalarField> fluxOfU;

    //- Set if that was projected: the gradient of this is what it lost
    borrowed<volScalarField> potential;

    //- Whether phi was made from the projection
    bool projected = false;

    //- Of the boundary faces
    scalarField areas;

    flowStatistics statistics;
};

} // namespace ielm
} // namespace Foam

#endif

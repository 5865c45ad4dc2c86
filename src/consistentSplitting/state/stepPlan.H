// SPDX-License-Identifier: GPL-3.0-or-later

// How one step is to be taken. The controllers make it, and the step only reads
// it.

#ifndef ielm_stepPlan_H
#define ielm_stepPlan_H

#include "settings.H"

namespace Foam
{
namespace ielm
{

//- How often a step solves (laggedTerms.H)
struct solveCounts
{
    label pressure = 1;
    label velocity = 1;

    //- The least number of Gauss-Seidel passes in each solve for U
    label passes = 1;
};

struct stepPlan
{
    scalar deltaT = 0;

    //- The least number of such steps in one of the user's
    label parts = 1;

    solveCounts counts;

    //- Never automatic
    convectionTerm convection = convectionTerm::none;

    //- Whether the flux is projected, and the share of the way from the carried
    //  flux to the projection that phi then goes
    bool projectFlux = false;
    scalar projectedShare = 1;

    //- The share of extrapolation, and of the explicit terms that rest on it:
    //  the wall's gradient of p, and phi div(U). With none of it, and a damping
    //  rate of 1/deltaT, the step is an incremental projection method.
    scalar explicitShare = 1;

    //- Whether space may be of fourth order, if the case asks for that
    bool wide = true;

    //- Whether the time derivative is Euler's, whatever the scheme
    bool firstOrder = false;

    bool implicitConvection() const
    {
        return convection == convectionTerm::implicitTerm;
    }
};

} // namespace ielm
} // namespace Foam

#endif

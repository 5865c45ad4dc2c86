// SPDX-License-Identifier: GPL-3.0-or-later

// How one step is to be taken

#ifndef ielm_stepPlan_H
#define ielm_stepPlan_H

#include "momentumEquation.H"

namespace Foam
{
namespace ielm
{

struct stepPlan
{
    solveCounts counts;

    //- Whether convection is implicit, whatever was chosen
    bool implicitConvection = false;

    //- The share of extrapolation, and of the explicit terms that rest on it:
    //  the wall's gradient of p, and phi d. With none of it, and a damping
    //  rate of 1/step, the step is an incremental projection method.
    scalar boldness = 1;

    //- Whether the time derivative is Euler's, whatever the scheme
    bool firstOrder = false;

    //- The least number of parts in the user's step
    label parts = 1;
};

} // namespace ielm
} // namespace Foam

#endif

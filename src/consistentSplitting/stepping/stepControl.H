// SPDX-License-Identifier: GPL-3.0-or-later

// The size of the next step, from maxCo, maxDeltaT, the tolerance and the
// write times

#ifndef ielm_stepControl_H
#define ielm_stepControl_H

#include "flowHistory.H"
#include "survey.H"

namespace Foam
{
namespace ielm
{

class stepControl
{
    Time& runTime_;
    const flow& flow_;
    const settings& settings_;

    //- The surprise (survey.H) that the tolerance allows
    scalar allowance(const flowHistory& past, const survey& level) const;

    //- Move the wanted step on, after a step that met the tolerance
    void steer(flowHistory& past, const survey& level, scalar step) const;

public:
    stepControl(Time& runTime, const flow& fluid, const settings& given);

    //- Set deltaT
    void choose(flowHistory& past, const survey& level);

    //- Judge a computed step; if it fails, note what it should have been
    bool accepts(flowHistory& past, const survey& level, scalar step) const;

    //- Note what the next should be, after one that stands
    void learn(flowHistory& past, const survey& level, scalar step) const;
};

} // namespace ielm
} // namespace Foam

#endif

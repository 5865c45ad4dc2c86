// SPDX-License-Identifier: GPL-3.0-or-later

// The root condition, applied to the case at hand. It chooses the parameter
// of a scheme that says auto, and warns of a fixed one that will not do.

#ifndef ielm_parameterChoice_H
#define ielm_parameterChoice_H

#include "splitting.H"
#include "stokesSpectrum.H"

namespace Foam
{
namespace ielm
{

class parameterChoice
{
    //- Whether the solver would keep convection explicit, and so stable
    typedef std::function<bool(const method&)> explicitTest;


    const flow& flow_;
    const settings& settings_;
    splitting& step_;

    //- surveyor::stiffness
    const scalar& stiffness_;

    //- The factor by which the step may grow before it is checked again
    scalar stepRange() const;

    //- The least parameter at which the viscous modes are stable with a
    //  margin. Warns of a fixed one that is not stable.
    scalar checkViscous(const flowHistory& past) const;

    //- The least from there on at which convection is stable too, or the one
    //  in use if that still serves
    scalar allowForConvection(
        flowHistory& past,
        bool newStep,
        const explicitTest& staysExplicit) const;

public:
    parameterChoice(
        const flow& fluid,
        const settings& given,
        splitting& step,
        const scalar& stiffness);

    //- The parameter for the coming step. The checks run at the start, and
    //  again when the step or the flow has changed much.
    scalar review(flowHistory& past, const explicitTest& staysExplicit) const;
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The choices that the user has left to the solver: the parameter, the
// treatment of convection, the flux, and how often to solve. Each depends only
// on the stored history, so a restart repeats it.

#ifndef ielm_strategy_H
#define ielm_strategy_H

#include "parameterChoice.H"

namespace Foam
{
namespace ielm
{

class strategy
{
    const flow& flow_;
    const settings& settings_;
    splitting& step_;

    //- From the surveyor
    scalar stiffness_;
    scalar slantedStiffness_;

    const parameterChoice parameters_;
    effort& account_;

    //- The two filters' parameters, and what follows from each
    scalar parameter_;
    scalar gain_;
    scalar lagParameter_;
    scalar lagGain_;

    solveCounts counts_;

    //- The most beyond the user's that the log has told of
    label mostExtraSolves_ = 0;

    //- The limit of explicit convection, by the parameter and the power of 2 of
    //  the Peclet number
    std::map<std::pair<scalar, label>, scalar> courantLimits_;

    //- The gentlest filter for p that the scheme and the mesh need
    method lagSchemeFor(const method& scheme, flowHistory& past);

    scalar reviewParameter(flowHistory& past);
    void noteScheme(flowHistory& past);

    //- Whether convection, if it is left to the solver, is explicit in the
    //  coming step with this scheme
    bool staysExplicit(const flowHistory& past, const method& scheme);

    void chooseConvection(flowHistory& past);
    void chooseSolves(const flowHistory& past);
    void chooseFlux(flowHistory& past);

public:
    strategy(
        const flow& fluid,
        const settings& given,
        splitting& step,
        effort& account);

    //- The choices for a history that has no past
    void begin(flowHistory& past);

    //- Before each of the user's steps
    void review(flowHistory& past);

    solveCounts counts(const flowHistory& past) const;

    void report(const flowHistory& past) const;
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The rate lambda at which phi and the flux of U are drawn together.
//
// By default it tends to half the rate U/h at which the flow crosses cells,
// or in a creeping flow to a tenth of nu/h^2. It obeys an equation in time of
// its own, solved by the same scheme, so it is smooth, costs no order, and does
// not depend on the step.

#ifndef ielm_damping_H
#define ielm_damping_H

#include "flowHistory.H"
#include "survey.H"

namespace Foam
{
namespace ielm
{

class damping
{
    const settings& settings_;

    //- The greatest lambda times step that is safe, and the scheme it is for
    scalar reach_;
    scalar parameter_;

    scalar reach(const method& scheme);

public:
    explicit damping(const settings& given);

    //- The value that the default tends to
    static scalar equilibrium(const survey& level);

    //- Take the default to the new level
    static void advance(flowHistory& past, const survey& level);

    scalar rate(const flowHistory& past) const;

    //- The loop gain of the explicit damping term
    scalar load(const flowHistory& past);

    //- R += lambda (I(U) - phi)
    void add(
        flowHistory& past,
        const surfaceScalarField& fluxOfU,
        const surfaceScalarField& phi,
        surfaceScalarField& R);
};

} // namespace ielm
} // namespace Foam

#endif

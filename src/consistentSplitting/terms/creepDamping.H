// SPDX-License-Identifier: GPL-3.0-or-later

// More damping of the defect e = I(U) - phi (damping.H), for creeping flow.
//
// There p is of the order of nu U/h, and drives a defect as great as the flux
// unless that is damped at the rate Lambda = 4 nu/h^2 of the momentum
// equation's diagonal. No usual step could take that explicitly, so it acts on
// a mean m of e:
//
//     R += Lambda m,    ddt(m) = omega^2/(lambda + Lambda) (e - m)
//
// The pair answers at the rate omega. m is advanced by the scheme itself, and
// so costs no order. The term fades out from a mean cell Peclet number of 1.

#ifndef ielm_creepDamping_H
#define ielm_creepDamping_H

#include "flowHistory.H"

namespace Foam
{
namespace ielm
{

class creepDamping
{
    const flow& flow_;

    //- Lambda on the faces; made when it is first needed
    tmp<surfaceScalarField> rates_;

    const surfaceScalarField& rates();

public:
    explicit creepDamping(const flow& fluid);

    //- Take m to the new level
    void advance(
        flowHistory& past,
        const surfaceScalarField& fluxOfU,
        scalar lambda,
        scalar omega);

    //- Give m a first value: as much of e as makes up for a lack of force
    void begin(
        flowHistory& past,
        const surfaceScalarField& fluxOfU,
        const surfaceScalarField& lack,
        scalar share);

    //- R += share Lambda m
    void add(const flowHistory& past, scalar share, surfaceScalarField& R);
};

} // namespace ielm
} // namespace Foam

#endif

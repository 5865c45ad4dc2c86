// SPDX-License-Identifier: GPL-3.0-or-later

// The momentum equation,
//
//     rate U [+ div(phi, U)] - div(stress) - fvOptions(U) = -rest
//
// where rest holds the history of ddt(U), grad(p) and explicit convection.
// On entry U holds its extrapolated value, and phi that or its new one, so that
// whatever a scheme or a boundary condition treats explicitly is of full order.

#ifndef ielm_momentumEquation_H
#define ielm_momentumEquation_H

#include "linearSystem.H"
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

class momentumEquation
{
protected:
    flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;

    //- Empty unless the sources are a plain body force
    vectorField bodyForce_;

public:
    momentumEquation(flow& fluid, const settings& given)
        : flow_(fluid),
          mesh_(fluid.mesh),
          settings_(given)
    {
    }

    momentumEquation(const momentumEquation&) = delete;
    momentumEquation& operator=(const momentumEquation&) = delete;
    virtual ~momentumEquation() = default;

    //- Evaluate viscosity and sources, ahead of the pressure. Returns the
    //  implicit resistance K at the faces, or null if there is none.
    virtual const surfaceScalarField* prepare() = 0;

    //- The sources as prepare() found them, if they are a force that may be
    //  extrapolated: one with no implicit part, and no controller. Else empty.
    const vectorField& bodyForce() const
    {
        return bodyForce_;
    }

    //- room is overwritten
    virtual void solve(
        scalar rate,
        const vectorField& rest,
        bool convect,
        const solveCounts& counts,
        vectorField& room) = 0;
};

} // namespace ielm
} // namespace Foam

#endif

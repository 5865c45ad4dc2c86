// SPDX-License-Identifier: GPL-3.0-or-later
//
// The solver gives p a gradient on zeroGradient walls, which that condition
// neither writes nor reads. The history has the values, and forces need them.

#ifndef ielm_wallPressure_H
#define ielm_wallPressure_H

#include "volFields.H"

namespace Foam
{
namespace ielm
{

//- Give p the boundary values that it had in the run, if they were stored
inline void readWallPressure(volScalarField& p)
{
    IOobject file(unregistered(
        "ielm_flowP_0_0", p.time().timeName(), p.mesh(), IOobject::MUST_READ));
    if (!returnReduce(file.typeHeaderOk<volScalarField>(), andOp<bool>()))
    {
        return;
    }

    // If p differs by more than the rounding of a text file, another program
    // has written it since. OpenFOAM's usual precision is 6 digits.
    const volScalarField stored(file, p.mesh());
    const scalar digits = min(scalar(IOstream::defaultPrecision()), 6.0);
    if (gMax(mag(stored.primitiveField() - p.primitiveField()))
        <= pow(10.0, 1 - digits) * gMax(mag(p.primitiveField())))
    {
        p.boundaryFieldRef() == stored.boundaryField();
    }
}

} // namespace ielm
} // namespace Foam

#endif

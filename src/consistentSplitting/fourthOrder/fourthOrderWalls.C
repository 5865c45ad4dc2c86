// SPDX-License-Identifier: GPL-3.0-or-later

#include "fourthOrderSpace.H"
#include "wallGradient.H"

namespace Foam
{
namespace ielm
{

void fourthOrderSpace::showOnWalls()
{
    volVectorField& U = flow_.U;
    if (!active_)
    {
        dropWallGradients(U);
        return;
    }

    weights_.sum<scalar>(
        faceWeights::pressure, flow_.p, {&scalars_, nullptr, nullptr}, false);
    weights_.sum<vector>(
        faceWeights::velocity, U, {nullptr, &slopes_, nullptr}, false);
    gaussGradient(U, gradU_.ref().primitiveFieldRef());
    for (const fvPatch& patch : mesh_.boundary())
    {
        const label i = patch.index();
        const label first = weights_.start(patch);
        if (!isConstraint(patch))
        {
            flow_.p.boundaryFieldRef()[i]
                == SubField<scalar>(scalars_, patch.size(), first);
        }
        if (!momentum_.valid() || !isWall(patch) || hasWallFunction(patch)
            || !holdsValue(U.boundaryField()[i]))
        {
            continue;
        }
        // Forces take the derivatives along a wall from its cell. On a wall at
        // rest there are none, and this makes up for what they add.
        vectorField extra(patch.size(), Zero);
        forAll(patch, j)
        {
            if (weights_.degrees[faceWeights::velocity][first + j] == 0)
            {
                continue;
            }
            const label cell = patch.faceCells()[j];
            const vector& wall = U.boundaryField()[i][j];
            const vector n = patch.Sf()[j] / patch.magSf()[j];
            vector& slope = slopes_[first + j];
            if (magSqr(wall) == 0)
            {
                const tensor along = (I - sqr(n)) & gradU_()[cell];
                const vector rest =
                    slope - (along & n) + (2.0 / 3) * tr(along) * n;
                slope = rest - n * (n & rest) / 4;
            }
            extra[j] = slope - patch.deltaCoeffs()[j] * (wall - U[cell]);
        }
        setWallGradient(U, i, extra);
    }
}

} // namespace ielm
} // namespace Foam

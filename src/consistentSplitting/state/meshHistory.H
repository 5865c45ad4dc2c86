// SPDX-License-Identifier: GPL-3.0-or-later

// The past of a moving mesh, which gives its velocity at the order of the
// scheme.
//
// The volumes that the faces sweep would not do: OpenFOAM takes them along
// straight lines, which is of second order where the points move on curves.

#ifndef ielm_meshHistory_H
#define ielm_meshHistory_H

#include "archive.H"
#include "meshLoops.H"

namespace Foam
{
namespace ielm
{

class meshHistory
{
    const fvMesh& mesh_;
    const filter& weights_;

    //- The flux of the last level, for a step that is rejected
    fieldHistory<surfaceScalarField> flux_;

    //- The volume that the walls have swept in the step at hand
    scalar sweptByWalls() const;

public:
    //- The centres of the faces, and the volume within the walls. Each is
    //  counted from its last level.
    fieldHistory<surfaceVectorField> centres;
    history volume;

    //- Of a mesh that has this flux, and no past
    meshHistory(const filter& weights, const surfaceScalarField& flux);

    //- Turn the displacement of the centres in the step at hand into their
    //  velocity, and find its flux. In a closed domain that sums to the change
    //  of volume.
    void differentiate(
        surfaceVectorField& displacement,
        bool closed,
        surfaceScalarField& flux) const;

    //- Take in that step
    void push(
        const surfaceVectorField& displacement, const surfaceScalarField& flux);

    void lastFlux(surfaceScalarField& flux) const
    {
        flux_.getLevel(0, flux);
    }

    void keep(archive& store);
};

} // namespace ielm
} // namespace Foam

#endif

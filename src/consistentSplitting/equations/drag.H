// SPDX-License-Identifier: GPL-3.0-or-later

// Sources that resist the flow, such as porosity, at any stiffness.
//
// OpenFOAM makes the trace of the resistance implicit and leaves the excess
// explicit, which extrapolation would amplify. Here each component takes the
// slope J of its own drag. The equation of a face takes the drag of its own
// flux and none from the cells, and the gradient of p allows for the kink
// at the edge of a zone, so that no stiff term acts on a free cell.

#ifndef ielm_drag_H
#define ielm_drag_H

#include "MeshObject.H"
#include "flow.H"

#include <vector>

namespace Foam
{
namespace ielm
{

class drag : public MeshObject<fvMesh, GeometricMeshObject, drag>
{
    //- The sources are B - J U. Unset while nothing resists.
    tmp<volVectorField> slope_;
    vectorField offset_;

    //- In the two cells of a face, Sf.sources = B - K phi
    struct sides
    {
        Pair<scalar> B;
        Pair<scalar> K;
    };
    std::vector<sides> sides_;

    //- n.J.n at the faces
    tmp<surfaceScalarField> resistance_;

    //- J less what OpenFOAM has made implicit. May be empty.
    vectorField excess_;

    //- What the kinks add to the gradient of p, times the volume
    vectorField kink_;

    void measureExcess(flow& fluid, bool byComponent);

public:
    TypeName("ielmDrag");

    explicit drag(const fvMesh& mesh);

    static drag& of(const fvMesh& mesh)
    {
        return const_cast<drag&>(New(mesh));
    }

    //- Linearise about U. A solver that takes the components together needs
    //  one slope for them all. Returns n.J.n, or null if nothing resists.
    const surfaceScalarField* update(
        flow& fluid, const fvVectorMatrix& sources, bool byComponent);

    //- What the diagonal of each component lacks, per volume; may be empty
    const vectorField& excess() const
    {
        return excess_;
    }

    //- Find the kinks from the flux that the pressure equation has made
    void findKinks(const surfaceScalarField& flux);

    //- Complete the gradient of p in the momentum equation
    void addKinks(fvVectorMatrix& UEqn) const;

    //- Take the sources and the kinks out of the cells' acceleration H
    void takeFromCells(const flow& fluid, vectorField& H);

    //- Add B - K phi* to the face force R. Being of this step, and not
    //  extrapolated, it is exactly the force that the kinks allow for.
    void giveToFaces(const flow& fluid, surfaceScalarField& R) const;
};

} // namespace ielm
} // namespace Foam

#endif

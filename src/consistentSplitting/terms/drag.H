// SPDX-License-Identifier: GPL-3.0-or-later

// Sources that resist the flow, such as porosity, at any stiffness.
//
// OpenFOAM makes the trace of the resistance implicit and leaves the excess
// explicit, which extrapolation would amplify. Here each component takes the
// slope J of its own drag. The equation of a face takes the drag of its own
// flux and none from the cells, and the gradient of p allows for its jump
// at the edge of a zone, so that no stiff term acts on a free cell.

#ifndef ielm_drag_H
#define ielm_drag_H


#include "flow.H"

#include <vector>

namespace Foam
{
namespace ielm
{

class drag
{
    flow& flow_;
    const fvMesh& mesh_;

    //- Whether the history holds a face force that lacks the sources
    bool insisted_ = false;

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

    //- What its jumps add to the gradient of p, times the volume
    vectorField gradientJumps_;

    void measureExcess(bool byComponent);

    //- The flux that the sources resist, as they do U
    surfaceScalarField absolute(const surfaceScalarField& relative) const;

public:
    explicit drag(flow& fluid);

    //- Go on resisting, with a slope of zero if need be
    void insist()
    {
        insisted_ = true;
    }

    //- Linearise about U. A solver that takes the components together needs
    //  one slope for them all.
    void update(const fvVectorMatrix& sources, bool byComponent);

    //- n.J.n at the faces, or null if nothing resists
    const surfaceScalarField* resistance() const
    {
        return slope_.valid() ? &resistance_() : nullptr;
    }

    //- What the diagonal of each component lacks, per volume. It may be empty,
    //  and is null if it is so on all ranks.
    const vectorField* excess() const;

    //- Find the jumps in grad(p) from the pressure equation's new flux
    void findGradientJumps(const surfaceScalarField& relative);

    //- For a level that no step has made
    void forgetGradientJumps()
    {
        gradientJumps_.clear();
    }

    //- Complete the gradient of p in the momentum equation
    void addGradientJumps(fvVectorMatrix& UEqn) const;

    //- Take the sources and the jumps out of the cells' acceleration H
    void takeFromCells(vectorField& H);

    //- Add B - K phi* to the face force R. Being of this step, and not
    //  extrapolated, it is exactly the force that the jumps allow for.
    void giveToFaces(surfaceScalarField& R) const;
};

} // namespace ielm
} // namespace Foam

#endif

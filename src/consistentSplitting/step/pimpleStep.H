// SPDX-License-Identifier: GPL-3.0-or-later

// A step of the case's own algorithm: PIMPLE, or PISO, with the user's
// correctors and relaxation, under backward or Euler.
//
// It is what a step falls back to. It gives pimpleFoam's answer, but needs no
// entry that splitting can do without.

#ifndef ielm_pimpleStep_H
#define ielm_pimpleStep_H

#include "pimpleControl.H"
#include "splitting.H"

namespace Foam
{
namespace ielm
{

class pimpleStep
{
public:
    //- Advances the turbulence model; told whether that is for the last time
    typedef std::function<void(bool)> modelCorrector;

    //- Whether a step may stand
    typedef std::function<bool(const loopMoves&)> judge;

private:
    flow& flow_;
    const fvMesh& mesh_;

    //- Null unless the mesh moves
    meshMover* const mover_;

    efforts& effort_;

    //- Made by the first step
    autoPtr<pimpleControl> outer_;

    //- The velocity of the fluid on the faces of a moving mesh, from one of
    //  these steps to the next
    autoPtr<surfaceVectorField> Uf_;

    //- Give the old levels what backward needs. False if that cannot be done.
    bool provideOldTimes(const flowHistory& past);

    void makeFaceVelocity(IOobject::readOption read);

    //- From U as it was before the last corrector of either kind
    loopMoves movesOf(const vectorField& inner, const vectorField& outer) const;

    //- The loop itself. False if the judge is against it.
    bool iterate(
        const settings& given,
        splitting& step,
        const flowHistory& past,
        const word& scheme,
        const modelCorrector& correctModel,
        const judge& accepts);


public:
    pimpleStep(flow& fluid, meshMover* mover, efforts& effort);

    //- At the start of a run that may go on from such a step
    void resume();

    //- Take U, p and phi from the last level to the present time. False if a
    //  linear solver overflows, or if a judge is given and refuses the step.
    bool solve(
        const settings& given,
        splitting& step,
        const flowHistory& past,
        const modelCorrector& correctModel,
        const judge& accepts);

    //- Before a step of another kind
    void leave()
    {
        Uf_.clear();
    }
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

#include "pimpleStep.H"
#include "pimpleCorrector.H"
#include "boussinesq.H"
#include "fvcMeshPhi.H"
#include "fvcFlux.H"
#include "linear.H"
#include "versions.H"
#include "wallGradient.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Give a field the level before its last, from its slope there
template<class GeoField>
void setOlder(GeoField& field, const scalarField& slope)
{
    const scalar step = field.time().deltaT0Value();
    GeoField& older = field.oldTime().oldTime();
    older == field.oldTime();
    forNumbers(older, [&](scalar& x, const label i) { x -= step * slope[i]; });
    forgetNeighbours(older);
}

} // namespace


pimpleStep::pimpleStep(flow& fluid, meshMover* mover, efforts& effort)
    : flow_(fluid),
      mesh_(fluid.mesh),
      mover_(mover),
      effort_(effort)
{
}


void pimpleStep::makeFaceVelocity(const IOobject::readOption read)
{
    Uf_.reset(new surfaceVectorField(
        IOobject(
            "Uf", mesh_.time().timeName(), mesh_, read, IOobject::AUTO_WRITE),
        linearInterpolate(flow_.U)));
}


void pimpleStep::resume()
{
    if (mover_ && !Uf_.valid())
    {
        makeFaceVelocity(IOobject::READ_IF_PRESENT);
    }
}


bool pimpleStep::provideOldTimes(const flowHistory& past)
{
    const bool held = flow_.U.nOldTimes() > 1
        && (mover_ ? Uf_.valid() && Uf_->nOldTimes() > 1
                   : flow_.phi.nOldTimes() > 1);
    if (held && (past.byPimple || past.age == 0))
    {
        return true;
    }
    setOlder(flow_.U, past.slope(past.U));
    setOlder(flow_.phi, past.slope(past.phi));
    for (size_t i = 0; i < flow_.scalars.size(); ++i)
    {
        setOlder(flow_.scalars[i]->field, past.slope(past.scalars[i].values));
    }

    // Parts of a step leave a mesh no older volumes
    return !mover_ && past.weights.lastStep() > 0;
}


void pimpleStep::solve(
    const settings& given,
    splitting& step,
    const flowHistory& past,
    const modelCorrector& correctModel)
{
    const bool second = given.scheme.order() > 1;
    const word scheme(second && provideOldTimes(past) ? "backward" : "Euler");
    if (mover_ && !Uf_.valid())
    {
        makeFaceVelocity(IOobject::NO_READ);
        surfaceScalarField lack(flow_.phi - (mesh_.Sf() & *Uf_));
        flow_.frame.addOwnFlux(1, lack);
        *Uf_ += lack * mesh_.Sf() / sqr(mesh_.magSf());
    }
    if (mover_ && second)
    {
        Uf_->oldTime().oldTime();
    }

    if (!outer_.valid())
    {
        outer_.reset(
            new pimpleControl(const_cast<fvMesh&>(mesh_), "PIMPLE", false));
    }
    step.tell(occasion::pimpleStep);
    dropWallGradients(flow_.U);
    for (const word& name : {flow_.U.name(), flow_.p.name()})
    {
        editSolvesOf(mesh_).remove(name);
    }

    // T goes with each corrector, and other scalars with the last
    const label nHeated = flow_.heat() != nullptr;
    if (nHeated)
    {
        flow_.heat()->correctDensity();
    }

    step.windkessels().drive(false);
    holdWalls(flow_.U, false);
    for (label n = 0; given.pimple ? outer_->loop() : n == 0; ++n)
    {
        const bool final = given.pimple && outer_->finalIter();
        {
            const advectiveScheme::scope known(step.advective());
            const stockScheme shown(
                mesh_.ddtScheme("ddt(" + flow_.U.name() + ')'), scheme);
            pimpleCorrector corrector(
                flow_,
                given,
                step.pMatrix(),
                step.operators().slanted(),
                Uf_.get(),
                effort_);
            if (mover_ && (n == 0 || given.nMeshCorrectors > 1))
            {
                n == 0 ? void(mover_->move()) : mover_->moveAgain();
                step.followMesh();
                if (second)
                {
                    mesh_.V00();
                    mesh_.phi().oldTime();
                }
                flow_.frame.setMeshFlux(fvc::meshPhi(flow_.U));
                corrector.followMesh();
            }
            corrector.correct(
                final,
                n == 0,
                [&] { step.scalars().solveByStock(0, past, scheme, final); });
        }
        if (!given.pimple || outer_->turbCorr())
        {
            correctModel(final);
        }
    }
    for (label i = nHeated; i < label(flow_.scalars.size()); ++i)
    {
        const advectiveScheme::scope known(step.advective());
        setFinalIteration(mesh_, true);
        step.scalars().solveByStock(i, past, scheme, true);
        setFinalIteration(mesh_, false);
    }
    holdWalls(flow_.U, true);
    step.windkessels().drive(true);
    flow_.frame.update();
}

} // namespace ielm
} // namespace Foam

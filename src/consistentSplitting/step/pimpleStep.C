// SPDX-License-Identifier: GPL-3.0-or-later

#include "pimpleStep.H"
#include "pimpleCorrector.H"
#include "boussinesq.H"
#include "fvcMeshPhi.H"
#include "fvcFlux.H"
#include "linear.H"
#include "overflowingSolves.H"
#include "reductions.H"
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


loopMoves pimpleStep::movesOf(
    const vectorField& inner, const vectorField& outer) const
{
    const vectorField& U = flow_.U;
    const scalarField& V = mesh_.V();
    const auto from = [&](const vectorField& other)
    {
        return sum(V * magSqr(U - other));
    };
    scalarField sums(
        {from(inner),
         from(outer),
         from(flow_.U.oldTime()),
         sum(V * magSqr(U)),
         sum(V)});
    reduceEach<sumOp>(sums);
    const scalarField rms(sqrt(sums / sums.last()));
    loopMoves moves;
    moves.inner = rms[0];
    moves.outer = rms[1];
    moves.step = rms[2];
    moves.speed = rms[3];
    return moves;
}


bool pimpleStep::iterate(
    const settings& given,
    splitting& step,
    const flowHistory& past,
    const word& scheme,
    const modelCorrector& correctModel,
    const judge& accepts)
{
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
                if (given.scheme.order() > 1)
                {
                    mesh_.V00();
                    mesh_.phi().oldTime();
                }
                flow_.frame.setMeshFlux(fvc::meshPhi(flow_.U));
                corrector.followMesh();
            }
            const vectorField before(flow_.U);
            const vectorField inner = corrector.correct(
                final,
                n == 0,
                [&] { step.scalars().solveByStock(0, past, scheme, final); });

            // After relaxed correctors, the last makes up for what they left
            const vectorField& outer =
                n > 0 && !given.relaxes ? before : flow_.U.primitiveField();
            if (accepts && (final || !given.pimple)
                && !accepts(movesOf(inner, outer)))
            {
                return false;
            }
        }
        if (!given.pimple || outer_->turbCorr())
        {
            correctModel(final);
        }
    }

    // T goes with each corrector, and other scalars with the last
    for (label i = flow_.heat() != nullptr; i < label(flow_.scalars.size());
         ++i)
    {
        const advectiveScheme::scope known(step.advective());
        setFinalIteration(mesh_, true);
        step.scalars().solveByStock(i, past, scheme, true);
        setFinalIteration(mesh_, false);
    }
    return true;
}


bool pimpleStep::solve(
    const settings& given,
    splitting& step,
    const flowHistory& past,
    const modelCorrector& correctModel,
    const judge& accepts)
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

    if (flow_.heat())
    {
        flow_.heat()->correctDensity();
    }

    step.windkessels().drive(false);
    holdWalls(flow_.U, false);
    bool done = false;
    const auto loop = [&]
    {
        done = iterate(given, step, past, scheme, correctModel, accepts);
    };
    if (!solvesWithoutOverflow(loop) || !done)
    {
        // It was left half way, perhaps with residuals that cannot be read
        outer_.clear();
        editSolvesOf(mesh_).clear();
        setFinalIteration(mesh_, false);
    }
    holdWalls(flow_.U, true);
    step.windkessels().drive(true);
    flow_.frame.update();
    return done;
}

} // namespace ielm
} // namespace Foam

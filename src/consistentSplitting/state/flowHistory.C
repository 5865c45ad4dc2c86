// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowHistory.H"
#include "bestGuess.H"
#include "meshLoops.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Create a history of zeros, or drop it
template<class GeoField>
void setHeld(
    autoPtr<fieldHistory<GeoField>>& past,
    const bool hold,
    const filter& weights,
    const std::function<tmp<GeoField>()>& zeros)
{
    if (!hold)
    {
        past.clear();
    }
    else if (!past.valid())
    {
        past.reset(new fieldHistory<GeoField>(weights, zeros()()));
    }
}

//- Refit, with a degree that does not depend on the decomposition. It is chosen
//  by sums of squares, in which a halo must not count, and a face that two
//  patches share must count once: so these are scaled down meanwhile.
template<class GeoField>
void refitField(
    fieldHistory<GeoField>& past,
    const fvMesh& mesh,
    const List<filter::mode>& modes)
{
    const bool onFaces =
        !std::is_same<GeoField, volField<typename GeoField::value_type>>::value;
    const label width = pTraits<typename GeoField::value_type>::nComponents;
    const auto scaleShared = [&](const scalar factor)
    {
        for (label j = 1; j < past.nLevels(); ++j)
        {
            label start =
                width * (onFaces ? mesh.nInternalFaces() : mesh.nCells());
            for (const fvPatch& patch : mesh.boundary())
            {
                const label size = width * patch.size();
                for (label i = 0; patch.coupled() && i < size; ++i)
                {
                    past.level(j)[start + i] *= factor;
                }
                start += size;
            }
        }
    };

    const scalar share = onFaces ? sqrt(0.5) : pow(2.0, -100);
    scaleShared(share);
    past.refit(modes);
    scaleShared(1 / share);
}

} // namespace


method lagScheme(const method& scheme, const scalar parameter)
{
    // At order 3, one order more makes up for the greater parameter
    const label order = scheme.order() == 3
        ? 4
        : min(scheme.order(), method::greatestOrder("SIELM"));
    if (order == 1)
    {
        return method("Euler", 1, 1);
    }
    return method(
        "SIELM",
        order,
        max(parameter, ceil(method::leastParameter("SIELM", order))));
}


flowLevels::flowLevels(const flow& fluid, const method& scheme)
    : weights(scheme),
      lagWeights(lagScheme(scheme, 1)),
      U(weights, fluid.U),
      phi(weights, fluid.phi),
      R(weights, workFlux("R", fluid.mesh, dimVolume / sqr(dimTime))()),
      p(lagWeights, fluid.p)
{
    if (fluid.frame.shiftsFlux())
    {
        offset.reset(new fieldHistory<surfaceScalarField>(weights, fluid.phi));
    }
}


void flowLevels::push(
    const flow& fluid,
    const surfaceScalarField& faceForce,
    const surfaceScalarField* newOffset)
{
    if (newOffset)
    {
        offset->push(*newOffset);
    }
    U.push(fluid.U);
    phi.push(fluid.phi);
    R.push(faceForce);
    p.push(fluid.p);
    weights.advance();
    lagWeights.advance();
}


void flowLevels::keepFields(archive& store, const word& prefix)
{
    store.keep(prefix + 'U', U);
    store.keep(prefix + "Phi", phi);
    store.keep(prefix + 'R', R);
    store.keep(prefix + 'P', p);
    if (offset.valid())
    {
        store.keep(prefix + "Offset", *offset);
    }
}


flowHistory::flowHistory(const flow& fluid, const method& scheme)
    : flowLevels(fluid, scheme),
      flow_(fluid),
      areas_(openAreas()),
      damping(weights, 1),
      time(fluid.mesh.time().value())
{
    if (fluid.frame.meshMoves())
    {
        mesh.reset(new meshHistory(weights, fluid.frame.meshFlux()));
    }
}


void flowHistory::holdConvection(const bool hold)
{
    setHeld<volVectorField>(
        g,
        hold,
        weights,
        [&] {
            return workField<volVectorField>("g", flow_.mesh, dimAcceleration);
        });
}


void flowHistory::holdPotential(const bool hold)
{
    setHeld<volScalarField>(
        potential,
        hold,
        lagWeights,
        [&]
        { return workField<volScalarField>("Phi", flow_.mesh, dimViscosity); });
}


void flowHistory::holdSlowDefect(const bool hold)
{
    setHeld<surfaceScalarField>(
        slowDefect,
        hold,
        memoryless(),
        [&] { return workFlux("defect", flow_.mesh, dimVolume / dimTime); });
}


void flowHistory::holdCreepDefect(const bool hold)
{
    setHeld<surfaceScalarField>(
        creepDefect,
        hold,
        weights,
        [&] { return workFlux("defect", flow_.mesh, dimVolume / dimTime); });
}


void flowHistory::holdSolutions(const bool hold)
{
    const auto zeros = [&]
    {
        return workField<volScalarField>("p", flow_.mesh, flow_.p.dimensions());
    };
    setHeld<volScalarField>(solutions, hold, guessFilter(), zeros);
    setHeld<volScalarField>(products, hold, guessFilter(), zeros);
}


void flowHistory::holdLocalDamping(const bool hold)
{
    setHeld<volScalarField>(
        localDamping,
        hold,
        weights,
        [&] { return workField<volScalarField>("rate", flow_.mesh, dimless); });
}


void flowHistory::holdLowOrder(const bool hold)
{
    if (!hold)
    {
        lowOrder.clear();
    }
    else if (!lowOrder.valid())
    {
        // It takes the last level alone: what came before has been growing
        lowOrder.reset(new flowLevels(flow_, method("GBDF", 2, 1)));
        lowOrder->U.level(0) = U.level(0);
        lowOrder->phi.level(0) = phi.level(0);
        lowOrder->R.level(0) = R.level(0);
        lowOrder->p.level(0) = p.level(0);
        if (offset.valid())
        {
            lowOrder->offset->level(0) = offset->level(0);
        }
    }
}


void flowHistory::scaleToAreas(
    const scalarField& areas, surfaceScalarField& flux) const
{
    if (areas == areas_)
    {
        return;
    }
    label face = 0;
    for (scalarField& patch : flux.boundaryFieldRef())
    {
        for (scalar& value : patch)
        {
            value *= areas[face] / (areas_[face] + VSMALL);
            ++face;
        }
    }
}


void flowHistory::followAreas(const scalarField& areas)
{
    if (areas == areas_)
    {
        return;
    }
    const scalarField ratio(areas / (areas_ + VSMALL));
    areas_ = areas;
    areasVary_ = true;

    for (history* past : std::initializer_list<history*>{
             &phi,
             &R,
             lowOrder.valid() ? &lowOrder->phi : nullptr,
             lowOrder.valid() ? &lowOrder->R : nullptr,
             offset.get(),
             lowOrder.valid() ? lowOrder->offset.get() : nullptr,
             slowDefect.get(),
             creepDefect.get()})
    {
        for (label j = 0; past && j < past->nLevels(); ++j)
        {
            forAll(ratio, i)
            {
                past->level(j)[flow_.mesh.nInternalFaces() + i] *= ratio[i];
            }
        }
    }
}


void flowHistory::weigh(const stepPlan& plan)
{
    const scalar step = plan.deltaT;
    weights.weigh(step);
    lagWeights.weigh(step);
    if (lowOrder.valid())
    {
        for (filter* low : {&lowOrder->weights, &lowOrder->lagWeights})
        {
            low->weigh(step);
            low->temper(plan.explicitShare, plan.firstOrder);
        }
    }
}


void flowHistory::advance(
    const scalar step,
    const surfaceScalarField& faceForce,
    const surfaceScalarField* newOffset)
{
    push(flow_, faceForce, newOffset);
    if (lowOrder.valid())
    {
        lowOrder->push(flow_, faceForce, newOffset);
    }
    time = flow_.mesh.time().value();
    age += step;
}


void flowHistory::refit(
    const method& scheme, const method& lagScheme, const scalar step)
{
    const filter next(scheme, step);
    const List<filter::mode> modes(weights.modesFor(next));
    refitField(U, flow_.mesh, modes);
    refitField(phi, flow_.mesh, modes);
    refitField(R, flow_.mesh, modes);
    damping.refit(modes);
    if (offset.valid())
    {
        refitField(*offset, flow_.mesh, modes);
    }
    if (mesh.valid())
    {
        refitField(mesh->centres, flow_.mesh, modes);
        mesh->volume.refit(modes);
    }
    if (g.valid())
    {
        refitField(*g, flow_.mesh, modes);
    }
    if (localDamping.valid())
    {
        refitField(*localDamping, flow_.mesh, modes);
    }
    if (creepDefect.valid())
    {
        refitField(*creepDefect, flow_.mesh, modes);
    }
    weights = next;

    const filter nextLag(lagScheme, step);
    const List<filter::mode> lagModes(lagWeights.modesFor(nextLag));
    refitField(p, flow_.mesh, lagModes);
    if (potential.valid())
    {
        refitField(*potential, flow_.mesh, lagModes);
    }
    lagWeights = nextLag;
}


void flowHistory::keepLowOrder(archive& store)
{
    bool fallen = lowOrder.valid();
    store.keepOptional("lowOrder", fallen);
    holdLowOrder(fallen);
    if (lowOrder.valid())
    {
        store.keep("lowFilter", lowOrder->weights);
        store.keep("lowLagFilter", lowOrder->lagWeights);
        lowOrder->keepFields(store, "flowLow");
    }
}


void flowHistory::keepAreas(archive& store)
{
    bool vary = returnReduce(areasVary_, orOp<bool>());
    store.keepOptional("areasVary", vary);
    if (vary)
    {
        fieldHistory<surfaceScalarField> stored(
            memoryless(),
            ownField<surfaceScalarField>("areas", flow_.mesh, dimArea));
        scalar* const patches =
            stored.level(0).data() + flow_.mesh.nInternalFaces();
        std::copy(areas_.begin(), areas_.end(), patches);
        store.keep("flowAreas", stored);
        std::copy_n(patches, areas_.size(), areas_.begin());
        areasVary_ = true;
    }
}


void flowHistory::keep(
    archive& store,
    const method& scheme,
    const bool withG,
    const bool withPotential)
{
    scalar parameter = weights.scheme().parameter();
    scalar lagParameter = lagWeights.scheme().parameter();
    bool slow = slowDefect.valid();
    bool iterative = solutions.valid();
    store.keep("iterative", iterative);
    store.keep("parameter", parameter);
    store.keep("lagParameter", lagParameter);
    store.keep("slowDamping", slow);

    if (!store.writing() && store.good())
    {
        if (scheme.automatic())
        {
            weights = filter(scheme.withParameter(parameter));
        }
        lagWeights = filter(lagScheme(scheme, lagParameter));
        holdConvection(withG);
        holdPotential(withPotential);
        holdSlowDefect(slow);
        holdSolutions(iterative);
    }

    store.keep("time", time);
    store.keep("age", age);
    store.keep("nSteps", nSteps);
    store.keep("starting", starting);
    store.keepOptional("resisted", resisted);
    store.keepOptional("narrowed", narrowed);
    store.keepOptional("unfit", unfit);

    store.keep("filter", weights);
    store.keep("lagFilter", lagWeights);
    store.keep("damping", damping);

    keepFields(store, "flow");
    if (g.valid())
    {
        store.keep("flowG", *g);
    }
    if (potential.valid())
    {
        store.keep("flowPotential", *potential);
    }
    if (solutions.valid())
    {
        store.keep("flowSolutions", *solutions);
        store.keep("flowProducts", *products);
    }
    if (slowDefect.valid())
    {
        store.keep("flowSlowDefect", *slowDefect);
    }

    bool local = localDamping.valid();
    store.keepOptional("localDamping", local);
    holdLocalDamping(local);
    if (localDamping.valid())
    {
        store.keep("flowDamping", *localDamping);
    }

    bool creeping = creepDefect.valid();
    store.keepOptional("creeping", creeping);
    holdCreepDefect(creeping);
    if (creepDefect.valid())
    {
        store.keep("flowCreepDefect", *creepDefect);
    }
    keepLowOrder(store);
    keepAreas(store);
    if (mesh.valid())
    {
        mesh->keep(store);
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowHistory.H"
#include "bestGuess.H"
#include "faceLoops.H"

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
    const bool onFaces = std::is_same<GeoField, surfaceScalarField>::value;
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


flowHistory::flowHistory(flow& fluid, const method& scheme)
    : flow_(fluid),
      memoryless_(method("Euler", 1, 1)),
      weights(scheme),
      lagWeights(lagScheme(scheme, 1)),
      U(weights, fluid.U),
      phi(weights, fluid.phi),
      R(weights, workFlux("R", fluid.mesh, dimVolume / sqr(dimTime))()),
      p(lagWeights, fluid.p),
      damping(weights, 1),
      time(fluid.mesh.time().value())
{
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
        memoryless_,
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


void flowHistory::weigh(const scalar step)
{
    weights.weigh(step);
    lagWeights.weigh(step);
}


void flowHistory::advance(const scalar step)
{
    weights.advance();
    lagWeights.advance();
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
    if (g.valid())
    {
        refitField(*g, flow_.mesh, modes);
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


void flowHistory::keep(archive& store, const settings& given)
{
    store.witness("scheme", given.signature());
    store.witness("viscosity", Foam::name(flow_.nu()));
    store.witnessField(flow_.U);

    scalar parameter = weights.scheme().parameter();
    scalar lagParameter = lagWeights.scheme().parameter();
    bool explicitConvection = g.valid();
    bool projected = potential.valid();
    bool slow = slowDefect.valid();
    bool iterative = solutions.valid();
    store.keep("iterative", iterative);
    store.keep("parameter", parameter);
    store.keep("lagParameter", lagParameter);
    store.keep("explicitConvection", explicitConvection);
    store.keep("projected", projected);
    store.keep("slowDamping", slow);

    if (!store.writing() && store.good())
    {
        if (given.scheme.automatic())
        {
            weights = filter(given.scheme.withParameter(parameter));
        }
        lagWeights = filter(lagScheme(given.scheme, lagParameter));
        holdConvection(explicitConvection);
        holdPotential(projected);
        holdSlowDefect(slow);
        holdSolutions(iterative);
    }

    store.keep("time", time);
    store.keep("age", age);
    store.keep("nSteps", nSteps);
    store.keep("firstStep", firstStep);
    store.keep("starting", starting);

    store.keep("strayLimit", strayLimit);
    store.keep("correctionRadius", correctionRadius);
    store.keep("wantedStep", wantedStep);
    store.keep("speedScale", speedScale);
    store.keepOptional("lastFittingStep", lastFittingStep);
    store.keepOptional("changePeak", changePeak);
    store.keepOptional("changeTrough", changeTrough);
    store.keep("checkedStiffness", checkedStiffness);
    store.keep("checkedCourant", checkedCourant);
    store.keep("viscousParameter", viscousParameter);
    store.keep("filter", weights);
    store.keep("lagFilter", lagWeights);
    store.keep("damping", damping);

    store.keep("flowU", U);
    store.keep("flowPhi", phi);
    store.keep("flowR", R);
    store.keep("flowP", p);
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
}

} // namespace ielm
} // namespace Foam

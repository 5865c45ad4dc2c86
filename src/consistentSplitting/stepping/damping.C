// SPDX-License-Identifier: GPL-3.0-or-later

#include "damping.H"
#include "bisection.H"
#include "modelEquation.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The share of a scheme's explicit stability region that damping may take.
//  The rest is left to convection.
constexpr scalar safeLoad = 0.3;

//- The mean rate over the rms of U/h, and over the mean of nu/h^2
constexpr scalar crossingShare = 0.5;
constexpr scalar viscousShare = 0.1;

//- A cell's own rate over its U/h. Less lets the flux stray in small cells, and
//  more lowers the drag of a cylinder on a coarse mesh.
constexpr scalar localShare = 0.7;

//- The running mean is this much slower than the explicit damping, which makes
//  the pair critically damped
constexpr scalar meanSlowness = 0.25;

//- The rate at which the damping of a creeping flow answers, over the mean rate
//  and, at most, over the greatest explicit one. A slower one keeps errors of
//  the start for too long for SIELM 7 to 9. With a load of 1 it rings, in the
//  study "sweep", unless lambda is at its own limit and calms it.
constexpr scalar creepPace = 5;
constexpr scalar creepLoad = 0.7;
constexpr scalar calmedCreepLoad = 1.5;

//- Beyond this Courant number phi d would overshoot
constexpr scalar greatestTransport = 2;

//- The rates obey ddt(lambda) = pace (target^2 - lambda^2), which is smooth
//  where mag(target) is not. They forget in a few crossings of a cell; a
//  faster pace would cost SIELM 8 and 9 their order at usual steps.
constexpr scalar meanPace = 0.1;
constexpr scalar localPace = 0.2;

//- An implicit step of that, from its base; step is pace over the filter's rate
scalar follow(const scalar base, const scalar step, const scalar sqrTarget)
{
    const scalar known = max(base + step * sqrTarget, 0.0);
    return 2 * known / (1 + sqrt(1 + 4 * step * known));
}

} // namespace


damping::damping(const flow& fluid, const settings& given)
    : flow_(fluid),
      mesh_(fluid.mesh),
      settings_(given),
      rates_(ownField<volScalarField>("dampingRate", mesh_, dimless)),
      creep_(fluid),
      reach_(0)
{
}


scalar damping::equilibrium(const survey& level)
{
    return sqrt(
        sqr(crossingShare) * level.sqrCrossingRate
        + sqr(viscousShare * level.viscousRate));
}


void damping::advance(flowHistory& past, const survey& level)
{
    const scalar rate = past.weights.rate();
    scalarList mean(1);
    past.damping.base(mean);
    mean[0] = follow(mean[0], meanPace / rate, sqr(equilibrium(level)));
    past.damping.push(mean);

    if (past.localDamping.valid())
    {
        findSqrCrossingRates();
        scalarField local(mesh_.nCells());
        past.localDamping->history::base(local);
        forAll(local, cell)
        {
            local[cell] = follow(
                local[cell], localPace / rate, sqr(localShare) * rates_[cell]);
        }
        past.localDamping->history::push(local);
    }
}


scalar damping::creepShare(const flowHistory& past, const survey& level) const
{
    const scalar peclet = rate(past) / (crossingShare * level.viscousRate);
    return 1 / (1 + sqr(pow4(peclet)));
}


void damping::beginCreep(
    flowHistory& past,
    const survey& level,
    const surfaceScalarField& fluxOfU,
    const surfaceScalarField& lack)
{
    creep_.begin(past, fluxOfU, lack, creepShare(past, level));
}


void damping::advanceCreep(
    flowHistory& past, const stepPlan& plan, const surfaceScalarField& fluxOfU)
{
    const scalar lambda = rate(past);
    const scalar most =
        reach(past.inUse().weights.scheme()) * plan.parts / past.userStep;
    const scalar load = creepLoad
        + (calmedCreepLoad - creepLoad) * pow4(min(lambda / most, 1.0));
    creep_.advance(past, fluxOfU, lambda, min(creepPace * lambda, load * most));
}


scalar damping::rate(const flowHistory& past) const
{
    return settings_.divergenceDamping >= 0 ? settings_.divergenceDamping
                                            : past.damping.level(0)[0];
}


scalar damping::reach(const method& scheme)
{
    const std::string name = scheme.name();
    if (name != scheme_)
    {
        const auto grows = [&](const scalar z)
        {
            return spectralRadius(scheme, complex(0, 0), complex(-z, 0)) > 1;
        };
        reach_ = safeLoad * onset(1e-3, 4, grows);
        scheme_ = name;
    }
    return reach_;
}


void damping::findSqrCrossingRates()
{
    scalarField& rates = rates_.primitiveFieldRef();
    rates = 0;
    scalar* __restrict__ sum = rates.data();
    const scalar* const phi = flow_.phi.cdata();
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            sum[own] += sqr(phi[face]);
            sum[nei] += sqr(phi[face]);
        });
    for (const fvsPatchScalarField& patch : flow_.phi.boundaryField())
    {
        addToCells(patch.patch(), sqr(patch)(), rates);
    }

    const scalarField& V = mesh_.V();
    forAll(V, cell)
    {
        sum[cell] *= 0.5 / sqr(V[cell]);
    }
}


scalar damping::findRates(flowHistory& past)
{
    const scalar mean = rate(past);
    if (settings_.divergenceDamping >= 0)
    {
        past.holdLocalDamping(false);
        past.holdCreepDefect(false);
        rates_ == dimensionedScalar("rate", dimless, mean);
        return mean;
    }

    scalarField& rates = rates_.primitiveFieldRef();
    if (!past.localDamping.valid())
    {
        findSqrCrossingRates();
        rates = localShare * sqrt(rates);
        past.holdLocalDamping(true);
        std::copy(
            rates.begin(), rates.end(), past.localDamping->level(0).begin());
    }

    // A norm, as the greater of the two would not be smooth in time
    const scalarField& local = past.localDamping->level(0);
    scalar greatest = 0;
    forAll(rates, cell)
    {
        rates[cell] = sqrt(sqrt(pow4(mean) + pow4(local[cell])));
        greatest = max(greatest, rates[cell]);
    }
    rates_.correctBoundaryConditions();
    return returnReduce(greatest, maxOp<scalar>());
}


void damping::slowTransport(
    const flowHistory& past, const scalar step, scalarField& d)
{
    findSqrCrossingRates();
    surfaceScalarField mean(ownFlux("mean", mesh_, dimless));
    past.slowDefect->getLevel(0, mean);
    scalarField slow(d.size());
    sumFaces(mean, slow);

    const scalarField& V = mesh_.V();
    forAll(d, cell)
    {
        const scalar share = greatestTransport
            / max(sqrt(rates_[cell]) * step, greatestTransport);
        d[cell] = share * d[cell] + (1 - share) * slow[cell] / V[cell];
    }
}


void damping::force(
    flowHistory& past,
    const stepPlan& plan,
    const survey& level,
    const pressureBoundary& boundary,
    const surfaceScalarField& fluxOfU,
    volScalarField& d,
    surfaceScalarField& R)
{
    const scalar step = past.userStep / plan.parts;
    const scalar carrying =
        settings_.convection == convectionTerm::none ? 0 : plan.boldness;

    tmp<volScalarField> carried(d);
    if (level.maxCourant * step > greatestTransport && carrying > 0)
    {
        past.holdSlowDefect(true);
        carried = workField<volScalarField>("carried", mesh_, dimless);
        carried.ref().primitiveFieldRef() = d.primitiveField();
        slowTransport(past, step, carried.ref().primitiveFieldRef());
        carried.ref().correctBoundaryConditions();
    }
    d.correctBoundaryConditions();

    const scalar most = reach(past.inUse().weights.scheme()) / step;
    if (findRates(past) > most)
    {
        past.holdSlowDefect(true);
    }

    const scalar caution = sqr(1 - plan.boldness);
    const scalar uptake = meanSlowness * reach_;
    scalar* const means =
        past.slowDefect.valid() ? past.slowDefect->level(0).data() : nullptr;
    const auto damp = [=](const label i, const scalar lambda, const scalar e)
    {
        const scalar usual = min(lambda, most);
        const scalar fast = usual + caution * (1 / step - usual);
        if (!means)
        {
            return fast * e;
        }
        const scalar slow = max(lambda - fast, 0.0);
        means[i] += uptake * (most / (most + slow)) * (e - means[i]);
        return fast * e + slow * means[i];
    };

    const scalar* const phi = flow_.phi.cdata();
    const scalar* const flux = fluxOfU.cdata();
    const scalar* const rates = rates_.cdata();
    const atFaces<scalar> df(carried());
    scalar* __restrict__ faces = R.primitiveFieldRef().data();
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            const scalar lambda = 0.5 * (rates[own] + rates[nei]);
            faces[face] = carrying * phi[face] * df(face, own, nei)
                + damp(face, lambda, flux[face] - phi[face]);
        });

    label start = mesh_.nInternalFaces();
    for (const fvPatch& patch : mesh_.boundary())
    {
        if (!takesPart(patch))
        {
            continue;
        }
        const label i = patch.index();
        const fvPatchScalarField& db = carried().boundaryField()[i];
        const scalarField onFaces(
            patch.coupled() ? onPatch(db)
                            : boundary[i].fixed * db.patchInternalField());
        scalarField lambda(rates_.boundaryField()[i].patchInternalField());
        if (patch.coupled())
        {
            lambda = 0.5
                * (lambda + rates_.boundaryField()[i].patchNeighbourField());
        }

        const scalarField& phiB = flow_.phi.boundaryField()[i];
        const scalarField& fluxB = fluxOfU.boundaryField()[i];
        scalarField& forceB = R.boundaryFieldRef()[i];
        forAll(forceB, j)
        {
            forceB[j] = carrying * phiB[j] * onFaces[j]
                + damp(start + j, lambda[j], fluxB[j] - phiB[j]);
        }
        start += patch.size();
    }

    if (past.creepDefect.valid())
    {
        creep_.add(past, creepShare(past, level), R);
    }
}

} // namespace ielm
} // namespace Foam

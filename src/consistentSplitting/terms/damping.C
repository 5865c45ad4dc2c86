// SPDX-License-Identifier: GPL-3.0-or-later

#include "damping.H"
#include "bisection.H"
#include "modelEquation.H"
#include "notices.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- An implicit step of ddt(lambda) = pace (target^2 - lambda^2), from its base.
//  step is pace over the filter's rate.
scalar follow(const scalar base, const scalar step, const scalar sqrTarget)
{
    const scalar known = max(base + step * sqrTarget, 0.0);
    return 2 * known / (1 + sqrt(1 + 4 * step * known));
}

//- The value that the mean rate tends to
scalar equilibrium(const flowStatistics& level)
{
    return sqrt(
        sqr(tuning::crossingShare) * level.sqrCrossingRate
        + sqr(tuning::viscousShare * level.viscousRate));
}

void holdSlowPart(flowHistory& past)
{
    past.holdSlowDefect(true);
    if (untold("slowDamping"))
    {
        Info << "The step is too long for all of the divergence damping: the "
             << "rest acts on a running mean" << endl;
    }
}

} // namespace


damping::damping(const flow& fluid, const settings& given, workspace& work)
    : flow_(fluid),
      mesh_(fluid.mesh),
      settings_(given),
      work_(work),
      creep_(fluid)
{
}


void damping::begin(flowHistory& past, const flowStatistics& level) const
{
    past.damping.level(0) = equilibrium(level);
    past.holdCreepDefect(
        settings_.divergenceDamping < 0
        && level.viscousRate
            >= tuning::creepDampingRatio * sqrt(level.sqrCrossingRate));
}


void damping::advance(
    flowHistory& past,
    const stepPlan& plan,
    const flowStatistics& level,
    const surfaceScalarField& fluxOfU)
{
    const scalar rate = past.weights.rate();
    scalarList mean(1);
    past.damping.base(mean);
    mean[0] = follow(mean[0], tuning::meanPace / rate, sqr(equilibrium(level)));
    past.damping.push(mean);

    if (past.localDamping.valid())
    {
        const auto sqrRates = sqrCrossingRates();
        scalarField local(mesh_.nCells());
        past.localDamping->history::base(local);
        forAll(local, cell)
        {
            local[cell] = follow(
                local[cell],
                tuning::localPace / rate,
                sqr(tuning::localShare) * (*sqrRates)[cell]);
        }
        past.localDamping->history::push(local);
    }
    if (past.creepDefect.valid())
    {
        advanceCreep(past, plan, fluxOfU);
    }
}


scalar damping::creepShare(
    const flowHistory& past, const flowStatistics& level) const
{
    const scalar peclet =
        rate(past) / (tuning::crossingShare * level.viscousRate);
    return 1 / (1 + sqr(pow4(peclet)));
}


void damping::beginCreep(
    flowHistory& past,
    const flowStatistics& level,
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
        safeLoad(past.inUse().weights.scheme()) * plan.parts / past.userStep;
    const scalar load = tuning::creepLoad
        + (tuning::calmedCreepLoad - tuning::creepLoad)
            * pow4(min(lambda / most, 1.0));
    creep_.advance(
        past, fluxOfU, lambda, min(tuning::creepPace * lambda, load * most));
}


scalar damping::rate(const flowHistory& past) const
{
    return settings_.divergenceDamping >= 0 ? settings_.divergenceDamping
                                            : past.damping.level(0)[0];
}


scalar damping::safeLoad(const method& scheme)
{
    const std::string name = scheme.name();
    if (name != scheme_)
    {
        const auto grows = [&](const scalar z)
        {
            return spectralRadius(scheme, complex(0, 0), complex(-z, 0)) > 1;
        };
        safeLoad_ = tuning::dampingLoad * onset(1e-3, 4, grows);
        scheme_ = name;
    }
    return safeLoad_;
}


borrowed<volScalarField> damping::sqrCrossingRates() const
{
    borrowed<volScalarField> field = work_.scalars.borrow("sqrCrossingRate");
    scalarField& rates = field->primitiveFieldRef();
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
    return field;
}


scalar damping::findRates(flowHistory& past, volScalarField& rates) const
{
    const scalar mean = rate(past);
    if (settings_.divergenceDamping >= 0)
    {
        past.holdLocalDamping(false);
        past.holdCreepDefect(false);
        rates == dimensionedScalar("rate", dimless, mean);
        return mean;
    }

    if (!past.localDamping.valid())
    {
        const scalarField first(
            tuning::localShare * sqrt(sqrCrossingRates()->primitiveField()));
        past.holdLocalDamping(true);
        std::copy(
            first.begin(), first.end(), past.localDamping->level(0).begin());
    }

    // A norm, as the greater of the two would not be smooth in time
    const scalarField& local = past.localDamping->level(0);
    scalar greatest = 0;
    forAll(rates, cell)
    {
        rates[cell] = sqrt(sqrt(pow4(mean) + pow4(local[cell])));
        greatest = max(greatest, rates[cell]);
    }
    rates.correctBoundaryConditions();
    return returnReduce(greatest, maxOp<scalar>());
}


borrowed<volScalarField> damping::slowDivergence(
    const flowHistory& past, const scalar step, const scalarField& d) const
{
    const auto mean = work_.fluxes.borrow("mean");
    past.slowDefect->getLevel(0, *mean);
    scalarField slow(d.size());
    sumFaces(*mean, slow);

    const auto sqrRates = sqrCrossingRates();
    borrowed<volScalarField> slowed = work_.scalars.borrow("slowDivergence");
    const scalarField& V = mesh_.V();
    forAll(d, cell)
    {
        const scalar share = tuning::greatestTransport
            / max(sqrt((*sqrRates)[cell]) * step, tuning::greatestTransport);
        (*slowed)[cell] = share * d[cell] + (1 - share) * slow[cell] / V[cell];
    }
    slowed->correctBoundaryConditions();
    return slowed;
}


void damping::force(
    flowHistory& past,
    const stepPlan& plan,
    const flowStatistics& level,
    const pressureBoundary& boundary,
    const surfaceScalarField& fluxOfU,
    volScalarField& d,
    surfaceScalarField& R)
{
    const scalar step = past.userStep / plan.parts;
    const scalar carrying =
        settings_.convection == convectionTerm::none ? 0 : plan.explicitShare;

    borrowed<volScalarField> slowed;
    if (level.maxCourant * step > tuning::greatestTransport && carrying > 0)
    {
        holdSlowPart(past);
        slowed = slowDivergence(past, step, d);
    }
    const volScalarField& carried = slowed ? *slowed : d;
    d.correctBoundaryConditions();

    const scalar most = safeLoad(past.inUse().weights.scheme()) / step;
    const auto cellRates = work_.scalars.borrow("dampingRate");
    if (findRates(past, *cellRates) > most)
    {
        holdSlowPart(past);
    }

    const scalar caution = sqr(1 - plan.explicitShare);
    const scalar uptake = tuning::meanSlowness * safeLoad_;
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
    const scalar* const rates = cellRates->cdata();
    const atFaces<scalar> df(carried);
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
        const fvPatchScalarField& db = carried.boundaryField()[i];
        const scalarField onFaces(
            patch.coupled() ? onPatch(db)
                            : boundary[i].fixed * db.patchInternalField());
        scalarField lambda(cellRates->boundaryField()[i].patchInternalField());
        if (patch.coupled())
        {
            lambda = 0.5
                * (lambda
                   + cellRates->boundaryField()[i].patchNeighbourField());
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

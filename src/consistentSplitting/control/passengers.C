// SPDX-License-Identifier: GPL-3.0-or-later

#include "passengers.H"
#include "ddtEntry.H"
#include "foamTypes.H"
#include "overflowingSolves.H"
#include "watchdog.H"

namespace Foam
{
namespace ielm
{

passengers::watched::watched(const method& scheme, const volScalarField& field)
    : weights(scheme),
      past(weights, field),
      time(field.time().value())
{
}


passengers::passengers(const flow& fluid)
    : flow_(fluid),
      mesh_(fluid.mesh)
{
}


void passengers::read(const settings& given)
{
    names_.clear();
    const dictionary objects(
        mesh_.time().controlDict().subOrEmptyDict("functions"));
    for (const entry& item : objects)
    {
        const word name =
            item.isDict() ? fieldCarriedBy(item.dict()) : word::null;
        if (mesh_.foundObject<regIOobject>(carriedScalar::registryName(name)))
        {
            FatalIOErrorInFunction(item.dict())
                << item.keyword() << " carries the field " << name
                << ", which the step carries too." << nl
                << "Remove it from system/controlDict." << exit(FatalIOError);
        }
        if (!name.empty())
        {
            names_.append(name);
        }
    }

    parameter_.clear();
    if (names_.size() && given.scheme.automatic())
    {
        parameter_.reset(new uniformDimensionedScalarField(
            IOobject(
                ddtEntry::parameterName(given.scheme),
                mesh_.time().constant(),
                mesh_),
            dimensionedScalar("parameter", dimless, given.scheme.parameter())));
    }
}


passengers::watched& passengers::watch(
    const word& name, const volScalarField& field)
{
    std::unique_ptr<watched>& one = watched_[name];
    if (!one)
    {
        // Its error is that of an extrapolation at its own order
        ITstream& entry = mesh_.ddtScheme("ddt(" + name + ')');
        const label order = min(orderOfEntry(entry), 5);
        one.reset(new watched(
            order == 1 ? method("Euler", 1, 1) : method("GBDF", order, 1),
            field));
    }
    return *one;
}


void passengers::check() const
{
    for (const word& name : names_)
    {
        if (solveDiverged<scalar>(mesh_, name))
        {
            stopDiverged(
                mesh_,
                "a function object's solve for " + name + " does not converge",
                "  - give " + name
                    + " PBiCGStab and DILU in system/fvSolution, or list it\n"
                      "    under scalars in IELM and remove the object\n");
        }
    }
}


void passengers::observe(const settings& given, flowStatistics& level)
{
    const scalar now = mesh_.time().value();
    const scalarField& V = mesh_.V();
    for (const word& name : names_)
    {
        const auto* field = mesh_.findObject<volScalarField>(name);
        if (!field || !(given.tolerance > 0 || parameter_.valid()))
        {
            continue;
        }
        watched& one = watch(name, *field);
        one.range.add(gMin(*field));
        one.range.add(gMax(*field));
        one.range.addPatches(*field);
        reduce(one.range.low, minOp<scalar>());
        reduce(one.range.high, maxOp<scalar>());
        if (now > one.time)
        {
            one.weights.weigh(now - one.time);
            scalarField error(V.size());
            one.past.history::extrapolate(error);
            error -= field->primitiveField();
            level.noteScalar(
                sqrt(gSum(V * sqr(error)) / gSum(V)) / one.range.width(),
                isBounded(flow_.phi, convectionOf(mesh_, name)));
            one.past.push(*field);
            one.weights.advance();
        }
        one.time = now;
    }
}


void passengers::setParameter(const scalar value)
{
    if (parameter_.valid())
    {
        parameter_->value() = value;
    }
}


void passengers::keep(archive& store)
{
    for (const word& name : names_)
    {
        bool held = watched_.count(name);
        store.keepOptional("watched_" + name, held);
        if (held)
        {
            watched& one =
                watch(name, ownField<volScalarField>(name, mesh_, dimless));
            store.keep("watchedFilter_" + name, one.weights);
            store.keep("watchedLow_" + name, one.range.low);
            store.keep("watchedHigh_" + name, one.range.high);
            store.keep("watchedTime_" + name, one.time);
            store.keep("flowWatched_" + name, one.past);
        }
    }
}

} // namespace ielm
} // namespace Foam

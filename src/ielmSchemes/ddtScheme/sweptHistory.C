// SPDX-License-Identifier: GPL-3.0-or-later

#include "sweptHistory.H"

namespace Foam
{
namespace ielm
{

sweptHistory::sweptHistory(
    const word& key, const method& scheme, const fvMesh& mesh)
    : archivist(mesh, key, [this](archive& store) { keep(store); }),
      mesh_(mesh),
      weights_(scheme),
      past_(weights_, mesh.phi()),
      none_(method("Euler", 1, 1)),
      swept_(none_, mesh.phi()),
      index_(mesh.time().timeIndex())
{
    const Time& runTime = mesh.time();
    const scalar first = runTime.timeToUserTime(runTime.startTime().value());
    const bool continued = (first != 0 || runTime.startTimeIndex() != 0)
        && index_ == runTime.startTimeIndex() + 1;
    if (continued
        && archive::read(
            mesh,
            key,
            [this](archive& store) { keep(store); },
            runTime.timeName(first)))
    {
        weights_.weigh(step_);
        --index_;
    }
    else
    {
        start();
    }
}


void sweptHistory::keep(archive& store)
{
    const word key(name().substr(registryName("").size()));
    store.witness("scheme", weights_.scheme().name());
    store.keep("filter", weights_);
    store.keep("step", step_);
    store.keep(key, past_);
    store.keep(key + "Last", swept_);
}


void sweptHistory::start()
{
    weights_ = filter(weights_.scheme());
    for (label j = 0; j < past_.nLevels(); ++j)
    {
        past_.level(j) = 0;
    }
}


tmp<surfaceScalarField> sweptHistory::derivative()
{
    const Time& runTime = mesh_.time();
    if (runTime.timeIndex() == index_ + 1)
    {
        past_.history::push(swept_.level(0));
        past_.level(0) = 0;
        weights_.advance();
    }
    else if (runTime.timeIndex() != index_)
    {
        start();
    }
    index_ = runTime.timeIndex();
    step_ = runTime.deltaTValue();
    weights_.weigh(step_);
    swept_.setLevel(0, mesh_.phi());
    swept_.level(0) *= step_;

    tmp<surfaceScalarField> result = past_.blank("meshPhi");
    past_.base(result.ref());
    const scalar* swept = swept_.level(0).cdata();
    for (label part = 0; part <= mesh_.boundary().size(); ++part)
    {
        for (scalar& value : componentsOf(result.ref(), part))
        {
            value = weights_.rate() * (*swept++ - value);
        }
    }
    return result;
}


tmp<surfaceScalarField> sweptHistory::flux(
    const method& scheme, const fvMesh& mesh)
{
    // Each scheme in use has its own
    for (word key("swept");; key += '+')
    {
        sweptHistory* past = mesh.getObjectPtr<sweptHistory>(registryName(key));
        if (!past)
        {
            past = &regIOobject::store(new sweptHistory(key, scheme, mesh));
        }
        if (past->weights_.scheme().name() == scheme.name())
        {
            return past->derivative();
        }
    }
}

} // namespace ielm
} // namespace Foam

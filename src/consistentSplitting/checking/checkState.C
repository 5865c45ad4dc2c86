// SPDX-License-Identifier: GPL-3.0-or-later

#include "checkState.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- A level that the flow has left far behind is forgotten by this factor a step
constexpr scalar fading = 0.99;

//- Rises count from this share of the threshold on, so that steady growth is
//  known for what it is by the time that it matters
constexpr scalar inkling = 0.01;

} // namespace


void trend::follow(const scalar value, const scalar threshold)
{
    own *= value < own / 4 ? fading : 1;

    // What has halved is dying out
    if (!(value > inkling * threshold) || value < peak / 2)
    {
        forget();
    }
    if (value > inkling * threshold)
    {
        rises += value > peak;
        peak = max(peak, value);
    }
    steps = value > max(threshold, own) ? steps + 1 : 0;
}


void trend::forget()
{
    peak = 0;
    steps = 0;
    rises = 0;
    mark = 0;
}


void trend::restart()
{
    mark = steps > 0 ? peak : 0;
    steps = 0;
    rises = 0;
}


void trend::keep(archive& store, const word& name)
{
    store.keep(name + "Peak", peak);
    store.keep(name + "Steps", steps);
    store.keep(name + "Rises", rises);
    store.keep(name + "Mark", mark);
    store.keep(name + "Own", own);
}


void checkState::keep(archive& store)
{
    store.keep("rung", rung);
    store.keep("blend", blend);
    store.keep("calm", calm);
    store.keep("wait", wait);
    store.keep("sinceClimb", sinceClimb);
    store.keep("topSpeed", topSpeed);
    store.keep("lastStep", lastStep);
    store.keep("moving", moving);
    velocity.keep(store, "velocity");
    pressure.keep(store, "pressure");
    stray.keep(store, "stray");
    store.keep("lagParts", lag.parts);
    store.keep("lagCalm", lag.calm);
    store.keep("lagWait", lag.wait);
    store.keep("lagJoined", lag.joined);
    store.keep("lagOwn", lag.own);
    store.keep("topRate", lag.topRate);
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "checkState.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

void trend::follow(const scalar value, const scalar threshold)
{
    own *= value < tuning::leftBehind * own ? tuning::trendFading : 1;

    // What has halved is dying out
    if (!(value > tuning::trendOnset * threshold) || value < peak / 2)
    {
        forget();
    }
    if (value > tuning::trendOnset * threshold)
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


void checkState::keep(archive& store, const flow& fluid)
{
    store.keep("rung", rung);
    store.keep("blend", blend);
    store.keep("calm", calm);
    store.keep("wait", wait);
    store.keep("sinceClimb", sinceClimb);
    store.keepOptional("relapsed", relapsed);
    store.keep("topSpeed", topSpeed);
    store.keep("lastStep", lastStep);
    store.keep("moving", moving);
    velocity.keep(store, "velocity");
    pressure.keep(store, "pressure");
    mismatch.keep(store, "stray");
    if (!rough)
    {
        rough.reset(new roughness(fluid));
    }
    rough->keep(store);
}

} // namespace ielm
} // namespace Foam

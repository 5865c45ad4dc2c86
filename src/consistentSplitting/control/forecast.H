// SPDX-License-Identifier: GPL-3.0-or-later

// The error of a step, had the unsteadiness of the flow already grown.
//
// An instability magnifies the errors made while it was small, so what lasts
// is their size relative to it. It is then hidden under the slower change of
// the flow, and no estimate from U's past can see it. But it is bounded: at
// most it sets the flow's own structures adrift. U then changes at the rate
// a = div(phi, U), and with a frequency that goes as mag(a)/mag(U).
//
// The forecast is the extrapolation error of that motion. It depends on no
// high difference of U, so a linear solver's noise does not reach it. It fades
// once the rate of change of U has halved, as the flow is then settling, and
// returns when that rate has doubled.

#ifndef ielm_forecast_H
#define ielm_forecast_H

#include "flowHistory.H"

namespace Foam
{
namespace ielm
{

class forecast
{
    //- The rms of ddt(U) when it was last seen to grow, or 0 if it never was,
    //  and the value from which it has to double for that
    scalar peak_ = 0;
    scalar trough_ = GREAT;

public:
    //- For a step that is about to be accepted. gaining says whether the flow
    //  is faster than it ever was.
    scalar error(
        const flowHistory& past, const flow& fluid, scalar step, bool gaining);

    void keep(archive& store)
    {
        store.keepOptional("changePeak", peak_);
        store.keepOptional("changeTrough", trough_);
    }
};

} // namespace ielm
} // namespace Foam

#endif

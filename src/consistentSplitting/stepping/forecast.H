// SPDX-License-Identifier: GPL-3.0-or-later

// The error of a step, had the unsteadiness of the flow already grown.
//
// An instability magnifies the errors made while it was small, so what lasts
// is their size relative to it. It is then hidden under the slower change of
// the flow, and no estimate from U's past can see it. But it is bounded: at
// most it sets the flow's own structures adrift. U then changes at the rate
// a = div(phi, U), and with a frequency that goes as mag(a)/mag(U).
//
// The forecast is the surprise (survey.H) of that motion. It depends on no
// high difference of U, so a linear solver's noise does not reach it. It fades
// once the rate of change of U has halved, as the flow is then settling, and
// returns when that rate has doubled.

#ifndef ielm_forecast_H
#define ielm_forecast_H

#include "flowHistory.H"
#include "survey.H"

namespace Foam
{
namespace ielm
{

//- For a step that is about to be accepted. Notes its rate of change in past.
scalar forecastSurprise(
    flowHistory& past, const flow& fluid, const survey& level, scalar step);

} // namespace ielm
} // namespace Foam

#endif

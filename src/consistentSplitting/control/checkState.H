// SPDX-License-Identifier: GPL-3.0-or-later

// What the step check remembers, all of which a restart needs

#ifndef ielm_checkState_H
#define ielm_checkState_H

#include "roughness.H"

#include <memory>

namespace Foam
{
namespace ielm
{

//- The course of one sign of trouble since it last halved
struct trend
{
    //- Its greatest value, and the steps in which it reached a new one
    scalar peak = 0;
    label rises = 0;

    //- Steps in a row in which it has been above what is tolerated
    label steps = 0;

    //- A peak that it should not outgrow by much, as when steps last fell
    //  back; 0 if there is none
    scalar mark = 0;

    //- The level that has proved to be the flow's own
    scalar own = 0;

    //- Take the next value, which is tolerated up to threshold, or own
    void follow(scalar value, scalar threshold);

    void forget();

    //- Count afresh, as steps are now taken in another way
    void restart();

    void keep(archive& store, const word& name);
};

//- The ways to take a step, from the boldest down
enum rungs : label
{
    //- As the case asks
    asked,

    //- With implicit convection, twice the solves and second order in space,
    //  but the same scheme
    thorough,

    //- The same with backward
    secondOrder,

    //- Without extrapolation (stepPlan::explicitShare)
    sturdy,

    //- The same with Euler, in two parts. Each further rung halves them.
    divided,
    lastRung = divided + 5
};

struct checkState
{
    label rung = asked;

    //- From 0 at the sturdy rung to 1 above it. It moves gradually.
    scalar blend = 1;

    //- Steps on this rung, and how many a climb needs: 0 before any fall
    label calm = 0;
    label wait = 0;

    //- Steps since the last climb; negative if there has been a fall since
    label sinceClimb = -1;

    //- Whether a climb has ever brought the trouble back
    bool relapsed = false;

    //- The greatest speed so far, and the size of the last step seen
    scalar topSpeed = 0;
    scalar lastStep = 0;

    //- The speed of the last leap in this one of the user's steps; not stored
    scalar leap = 0;

    //- The time since the fluid was last at rest
    scalar moving = 0;

    trend velocity;
    trend pressure;
    trend mismatch;

    //- While steps check themselves
    std::unique_ptr<roughness> rough;

    void keep(archive& store, const flow& fluid);
};

} // namespace ielm
} // namespace Foam

#endif

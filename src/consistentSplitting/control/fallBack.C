// SPDX-License-Identifier: GPL-3.0-or-later

#include "fallBack.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

bool fallBack::relapsed() const
{
    return wait_ > 1;
}


void fallBack::review(const scalar courant)
{
    left_ = max(left_ - 1, 0.0);
    if (fallen_)
    {
        fallen_ = left_ > 0 || courant > tuning::returnCourant;
    }
    else if (courant > tuning::greatestCourant)
    {
        fall();
    }
    calm_ += !fallen_;
}


void fallBack::fall()
{
    wait_ = calm_ < tuning::probation * wait_ ? tuning::backOff * wait_ : 1;
    left_ = wait_;
    calm_ = 0;
    doubts_ = 0;
    fallen_ = true;
}


void fallBack::giveUp(const scalar mark)
{
    *this = fallBack();
    failedLoop_ = mark;
}


bool fallBack::despairs(const bool doubtful)
{
    doubts_ = doubtful ? doubts_ + 1 : 0;
    return doubts_ > tuning::patience;
}


void fallBack::keep(archive& store)
{
    store.keepOptional("pimple", fallen_);
    store.keepOptional("pimpleLeft", left_);
    store.keepOptional("pimpleWait", wait_);
    store.keepOptional("pimpleCalm", calm_);
    store.keepOptional("doubts", doubts_);
    store.keepOptional("failedLoop", failedLoop_);
}

} // namespace ielm
} // namespace Foam

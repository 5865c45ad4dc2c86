// SPDX-License-Identifier: GPL-3.0-or-later

// When steps fall back to the case's own algorithm (pimpleStep.H), and return.
//
// They do while the Courant number is too great for splitting. After any other
// trouble they do for a while, which grows each time that the trouble recurs.

#ifndef ielm_fallBack_H
#define ielm_fallBack_H

#include "archive.H"

namespace Foam
{
namespace ielm
{

class fallBack
{
    bool fallen_ = false;

    //- The steps until splitting is tried again, and how many they were
    scalar left_ = 0;
    scalar wait_ = 0;

    //- The steps of splitting since the last trouble
    scalar calm_ = 0;

    //- Steps in a row that have not resolved the flow
    scalar doubts_ = 0;

    //- settings::loopMark of a loop that has failed; 0 if none has
    scalar failedLoop_ = 0;

public:
    bool fallen() const
    {
        return fallen_;
    }

    //- Whether trouble has come back soon after a return
    bool relapsed() const;

    //- Before each of the user's steps, with its Courant number
    void review(scalar courant);

    //- After a step of splitting that has failed
    void fall();

    //- After a step of the loop with this mark that has failed
    void giveUp(scalar mark);

    bool hasFailed(const scalar mark) const
    {
        return mark == failedLoop_;
    }

    //- After a converged step of splitting: whether doubt has lasted too long
    bool despairs(bool doubtful);

    void keep(archive& store);
};

} // namespace ielm
} // namespace Foam

#endif

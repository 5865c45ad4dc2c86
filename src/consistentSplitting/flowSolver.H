// SPDX-License-Identifier: GPL-3.0-or-later

// Transient incompressible flow by consistent splitting with an IELM scheme.
//
//     ielm::flow fluid(mesh);
//     ielm::flowSolver solver(runTime, fluid);
//     while (solver.loop())
//     {
//         solver.advance();
//         runTime.write();
//     }

#ifndef ielm_flowSolver_H
#define ielm_flowSolver_H

#include "modelStep.H"
#include "stepCheck.H"
#include "stepControl.H"
#include "stockResiduals.H"
#include "strategy.H"
#include "watchdog.H"

namespace Foam
{
namespace ielm
{

class flowSolver
{
    //- What is made from the dictionaries, and made again when they change
    struct setUp
    {
        const settings given;
        splitting step;
        strategy choices;
        stepControl control;
        stepCheck check;

        setUp(Time& runTime, flow& fluid, efforts& effort);
    };

    Time& runTime_;
    flow& flow_;
    efforts effort_;

    autoPtr<setUp> setUp_;
    string viscosityLaw_;
    autoPtr<flowHistory> past_;
    archivist archivist_;
    watchdog watchdog_;
    modelStep model_;
    stockResiduals residuals_;

    label nSteps_;
    label nSubSteps_;
    label nRejections_;

    //- The user's steps by their order in time, and those that solved for phi
    std::map<label, label> nByOrder_;
    label nProjected_;
    label nFallBacks_;

    //- How often the history began again, for a jump or for a change from
    //  outside
    label nJumps_;
    label nOverwrites_;

    bool written_;

    scalar cumulativeContinuity_;

    void configure();

    //- Take up dictionaries that were edited during the run
    void reread();

    bool restore();
    void startAfresh();

    //- Take up fields that a function object has changed
    void noticeOverwrite();

    //- Make the choices of a history that has no past, and its first level
    void begin();

    //- Begin again from the part just computed, in which the data jump
    void passJump(bool last);

    //- Whether the step just computed stands. If not, limit may be lowered.
    bool stands(scalar size, scalar& limit);

    void logCourant() const;
    void logContinuity();

public:
    flowSolver(Time& runTime, flow& fluid);
    ~flowSolver();

    //- Run the function objects, choose the step and move the clock on.
    //  False at the end of the run.
    bool loop();

    //- Bring the flow to the time of the clock
    void advance();

    //- Steps, iterations and where the time went
    void summarise() const;
};

} // namespace ielm
} // namespace Foam

#endif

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

#include "controller.H"
#include "dictionaryWatch.H"
#include "modelForecast.H"
#include "modelStep.H"
#include "runLog.H"
#include "stockResiduals.H"

namespace Foam
{
namespace ielm
{

class flowSolver
{
    Time& runTime_;
    flow& flow_;

    //- Unset unless the mesh moves
    autoPtr<meshMover> mover_;

    //- The state of the run, all of which a restart needs
    autoPtr<flowHistory> past_;
    controlState state_;

    //- Made from the dictionaries, and made again when they change
    autoPtr<settings> settings_;
    autoPtr<splitting> step_;
    autoPtr<controller> control_;
    string viscosityLaw_;

    //- splitting::levelError, when the history was last stored or put aside
    scalar levelError_ = GREAT;

    dictionaryWatch dictionaries_;
    archivist archivist_;
    watchdog watchdog_;
    modelStep model_;
    modelForecast forecast_;
    stockResiduals residuals_;
    runLog log_;
    bool written_ = false;

    void configure();

    //- Take up dictionaries that were edited during the run
    void reread();

    void keep(archive& store);
    bool restore();

    //- Begin a new history from the fields as they stand. If running is set, a
    //  step has made them.
    void startAfresh(bool running);

    //- Take up fields that a function object has changed
    void noticeOverwrite();

    //- Begin again from the part just computed, in which the data jump
    void passJump(bool last);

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

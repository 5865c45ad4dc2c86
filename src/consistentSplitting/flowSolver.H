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

#include "archive.H"
#include "flow.H"
#include <memory>

namespace Foam
{
namespace ielm
{

class flowRun;

class flowSolver
{
    const std::unique_ptr<flowRun> run_;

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

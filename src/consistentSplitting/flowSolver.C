// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowSolver.H"
#include "flowRun.H"

namespace Foam
{
namespace ielm
{

flowSolver::flowSolver(Time& runTime, flow& fluid)
    : run_(new flowRun(runTime, fluid))
{
}


flowSolver::~flowSolver() = default;


bool flowSolver::loop()
{
    return run_->loop();
}


void flowSolver::advance()
{
    run_->advance();
}


void flowSolver::summarise() const
{
    run_->summarise();
}

} // namespace ielm
} // namespace Foam

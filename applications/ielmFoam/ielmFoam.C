// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowSolver.H"
#include "fvCFD.H"

int main(int argc, char* argv[])
{
    argList::addNote(
        "Transient solver for incompressible flow, by consistent splitting "
        "with IELM multistep schemes up to ninth order.");

#define NO_CONTROL
#include "postProcess.H"

#include "addCheckCaseOptions.H"
#include "setRootCaseLists.H"
#include "createTime.H"
#include "createMesh.H"
#include "createFields.H"

    ielm::flowSolver solver(runTime, fluid);

    Info << "\nStarting time loop\n" << endl;

    while (solver.loop())
    {
        solver.advance();
        runTime.write();
        runTime.printExecutionTime(Info);
    }

    solver.summarise();
    Info << "End\n" << endl;
    return 0;
}

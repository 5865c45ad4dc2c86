// SPDX-License-Identifier: GPL-3.0-or-later

#include "dynamicFvMesh.H"
#include "encodings.H"
#include "flowSolver.H"
#include "fourthOrderSpace.H"
#include "fvCFD.H"
#include "keptMemory.H"
#include "refusals.H"
#include "wallPressure.H"

int main(int argc, char* argv[])
{
    argList::addNote(
        "Transient solver for incompressible flow, by consistent splitting "
        "with IELM multistep schemes up to ninth order.");

#define NO_CONTROL
#include "postProcess.H"

#include "addCheckCaseOptions.H"
#include "setRootCaseLists.H"
    ielm::checkEncodings(args);
#include "createTime.H"
    ielm::checkEncodings(runTime);
    ielm::refuseOtherMotion(runTime);
#include "createDynamicFvMesh.H"

    // The mesh of -dry-run gives its last patch the index of another
    forAll(mesh.boundaryMesh(), i)
    {
        const_cast<polyPatch&>(mesh.boundaryMesh()[i]).index() = i;
    }

#include "createFields.H"

    ielm::flowSolver solver(runTime, fluid);
    ielm::keepFreedMemory();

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

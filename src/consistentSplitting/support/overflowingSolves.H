// SPDX-License-Identifier: GPL-3.0-or-later

// Solves of OpenFOAM's own that diverge. It keeps their residuals as text, and
// fails to read an overflow there.

#ifndef ielm_overflowingSolves_H
#define ielm_overflowingSolves_H

#include "tuning.H"
#include "versions.H"

#include <functional>

namespace Foam
{
namespace ielm
{

//- Whether the last solve for a field in this step has diverged
template<class Type>
bool solveDiverged(const fvMesh& mesh, const word& name)
{
    List<SolverPerformance<Type>> solves;
    solvesOf(mesh).readIfPresent(name, solves);
    return solves.size()
        && cmptMax(solves.last().finalResidual()) > tuning::divergedResidual;
}

//- Run some of OpenFOAM's solves. False if that failure has ended them.
inline bool solvesWithoutOverflow(const std::function<void()>& solves)
{
    const bool throwing = FatalIOError.throwExceptions();
    bool finished = false;
    try
    {
        solves();
        finished = true;
    }
    catch (IOerror& failure)
    {
        const std::string text(failure.message());
        if (text.find("ill defined primitiveEntry") == std::string::npos
            && text.find("'nan'") == std::string::npos
            && text.find("'inf'") == std::string::npos)
        {
            FatalIOError.throwExceptions(throwing);
            FatalIOError(
                failure.functionName().c_str(),
                failure.sourceFileName().c_str(),
                failure.sourceFileLineNumber(),
                failure.ioFileName(),
                failure.ioStartLineNumber(),
                failure.ioEndLineNumber())
                << text.c_str() << exit(FatalIOError);
        }
    }
    FatalIOError.throwExceptions(throwing);
    return finished;
}

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The calls that differ between openfoam.com's releases

#ifndef ielm_versions_H
#define ielm_versions_H

#include "fvMesh.H"
#include "SolverPerformance.H"

namespace Foam
{
namespace ielm
{

inline void setFinalIteration(const fvMesh& mesh, const bool final)
{
    fvMesh& state = const_cast<fvMesh&>(mesh);
#if OPENFOAM < 2312
    state.data::remove("finalIteration");
    if (final)
    {
        state.data::add("finalIteration", true);
    }
#else
    state.data().setFinalIteration(final);
#endif
}

//- Leave a solve's residuals where function objects look for them
template<class Type>
void publish(const fvMesh& mesh, const SolverPerformance<Type>& performance)
{
#if OPENFOAM < 2312
    mesh.setSolverPerformance(performance.fieldName(), performance);
#else
    mesh.data().setSolverPerformance(performance.fieldName(), performance);
#endif
}

} // namespace ielm
} // namespace Foam

#endif

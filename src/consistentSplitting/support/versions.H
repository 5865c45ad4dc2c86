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

#if OPENFOAM < 2312
inline void setFlag(const fvMesh& mesh, const word& flag, const bool on)
{
    fvMesh& state = const_cast<fvMesh&>(mesh);
    state.data::remove(flag);
    if (on)
    {
        state.data::add(flag, true);
    }
}
#endif

//- Solvers give their residual field to solverInfo only while this is set
inline void setFirstIteration(const fvMesh& mesh, const bool first)
{
#if OPENFOAM < 2312
    setFlag(mesh, "firstIteration", first);
#else
    const_cast<fvMesh&>(mesh).data().setFirstIteration(first);
#endif
}

inline void setFinalIteration(const fvMesh& mesh, const bool final)
{
#if OPENFOAM < 2312
    setFlag(mesh, "finalIteration", final);
#else
    const_cast<fvMesh&>(mesh).data().setFinalIteration(final);
#endif
}

//- The residuals of this step's solves, by field
inline const dictionary& solvesOf(const fvMesh& mesh)
{
#if OPENFOAM < 2312
    return mesh.solverPerformanceDict();
#else
    return mesh.data().solverPerformanceDict();
#endif
}

//- The same, to be edited. OpenFOAM keeps them as mutable state of the mesh.
inline dictionary& editSolvesOf(const fvMesh& mesh)
{
    return const_cast<dictionary&>(solvesOf(mesh));
}

//- Leave a solve's residuals where function objects look for them
template<class Type>
void publish(const fvMesh& mesh, SolverPerformance<Type> performance)
{
    // They are kept as text, in which OpenFOAM cannot read an overflow
    if (!std::isfinite(
            mag(performance.initialResidual() + performance.finalResidual())))
    {
        performance.initialResidual() = GREAT * pTraits<Type>::one;
        performance.finalResidual() = performance.initialResidual();
    }

#if OPENFOAM < 2312
    mesh.setSolverPerformance(performance.fieldName(), performance);
#else
    mesh.data().setSolverPerformance(performance.fieldName(), performance);
#endif
}

} // namespace ielm
} // namespace Foam

#endif

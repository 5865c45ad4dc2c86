// SPDX-License-Identifier: GPL-3.0-or-later

// The step of the turbulence model, checked.
//
// On a matrix that is not diagonally dominant a smoother diverges, or the
// solution is far from positive, and the model would bound what is left and go
// on. Such a step is redone with a Krylov solver, and then with monotone
// matrices. If that fails too, the run stops.

#ifndef ielm_modelStep_H
#define ielm_modelStep_H

#include "modelGuard.H"
#include "settings.H"

#include <functional>

namespace Foam
{
namespace ielm
{

class modelStep
{
    flow& flow_;

    //- Unset without a model
    autoPtr<modelGuard> guard_;

    //- Advance the model. False if a solve has diverged.
    bool corrects(bool final, bool monotone);

    //- The same with Krylov solvers
    bool correctsWithKrylov(bool final, bool monotone);

public:
    explicit modelStep(flow& fluid);

    //- Its equations take their Final solvers if final is set
    void advance(const settings& given, bool final);

    //- Copy its fields, if that is wanted. What is returned puts them back.
    std::function<void()> copy(bool wanted) const;
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The coarse meshes of the GAMG solvers that are kept.
//
// GAMG finds its agglomeration in the mesh's registry, and refers to it from
// then on. But any other solve may delete that one, and so does a move of the
// points. Kept solvers therefore share one that is in the registry only while
// they are made. It outlasts a move, unless faces slide past each other.

#ifndef ielm_keptAgglomeration_H
#define ielm_keptAgglomeration_H

#include "GAMGAgglomeration.H"

#include <memory>

namespace Foam
{
namespace ielm
{

//- One solver's share in it, which has to outlive that solver
class keptAgglomeration
{
    class keeper;

    //- Set while ours stands in the registry
    keeper* keeper_ = nullptr;

    //- The registry's own, meanwhile
    GAMGAgglomeration* stock_ = nullptr;

    std::shared_ptr<GAMGAgglomeration> share_;

public:
    //- Put it in the registry, for a solver that is about to be made
    explicit keptAgglomeration(const lduMesh& mesh);

    keptAgglomeration(const keptAgglomeration&) = delete;
    keptAgglomeration& operator=(const keptAgglomeration&) = delete;

    ~keptAgglomeration()
    {
        withdraw();
    }

    //- Take it out again, once the solver is made
    void withdraw();

    //- Controls with which that solver leaves it be
    static dictionary lasting(dictionary controls);
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The past of the volumes that the faces of a moving mesh sweep. Their
// derivative, by the filter that V q goes through, obeys the geometric
// conservation law.

#ifndef ielm_sweptHistory_H
#define ielm_sweptHistory_H

#include "archive.H"

namespace Foam
{
namespace ielm
{

class sweptHistory : public archivist
{
    const fvMesh& mesh_;
    filter weights_;

    //- Counted from the last level
    fieldHistory<surfaceScalarField> past_;

    //- The step that the solver is on: what it has swept, its index and size
    const filter none_;
    fieldHistory<surfaceScalarField> swept_;
    label index_;
    scalar step_ = 0;

    sweptHistory(const word& key, const method& scheme, const fvMesh& mesh);

    void keep(archive& store);

    //- Forget the past
    void start();

    tmp<surfaceScalarField> derivative();

public:
    //- The flux of the mesh in the present step
    static tmp<surfaceScalarField> flux(
        const method& scheme, const fvMesh& mesh);
};

} // namespace ielm
} // namespace Foam

#endif

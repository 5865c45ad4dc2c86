// SPDX-License-Identifier: GPL-3.0-or-later

// The momentum equation at constant viscosity, in storage that it keeps. With
// explicit convection and equal steps its matrix is assembled once.

#ifndef ielm_tunedMomentum_H
#define ielm_tunedMomentum_H

#include "gradients.H"
#include "jointSmoother.H"
#include "momentumEquation.H"

namespace Foam
{
namespace ielm
{

class tunedMomentum : public momentumEquation
{
    effort& account_;
    gradients<vector> gradients_;
    linearSystem system_;
    dictionary controls_;

    jointSmoother smoother_;

    //- Those for which the controls were made
    label nPasses_;

    //- The rate in the matrix; zero if it has to be assembled
    scalar rate_;

    //- What each patch adds to the diagonal of each component
    List<vectorField> patchDiagonals_;

    //- Whether that is the same for all components, and so is in the matrix
    bool isotropic_;

    //- Its sum in each cell, when it is not
    vectorField excess_;

    //- Whether the controls are not the user's (relieveSmoother)
    bool relieved_;


    //- Add the patches to the source. True if the matrix changes on this rank.
    bool takePatches(bool convect, vectorField& source);

    void assemble(scalar rate, bool convect);
    SolverPerformance<vector> solveComponents(const vectorField& source);

public:
    tunedMomentum(flow& fluid, const settings& given, effort& account);

    //- Whether the case is one that this class solves
    static bool serves(flow& fluid, const settings& given, bool convect);

    const surfaceScalarField* prepare() override
    {
        return nullptr;
    }

    void solve(
        scalar rate,
        const vectorField& rest,
        bool convect,
        const solveCounts& counts,
        vectorField& room) override;
};

//- Whether U is convected by Gauss linear
bool centralConvection(const fvMesh& mesh);

} // namespace ielm
} // namespace Foam

#endif

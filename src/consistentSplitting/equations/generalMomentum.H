// SPDX-License-Identifier: GPL-3.0-or-later

// The momentum equation as an fvMatrix: any scheme, model or source. It takes
// linearStress and jointSmoother where they serve.

#ifndef ielm_generalMomentum_H
#define ielm_generalMomentum_H

#include "crossTerms.H"
#include "jointSmoother.H"
#include "linearStress.H"
#include "momentumEquation.H"

namespace Foam
{
namespace ielm
{

class generalMomentum : public momentumEquation
{
    effort& account_;
    tmp<fvVectorMatrix> sources_;

    //- Whether a coupled patch mixes the components
    const bool rotates_;

    //- If they serve the case
    autoPtr<linearStress> stress_;
    autoPtr<jointSmoother> smoother_;

    //- The left side without the time derivative
    tmp<fvVectorMatrix> assemble(bool convect);

    //- Solve once, with extra (U - U as it is) added to the left side. extra
    //  is empty unless uneven is set.
    void solveOnce(
        fvVectorMatrix& UEqn,
        const vectorField& extra,
        bool uneven,
        const crossTerms& cross,
        const dictionary& controls);

    //- Solve with the user's solver, and with dominance if that needs it
    void solveMatrix(
        fvVectorMatrix& UEqn, scalar rate, bool convect, label nPasses);

public:
    generalMomentum(flow& fluid, const settings& given, effort& account);

    const surfaceScalarField* prepare() override;

    void solve(
        scalar rate,
        const vectorField& rest,
        bool convect,
        const solveCounts& counts,
        vectorField& room) override;

    //- div(stress) + fvOptions(U), for the U that there is
    tmp<vectorField> acceleration();
};

} // namespace ielm
} // namespace Foam

#endif

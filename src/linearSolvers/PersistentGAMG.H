// SPDX-License-Identifier: GPL-3.0-or-later

#ifndef ielm_PersistentGAMG_H
#define ielm_PersistentGAMG_H

#include "GAMGSolver.H"
#include "SlicedMatrix.H"
#include "keptAgglomeration.H"

#include <map>

namespace Foam
{
namespace ielm
{

//- GAMG for a matrix that does not change. The cycle is OpenFOAM's own. That
//  sets its smoothers up again in every solve; for a symmetric matrix they are
//  kept here, and sweep a SlicedMatrix.
class PersistentGAMG : private keptAgglomeration, public GAMGSolver
{
    class keptSmoother;

    //- The one whose solve is under way
    static const PersistentGAMG* solving_;

    //- The user's smoother: a symmetric sweep with these pivots, a plain one,
    //  or both
    bool symmetric_ = false;
    SlicedMatrix::pivots pivots_ = SlicedMatrix::diagonal;
    bool plain_ = false;

    mutable std::map<const lduMatrix*, SlicedMatrix> levels_;

    //- Take the kept smoother in place of the user's, if it can stand for that
    void replaceSmoother();

public:
    PersistentGAMG(
        const word& fieldName,
        const lduMatrix& matrix,
        const FieldField<Field, scalar>& bouCoeffs,
        const FieldField<Field, scalar>& intCoeffs,
        const lduInterfaceFieldPtrsList& interfaces,
        const dictionary& controls);

    void read(const dictionary& controls) override;

    solverPerformance solve(
        scalarField& psi,
        const scalarField& source,
        direction cmpt = 0) const override;
};

} // namespace ielm
} // namespace Foam

#endif

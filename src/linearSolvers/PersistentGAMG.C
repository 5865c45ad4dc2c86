// SPDX-License-Identifier: GPL-3.0-or-later

#include "PersistentGAMG.H"
#include "coupledProduct.H"

namespace Foam
{
namespace ielm
{

const PersistentGAMG* PersistentGAMG::solving_ = nullptr;


//- GAMG makes its smoothers by name, so this one finds its rows through
//  solving_
class PersistentGAMG::keptSmoother : public lduMatrix::smoother
{
    static const addsymMatrixConstructorToTable<keptSmoother> registration_;

    const PersistentGAMG* const owner_ = solving_;

public:
    static const word typeName;

    //- Recent releases pass the controls too
    template<class... Controls>
    keptSmoother(
        const word& fieldName,
        const lduMatrix& matrix,
        const FieldField<Field, scalar>& bouCoeffs,
        const FieldField<Field, scalar>& intCoeffs,
        const lduInterfaceFieldPtrsList& interfaces,
        const Controls&...)
        : lduMatrix::smoother(
            fieldName, matrix, bouCoeffs, intCoeffs, interfaces)
    {
        if (!owner_)
        {
            FatalErrorInFunction << "The smoother " << typeName << " of "
                                 << fieldName
                                 << " in system/fvSolution is for ielmFoam's "
                                    "own use: choose GaussSeidel."
                                 << exit(FatalError);
        }
        if (!owner_->levels_.count(&matrix))
        {
            owner_->levels_.emplace(
                &matrix,
                SlicedMatrix(
                    matrix, owner_->pivots_ == SlicedMatrix::incomplete));
        }
    }

    const word& type() const override
    {
        return typeName;
    }

    void smooth(
        scalarField& psi,
        const scalarField& source,
        const direction cmpt,
        const label nSweeps) const override
    {
        const SlicedMatrix& rows = owner_->levels_.at(&matrix_);
        bool coupled = false;
        forAll(interfaces_, i)
        {
            coupled = coupled || interfaces_.set(i);
        }

        scalarField withBeyond;
        bool afterBackward = false;
        const auto forward = [&](const SlicedMatrix::pivots kind)
        {
            if (coupled)
            {
                withBeyond = source;
                withInterfaces(
                    matrix_,
                    interfaceBouCoeffs_,
                    interfaces_,
                    cmpt,
                    false,
                    psi,
                    withBeyond,
                    [] {});
            }
            rows.forward(
                kind, coupled ? withBeyond : source, psi, afterBackward);
            afterBackward = false;
        };

        for (label i = 0; owner_->symmetric_ && i < nSweeps; ++i)
        {
            forward(owner_->pivots_);
            rows.backward(owner_->pivots_, psi);
            afterBackward = true;
        }
        for (label i = 0; owner_->plain_ && i < nSweeps; ++i)
        {
            forward(SlicedMatrix::diagonal);
        }
    }

    void scalarSmooth(
        scalarField& psi,
        const scalarField& source,
        const direction cmpt,
        const label nSweeps) const override
    {
        smooth(psi, source, cmpt, nSweeps);
    }
};

const word PersistentGAMG::keptSmoother::typeName("ielmKept");

const lduMatrix::smoother::addsymMatrixConstructorToTable<
    PersistentGAMG::keptSmoother>
    PersistentGAMG::keptSmoother::registration_;


PersistentGAMG::PersistentGAMG(
    const word& fieldName,
    const lduMatrix& matrix,
    const FieldField<Field, scalar>& bouCoeffs,
    const FieldField<Field, scalar>& intCoeffs,
    const lduInterfaceFieldPtrsList& interfaces,
    const dictionary& controls)
    : keptAgglomeration(matrix.mesh()),
      GAMGSolver(
          fieldName,
          matrix,
          bouCoeffs,
          intCoeffs,
          interfaces,
          lasting(controls))
{
    withdraw();
    replaceSmoother();
}


void PersistentGAMG::replaceSmoother()
{
    // One with a dictionary may have settings, and stays OpenFOAM's
    const word name(
        !matrix_.symmetric() || controlDict_.isDict("smoother")
            ? word::null
            : lduMatrix::smoother::getName(controlDict_));
    const bool incomplete =
        name == "DIC" || name == "FDIC" || name == "DICGaussSeidel";
    const auto pivots =
        incomplete ? SlicedMatrix::incomplete : SlicedMatrix::diagonal;
    if (pivots != pivots_)
    {
        levels_.clear();
    }
    pivots_ = pivots;
    symmetric_ = incomplete || name == "symGaussSeidel";
    plain_ = name == "GaussSeidel" || name == "DICGaussSeidel";
    if (symmetric_ || plain_)
    {
        controlDict_.set("smoother", keptSmoother::typeName);
    }
}


void PersistentGAMG::read(const dictionary& controls)
{
    GAMGSolver::read(lasting(controls));
    replaceSmoother();
}


solverPerformance PersistentGAMG::solve(
    scalarField& psi, const scalarField& source, const direction cmpt) const
{
    const PersistentGAMG* const outer = solving_;
    solving_ = this;
    const solverPerformance done = GAMGSolver::solve(psi, source, cmpt);
    solving_ = outer;
    return done;
}

} // namespace ielm
} // namespace Foam

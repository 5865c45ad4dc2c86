// SPDX-License-Identifier: GPL-3.0-or-later

#include "PersistentPCG.H"
#include "PrecisionAdaptor.H"
#include "unprofiled.H"
#include "vector2D.H"

namespace Foam
{
namespace ielm
{

defineTypeName(PersistentPCG);


word PersistentPCG::logName() const
{
    return lduMatrix::preconditioner::getName(controlDict_) + "PCG";
}


autoPtr<lduMatrix::preconditioner> PersistentPCG::newPreconditioner() const
{
    return lduMatrix::preconditioner::New(*this, controlDict_);
}


solveScalar PersistentPCG::start(
    const solveScalarField& psi,
    const solveScalarField& source,
    const direction cmpt,
    solveScalar& residualNorm) const
{
    if (rowSums_.size() != psi.size())
    {
        for (solveScalarField* field :
             {&rowSums_, &residual_, &search_, &work_})
        {
            field->resize(psi.size());
        }
        matrix_.sumA(rowSums_, interfaceBouCoeffs_, interfaces_);
    }

    matrix_.Amul(work_, psi, interfaceBouCoeffs_, interfaces_, cmpt);

    // normFactor() in one pass, sharing its reduction with the residual's norm
    const solveScalar mean = gAverage(psi, matrix_.mesh().comm());
    solveScalar norm = 0;
    solveScalar factor = 0;
    forAll(psi, celli)
    {
        const solveScalar level = rowSums_[celli] * mean;
        residual_[celli] = source[celli] - work_[celli];
        norm += mag(residual_[celli]);
        factor += mag(work_[celli] - level) + mag(source[celli] - level);
    }
    const auto sums = globalSum(Vector2D<solveScalar>(norm, factor));
    residualNorm = sums.x();

    // Recent releases of OpenFOAM let the user choose another normalisation
    return controlDict_.found("norm") ? normFactor(psi, source, work_, search_)
                                      : sums.y() + solverPerformance::small_;
}


solveScalar PersistentPCG::nextDirection(
    const bool first, const solveScalar lastProduct, const direction cmpt) const
{
    if (!preconditioner_)
    {
        const unprofiled kept;
        preconditioner_ = newPreconditioner();
    }

    solveScalarField& preconditioned = first ? search_ : work_;
    preconditioner_->precondition(preconditioned, residual_, cmpt);
    const solveScalar product = globalSum(sumProd(preconditioned, residual_));

    if (!first)
    {
        const solveScalar weight = product / lastProduct;
        forAll(search_, celli)
        {
            search_[celli] = work_[celli] + weight * search_[celli];
        }
    }

    return product;
}


solveScalar PersistentPCG::advance(
    solveScalarField& psi, const solveScalar step) const
{
    solveScalar norm = 0;
    forAll(psi, celli)
    {
        psi[celli] += step * search_[celli];
        residual_[celli] -= step * work_[celli];
        norm += mag(residual_[celli]);
    }
    return globalSum(norm);
}


void PersistentPCG::publishResidual(const bool initial) const
{
    matrix_.setResidualField(
        ConstPrecisionAdaptor<scalar, solveScalar>(residual_)(),
        fieldName_,
        initial);
}


solverPerformance PersistentPCG::scalarSolve(
    solveScalarField& psi,
    const solveScalarField& source,
    const direction cmpt) const
{
    solveScalar norm = 0;
    const solveScalar factor = start(psi, source, cmpt, norm);
    publishResidual(true);

    solverPerformance result(
        logName(), fieldName_, norm / factor, norm / factor);
    label& iterations = result.nIterations();
    solveScalar product = 0;

    // As in PCG, an unconverged solve iterates once even with maxIter 0
    while ((!result.checkConvergence(tolerance_, relTol_)
            && iterations < max(maxIter_, label(1)))
           || iterations < minIter_)
    {
        product = nextDirection(iterations == 0, product, cmpt);

        matrix_.Amul(work_, search_, interfaceBouCoeffs_, interfaces_, cmpt);
        const solveScalar curvature = globalSum(sumProd(work_, search_));
        if (result.checkSingularity(mag(curvature) / factor))
        {
            break;
        }

        result.finalResidual() = advance(psi, product / curvature) / factor;
        ++iterations;
    }

    publishResidual(false);
    return result;
}


solverPerformance PersistentPCG::solve(
    scalarField& psi, const scalarField& source, const direction cmpt) const
{
    PrecisionAdaptor<solveScalar, scalar> solution(psi);
    const ConstPrecisionAdaptor<solveScalar, scalar> rightSide(source);
    return scalarSolve(solution.ref(), rightSide(), cmpt);
}

} // namespace ielm
} // namespace Foam

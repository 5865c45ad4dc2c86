// SPDX-License-Identifier: GPL-3.0-or-later

#include "generalMomentum.H"
#include "fvmDiv.H"
#include "fvmLaplacian.H"
#include "linear.H"

namespace Foam
{
namespace ielm
{

generalMomentum::generalMomentum(
    flow& fluid, const settings& given, effort& account)
    : momentumEquation(fluid, given),
      account_(account)
{
}


const surfaceScalarField* generalMomentum::prepare()
{
    flow_.correctViscosity();
    if (!flow_.hasOptions())
    {
        return nullptr;
    }

    sources_ = flow_.options()(flow_.U);

    bool plain = !sources_().hasDiag();
    for (const fv::option& option :
         static_cast<fv::optionList&>(flow_.options()))
    {
        plain = plain && option.type().find("VelocityForce") == word::npos;
    }
    bodyForce_.clear();
    if (plain && flow_.constantViscosity())
    {
        bodyForce_ = -sources_().source() / mesh_.V().field();
    }

    const bool resists =
        sources_().hasDiag() && mesh_.nCells() && min(sources_().diag()) < 0;
    if (!returnReduce(resists, orOp<bool>()))
    {
        return nullptr;
    }

    sources_.ref().diag();
    resistance_ = linearInterpolate(
        max(-sources_().A(), dimensionedScalar(inv(dimTime), Zero)));
    return &resistance_();
}


tmp<fvVectorMatrix> generalMomentum::assemble(const bool convect)
{
    volVectorField& U = flow_.U;

    tmp<fvVectorMatrix> UEqn = flow_.constantViscosity()
        ? -fvm::laplacian(
            dimensionedScalar("nu", dimViscosity, flow_.nu()),
            U,
            settings_.laplacianName("U"))
        : flow_.divStress();

    if (convect)
    {
        UEqn.ref() += fvm::div(flow_.phi, U);
    }
    if (sources_.valid())
    {
        UEqn.ref() -= sources_();
    }
    return UEqn;
}


void generalMomentum::solve(
    const scalar rate,
    const vectorField& rest,
    const bool convect,
    const label nSolves)
{
    volVectorField& U = flow_.U;
    const scalarField& V = mesh_.V();
    const dictionary controls(velocityControls(settings_.solver("U"), false));

    for (label solve = 0; solve < nSolves; ++solve)
    {
        if (solve)
        {
            prepare();
        }
        fvVectorMatrix UEqn(assemble(convect));
        UEqn.diag() += rate * V;
        UEqn.source() -= V * rest;

        // The user's solver is for an asymmetric matrix
        UEqn.lower();
        flow_.options().constrain(UEqn);

        const effort::timer timed(account_);
        const Vector<label> iterations = UEqn.solve(controls).nIterations();
        account_.solves += mesh_.nSolutionD();
        account_.iterations += cmptSum(iterations);
    }

    sources_.clear();
    flow_.options().correct(U);
}


tmp<vectorField> generalMomentum::acceleration()
{
    prepare();
    const tmp<volVectorField> imbalance = assemble(false) & flow_.U;
    flow_.U.correctBoundaryConditions();
    return -imbalance().primitiveField();
}

} // namespace ielm
} // namespace Foam

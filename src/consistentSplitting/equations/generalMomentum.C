// SPDX-License-Identifier: GPL-3.0-or-later

#include "generalMomentum.H"
#include "fvmDiv.H"
#include "fvmLaplacian.H"
#include "drag.H"
#include "jointKrylov.H"
#include "solverControls.H"
#include "versions.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- A matrix whose components differ in their diagonals
struct unevenMatrix : fvVectorMatrix
{
    explicit unevenMatrix(const fvVectorMatrix& UEqn)
        : fvVectorMatrix(UEqn)
    {
    }

    //- Solve with extra (U - U as it is) added to the left side
    SolverPerformance<vector> solveWith(
        const vectorField& extra, const dictionary& controls, volVectorField& U)
    {
        const lduInterfaceFieldPtrsList interfaces(
            U.boundaryField().scalarInterfaces());
        const scalarField common(diag());
        vectorField known(source() + cmptMultiply(extra, U.primitiveField()));
        addBoundarySource(known);

        SolverPerformance<vector> performance("", U.name());
        for (direction c = 0; c < vector::nComponents; ++c)
        {
            if (U.mesh().solutionD()[c] < 0)
            {
                continue;
            }
            diag() = common + extra.component(c);
            addBoundaryDiag(diag(), c);
            const FieldField<Field, scalar> own(internalCoeffs().component(c));
            const FieldField<Field, scalar> beyond(
                boundaryCoeffs().component(c));

            // What coupled patches make implicit must leave the source again
            scalarField x(U.primitiveField().component(c));
            scalarField with(x.size());
            scalarField without(x.size());
            Amul(with, x, beyond, interfaces, c);
            Amul(without, x, (0.0 * beyond)(), interfaces, c);
            const scalarField b(known.component(c) + (with - without));

            const solverPerformance done =
                lduMatrix::solver::New(
                    U.name() + vector::componentNames[c],
                    *this,
                    beyond,
                    own,
                    interfaces,
                    controls)
                    ->solve(x, b, c);
            if (SolverPerformance<vector>::debug)
            {
                done.print(Info.masterStream(UPstream::worldComm));
            }
            performance.replace(c, done);
            performance.solverName() = done.solverName();
            U.primitiveFieldRef().replace(c, x);
        }

        U.correctBoundaryConditions();
        publish(U.mesh(), performance);
        return performance;
    }
};

} // namespace


generalMomentum::generalMomentum(
    flow& fluid, const settings& given, effort& account)
    : momentumEquation(fluid, given),
      account_(account),
      rotates_(rotatingCouplings(mesh_))
{
    if (linearStress::serves(fluid, given))
    {
        stress_.reset(new linearStress(fluid, given));
    }
    if (plainCouplings(fluid.U))
    {
        smoother_.reset(new jointSmoother(fluid.U, account));
    }
    for (const fv::option& option :
         static_cast<fv::optionList&>(fluid.options()))
    {
        if (option.type() == "limitVelocity" && untold(option.type()))
        {
            Info << "Where limitVelocity clips U it acts as a force, so p and "
                 << "phi feel it; in pimpleFoam it clips U alone" << endl;
        }
    }
}


const surfaceScalarField* generalMomentum::prepare()
{
    flow_.correctViscosity();
    if (!flow_.hasOptions())
    {
        return nullptr;
    }

    sources_ = flow_.options()(flow_.U);

    const surfaceScalarField* const resistance = drag::of(mesh_).update(
        flow_, sources_(), !coupledSolver(settings_.solver("U")));

    // A sink may have been left explicit, and so have no diagonal
    bool plain = !resistance && !sources_().hasDiag();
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
    return resistance;
}


tmp<fvVectorMatrix> generalMomentum::assemble(const bool convect)
{
    volVectorField& U = flow_.U;

    tmp<fvVectorMatrix> UEqn = stress_.valid() ? stress_->matrix()
        : flow_.constantViscosity()            ? -fvm::laplacian(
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


void generalMomentum::solveOnce(
    fvVectorMatrix& UEqn,
    const vectorField& extra,
    const bool uneven,
    const crossTerms& cross,
    const dictionary& controls)
{
    volVectorField& U = flow_.U;
    const bool coupled = rotates_ || cross.stiff();
    if (coupled || (smoother_.valid() && gaussSeidel(controls)))
    {
        // A constraint may have set cells
        exchangeHalo(U);
        const unpackedMatrix parts(UEqn, extra);
        publish(
            mesh_,
            coupled
                ? solveJointly(controls, parts.equation(), cross, U, account_)
                : smoother_->solve(controls, parts.equation()));
        U.correctBoundaryConditions();
        return;
    }

    const effort::timer timed(account_);
    const SolverPerformance<vector> done = uneven
        ? unevenMatrix(UEqn).solveWith(extra, controls, U)
        : UEqn.solve(controls);
    account_.solves += mesh_.nSolutionD();
    account_.iterations += cmptSum(done.nIterations());
}


void generalMomentum::solveMatrix(
    fvVectorMatrix& UEqn,
    const scalar rate,
    const bool convect,
    const label nPasses)
{
    volVectorField& U = flow_.U;
    const scalarField& V = mesh_.V();

    // A solver that takes the components together has one slope for them all
    const vectorField& excess = drag::of(mesh_).excess();
    const bool lacking =
        flow_.hasOptions() && returnReduce(!excess.empty(), orOp<bool>());
    const bool together = coupledSolver(settings_.solver("U"));
    for (label cell = 0; together && cell < excess.size(); ++cell)
    {
        const scalar slope = V[cell] * cmptMax(excess[cell]);
        UEqn.diag()[cell] += slope;
        UEqn.source()[cell] += slope * U[cell];
    }

    // A case that relaxes U counts on the diagonal dominance that comes with
    // it: its smoother would diverge without. What that adds to the diagonal
    // is lagged, and is iterated until extrapolation cannot amplify it.
    scalarField added;
    label nSweeps = 1;
    if (settings_.relaxesU())
    {
        added = UEqn.diag();
        UEqn.relax(1);
        added = UEqn.diag() - added;
        const scalar factor = gMax(added / (added + rate * V));
        while (settings_.scheme.order() > 1 && 3 * pow(factor, nSweeps) > 1
               && nSweeps < 5)
        {
            ++nSweeps;
        }
    }
    const crossTerms cross(flow_, rate, convect);
    flow_.options().constrain(UEqn);

    const bool uneven = lacking && !together;
    const vectorField extra(
        uneven ? V * excess : tmp<vectorField>(new vectorField()));
    dictionary controls(
        velocityControls(settings_.solver("U"), false, nPasses));
    relieveSmoother(UEqn, controls);
    for (label sweep = 1; sweep <= nSweeps; ++sweep)
    {
        const vectorField before(
            sweep < nSweeps ? U.primitiveField() : vectorField::null());
        solveOnce(UEqn, extra, uneven, cross, controls);

        if (sweep < nSweeps)
        {
            const vectorField change(U.primitiveField() - before);
            UEqn.source() += added * change;
            if (uneven)
            {
                UEqn.source() -= cmptMultiply(extra, change);
            }
            if (rotates_ || cross.stiff())
            {
                cross.add(-change, UEqn.source());
            }
        }
    }
}


void generalMomentum::solve(
    const scalar rate,
    const vectorField& rest,
    const bool convect,
    const solveCounts& counts,
    vectorField& /*room*/)
{
    volVectorField& U = flow_.U;
    const scalarField& V = mesh_.V();

    for (label solve = 0; solve < counts.velocity; ++solve)
    {
        if (solve)
        {
            prepare();
        }
        fvVectorMatrix UEqn(assemble(convect));
        scalarField& diag = UEqn.diag();
        vectorField& source = UEqn.source();
        forAll(V, cell)
        {
            diag[cell] += rate * V[cell];
            source[cell] -= V[cell] * rest[cell];
        }

        // The user's solver is for an asymmetric matrix
        UEqn.lower();
        if (flow_.hasOptions())
        {
            drag::of(mesh_).addKinks(UEqn);
        }
        setFirstIteration(mesh_, solve == 0);
        solveMatrix(UEqn, rate, convect, counts.passes);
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

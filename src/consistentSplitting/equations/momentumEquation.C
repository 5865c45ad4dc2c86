// SPDX-License-Identifier: GPL-3.0-or-later

#include "momentumEquation.H"
#include "foamTypes.H"
#include "meshLoops.H"
#include "notices.H"
#include "solverControls.H"
#include "tuning.H"
#include "versions.H"

namespace Foam
{
namespace ielm
{

momentumEquation::momentumEquation(
    flow& fluid,
    const settings& given,
    space& operators,
    drag& resistance,
    effort& account)
    : flow_(fluid),
      mesh_(fluid.mesh),
      settings_(given),
      space_(operators),
      drag_(resistance),
      solver_(fluid.U, given.solver(fluid.U.name()), account)
{
    for (const fv::option& source : flow_.sources())
    {
        if (clipsVelocity(source) && untold(source.type()))
        {
            Info << "Where limitVelocity clips U it acts as a force, so p and "
                 << "phi feel it; in pimpleFoam it clips U alone" << endl;
        }
    }
}


// (1.9) at the new level n + 1:
//
//     rate (U - U0) - div(stress) = -grad(p) - g* + fvOptions(U)
//
// rate (U - U0) is ddt(U), * is extrapolation from level n and before, and p is
// the new one. Implicit convection has div(phi, U) on the left in place of g*.
// Whatever a scheme or a condition treats explicitly sees U*, and keeps the
// order.
//
// On a moving mesh ddt follows the cell, and convection is div(phi, U) -
// div(phi) U. That is the conservative form less U times the geometric
// conservation law, so a uniform U stays so under any motion, scheme and steps.
borrowed<volVectorField> momentumEquation::solve(
    const flowHistory& past,
    const stepPlan& plan,
    borrowed<volVectorField> U0,
    borrowed<volVectorField> gStar)
{
    const scalar rate = past.weights.rate();
    borrowed<volVectorField> explicitTerms =
        space_.work.vectors.borrow("explicitTerms");
    vectorField& known = *explicitTerms;

    // grad(p) - rate U0
    space_.gradient(flow_.p, known);
    forAll(known, cell)
    {
        known[cell] -= rate * (*U0)[cell];
    }
    U0.reset();

    // + g*. The paper's g holds the body force, so that of fvOptions is undone.
    if (plan.convection == convectionTerm::explicitTerm)
    {
        known += gStar->field();
        gStar.reset();
        addBodyForce(1, known);
    }
    else if (plan.convection == convectionTerm::extrapolated)
    {
        const auto gOfStar = space_.work.vectors.borrow("gOfStar");
        convect(*gOfStar);
        known += gOfStar->field();
    }

    for (label solve = 0; solve < plan.counts.velocity; ++solve)
    {
        if (solve > 0)
        {
            updateSources();
        }
        setFirstIteration(mesh_, solve == 0);
        solveOnce(rate, known, plan, solve == 0);
    }
    sources_.clear();
    if (flow_.hasOptions())
    {
        flow_.options().correct(flow_.U);
    }
    return explicitTerms;
}


// H is what the equation has just made of ddt(U) + grad(p), so every model and
// source reaches the pressure. An explicit estimate of convection gives way to
// that of this level.
borrowed<volVectorField> momentumEquation::acceleration(
    const flowHistory& past,
    const stepPlan& plan,
    borrowed<volVectorField> explicitTerms,
    trial& level) const
{
    const scalar rate = past.weights.rate();
    borrowed<volVectorField> H = std::move(explicitTerms);
    forAll(*H, cell)
    {
        (*H)[cell] += rate * flow_.U[cell];
    }
    if (!plan.implicitConvection() && plan.convection != convectionTerm::none)
    {
        level.g = convection(*H);
    }
    return H;
}


void momentumEquation::constrain(fvVectorMatrix& UEqn)
{
    flow_.options().constrain(UEqn);
    exchangeHalo(flow_.U);

    // A source that holds a velocity takes 1/A for the answer to its force. But
    // viscosity does not resist a force on all cells, so it would overshoot.
    for (fv::option& source : flow_.sources())
    {
        const label field = source.applyToField(flow_.U.name());
        if (holdsVelocity(source) && field >= 0 && source.isActive())
        {
            const volVectorField still(
                ownField<volVectorField>("still", mesh_, dimVelocity));
            fvVectorMatrix inertia(still, UEqn.dimensions());
            inertia.diag() = rate_ * mesh_.V().field();
            source.constrain(inertia, field);
        }
    }
}


void momentumEquation::solveOnce(
    const scalar rate,
    const vectorField& known,
    const stepPlan& plan,
    const bool first)
{
    const bool implicit = plan.implicitConvection();
    const bool symmetric = linear() && solver_.keepsMatrix() && !implicit;
    const bool dominant = !symmetric && settings_.relaxesU();
    if (implicit != implicit_)
    {
        dropMatrix();
    }
    const bool again = UEqn_.valid() && solver_.keepsMatrix() && !dominant
        && rate == rate_ && plan.counts.passes == nPasses_
        && !(implicit && first);
    rate_ = rate;
    implicit_ = implicit;
    nPasses_ = plan.counts.passes;

    // rate U [+ div(phi, U)] - div(stress) + known == fvOptions(U) + inertia
    const bool newMatrix =
        space_.assemble({rate, implicit, known}, again, UEqn_);
    fvVectorMatrix& UEqn = *UEqn_;
    if (newMatrix && implicit && feelsSwelling())
    {
        scalarField outflow(mesh_.nCells());
        sumFaces(flow_.phi, outflow);
        UEqn.diag() -= outflow;
    }
    flow_.frame.addInertia(UEqn.source());
    if (sources_.valid())
    {
        UEqn -= sources_();
        drag_.addGradientJumps(UEqn);
    }

    // The user's solver is for an asymmetric matrix. A case that relaxes U
    // counts on the diagonal dominance that comes with that, as its smoother
    // needs it.
    scalarField added;
    if (!symmetric)
    {
        UEqn.lower();
    }
    if (dominant)
    {
        added = UEqn.diag();
        UEqn.relax(1);
        added = UEqn.diag() - added;
    }

    const crossTerms cross(flow_, rate, implicit);
    if (flow_.hasOptions())
    {
        constrain(UEqn);
    }
    if (newMatrix)
    {
        solver_.setMatrix(UEqn, drag_.excess(), cross, nPasses_);
    }
    solver_.setSource();
    dominant ? solveDominant(added, cross) : solver_.solve(cross);

    if (!linear())
    {
        dropMatrix();
    }
}


void momentumEquation::solveDominant(
    const scalarField& added, const crossTerms& cross)
{
    const scalar lagged = gMax(added / (added + rate_ * mesh_.V().field()));
    for (label sweep = 1; settings_.scheme.order() > 1
         && tuning::backwardGain * pow(lagged, sweep) > 1
         && sweep < tuning::mostDominantSolves;
         ++sweep)
    {
        if (untold("dominance"))
        {
            Info << "Diagonal dominance lags a part of U's equation: solving "
                 << "it again while that lasts" << endl;
        }
        const vectorField before(flow_.U.primitiveField());
        solver_.solve(cross);

        const vectorField change(flow_.U.primitiveField() - before);
        UEqn_->source() += added * change;
        if (solver_.joins(cross))
        {
            cross.add(-change, UEqn_->source());
        }
    }
    solver_.solve(cross);
}


void momentumEquation::updateSources()
{
    flow_.correctViscosity();
    if (!flow_.hasOptions())
    {
        return;
    }
    sources_ = flow_.options()(flow_.U);
    drag_.update(sources_(), !coupledSolver(settings_.solver(flow_.U.name())));

    // A sink may have been left explicit, and so have no diagonal
    bool plain = flow_.constantViscosity() && !drag_.resistance()
        && !sources_().hasDiag();
    for (const fv::option& source : flow_.sources())
    {
        plain = plain && !holdsVelocity(source);
    }
    bodyForce_.clear();
    if (plain)
    {
        bodyForce_ = -sources_().source() / mesh_.V().field();
    }
}


void momentumEquation::addBodyForce(const scalar sign, vectorField& sum) const
{
    forAll(bodyForce_, cell)
    {
        sum[cell] += sign * bodyForce_[cell];
    }
}


borrowed<volVectorField> momentumEquation::acceleration(trial& level)
{
    drag_.forgetGradientJumps();
    updateSources();
    autoPtr<fvVectorMatrix> UEqn;
    space_.assemble({0, false, vectorField::null()}, false, UEqn);
    if (sources_.valid())
    {
        *UEqn -= sources_();
    }
    flow_.frame.addInertia(UEqn->source());

    borrowed<volVectorField> H = space_.work.vectors.borrow("H");
    H->primitiveFieldRef() = -(*UEqn & flow_.U)().primitiveField();
    flow_.U.correctBoundaryConditions();
    if (settings_.convection != convectionTerm::none)
    {
        level.g = convection(*H);
    }
    return H;
}


bool momentumEquation::feelsSwelling() const
{
    // A bounded scheme does not
    return flow_.frame.meshMoves() && isGauss(flow_.convectionScheme());
}


void momentumEquation::convect(vectorField& g) const
{
    space_.convection(g);
    if (feelsSwelling())
    {
        scalarField outflow(mesh_.nCells());
        sumFaces(flow_.phi, outflow);
        g -= outflow / mesh_.V().field() * flow_.U.primitiveField();
    }
}


borrowed<volVectorField> momentumEquation::convection(vectorField& H) const
{
    borrowed<volVectorField> g = space_.work.vectors.borrow("g");
    convect(*g);
    H -= g->field();
    addBodyForce(-1, *g);
    return g;
}

} // namespace ielm
} // namespace Foam

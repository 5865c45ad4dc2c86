// SPDX-License-Identifier: GPL-3.0-or-later

#include "jointKrylov.H"
#include "meshLoops.H"
#include "notices.H"
#include "solverControls.H"

namespace Foam
{
namespace ielm
{

namespace
{

class jointOperator
{
    const vectorEquation& eqn_;
    const fvMesh& mesh_;
    const vector solved_;
    vectorField diagonal_;

    //- The inverse diagonal of the incomplete factors; 0 where not solved for
    vectorField inverse_;

public:
    jointOperator(const vectorEquation& eqn, const fvMesh& mesh)
        : eqn_(eqn),
          mesh_(mesh),
          solved_(solvedComponents(mesh)),
          diagonal_(eqn.matrix.diag() * vector::one)
    {
        if (eqn.excess.size())
        {
            diagonal_ += eqn.excess;
        }

        const scalarField& upper = eqn.matrix.upper();
        const scalarField& lower = eqn.matrix.lower();
        inverse_ = diagonal_;
        forFaces(
            mesh,
            [&](const label face, const label own, const label nei)
            {
                inverse_[nei] -= cmptDivide(
                    upper[face] * lower[face] * vector::one, inverse_[own]);
            });
        for (vector& value : inverse_)
        {
            value = cmptDivide(solved_, value);
        }
    }

    //- product = A x, and the cross terms if there are any
    void apply(
        const volVectorField& x,
        const crossTerms* cross,
        vectorField& product) const
    {
        const scalarField& upper = eqn_.matrix.upper();
        const scalarField& lower = eqn_.matrix.lower();
        cmptMultiply(product, diagonal_, x.primitiveField());
        forFaces(
            mesh_,
            [&](const label face, const label own, const label nei)
            {
                product[own] += upper[face] * x[nei];
                product[nei] += lower[face] * x[own];
            });
        addBeyond(eqn_, -1, x, product);
        if (cross)
        {
            cross->add(x, product);
        }
        dropUnsolved(mesh_, product);
    }

    void precondition(const vectorField& residual, volVectorField& field) const
    {
        const scalarField& upper = eqn_.matrix.upper();
        const scalarField& lower = eqn_.matrix.lower();
        const labelUList& owner = mesh_.owner();
        const labelUList& neighbour = mesh_.neighbour();
        vectorField& x = field.primitiveFieldRef();
        cmptMultiply(x, inverse_, residual);
        forFaces(
            mesh_,
            [&](const label face, const label own, const label nei)
            { x[nei] -= lower[face] * cmptMultiply(inverse_[nei], x[own]); });
        forAllReverse(upper, face)
        {
            const label own = owner[face];
            x[own] -=
                upper[face] * cmptMultiply(inverse_[own], x[neighbour[face]]);
        }
        exchangeHalo(field);
    }
};

scalar innerProduct(const vectorField& a, const vectorField& b)
{
    scalar sum = 0;
    forAll(a, cell)
    {
        sum += a[cell] & b[cell];
    }
    return returnReduce(sum, sumOp<scalar>());
}

} // namespace


SolverPerformance<vector> solveJointly(
    const dictionary& controls,
    const vectorEquation& eqn,
    const crossTerms& cross,
    volVectorField& U,
    effort& account)
{
    const effort::timer timed(account);
    const fvMesh& mesh = U.mesh();
    if (untold("joint"))
    {
        Info << "Patches couple the components of U: using one PBiCGStab with "
             << "DILU for them all while that lasts" << endl;
    }

    const jointOperator A(eqn, mesh);
    vectorField residual(U.size());
    A.apply(U, nullptr, residual);
    residual = eqn.source - residual;
    dropUnsolved(mesh, residual);
    convergence progress(
        jointControls(controls), eqn, U, residual, sumCmptMag(residual));

    // Its patches rotate as those of U do, but add no jump
    volVectorField trial(ownField<volVectorField>("trial", mesh, dimless));
    const vectorField shadow(residual);
    vectorField search(residual);
    vectorField image(U.size());
    vectorField smoothed(U.size());
    vectorField& x = U.primitiveFieldRef();
    const auto move = [&](const scalar length, const vectorField& product)
    {
        forAll(x, cell)
        {
            x[cell] += length * trial[cell];
            residual[cell] -= length * product[cell];
        }
    };

    label n = 0;
    for (scalar rho = innerProduct(shadow, residual);
         progress.goesOn(n) && mag(rho) > VSMALL;)
    {
        A.precondition(search, trial);
        A.apply(trial, &cross, image);
        const scalar alpha =
            rho / stabilise(innerProduct(shadow, image), VSMALL);
        move(alpha, image);

        A.precondition(residual, trial);
        A.apply(trial, &cross, smoothed);
        const scalar omega = innerProduct(smoothed, residual)
            / (innerProduct(smoothed, smoothed) + VSMALL);
        move(omega, smoothed);
        progress.update(sumCmptMag(residual));
        ++n;
        if (mag(omega) < VSMALL)
        {
            break;
        }

        const scalar last = rho;
        rho = innerProduct(shadow, residual);
        const scalar beta = rho / last * alpha / omega;
        forAll(search, cell)
        {
            search[cell] =
                residual[cell] + beta * (search[cell] - omega * image[cell]);
        }
    }
    return progress.finish("DILUPBiCGStab", n, account);
}

} // namespace ielm
} // namespace Foam

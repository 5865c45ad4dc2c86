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
            dropUnsolved(mesh_, product);
        }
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

//- By component, or with the sum in each if they are one system
vector innerProduct(
    const vectorField& a, const vectorField& b, const bool joint)
{
    vector sum(Zero);
    forAll(a, cell)
    {
        sum += cmptMultiply(a[cell], b[cell]);
    }
    reduce(sum, sumOp<vector>());
    return joint ? cmptSum(sum) * vector::one : sum;
}

//- Zero for a component whose iteration has broken down
vector quotient(const vector& above, const vector& below)
{
    vector result;
    for (direction c = 0; c < vector::nComponents; ++c)
    {
        result[c] = mag(below[c]) > VSMALL ? above[c] / below[c] : 0;
    }
    return result;
}

} // namespace


SolverPerformance<vector> solveJointly(
    const dictionary& controls,
    const vectorEquation& eqn,
    const crossTerms* cross,
    volVectorField& U,
    effort& account)
{
    const effort::timer timed(account);
    const fvMesh& mesh = U.mesh();
    const bool joint = cross;
    if (joint && untold("joint"))
    {
        Info << "Patches or rotation couple the components of U: using one "
             << "PBiCGStab with DILU for them all while that lasts" << endl;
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

    // Moves the components that have not converged, and returns how far
    label n = 0;
    const auto move = [&](const vector& wanted, const vectorField& product)
    {
        const vector length =
            cmptMultiply(wanted, joint ? vector::one : progress.unfinished(n));
        vector total(Zero);
        forAll(x, cell)
        {
            x[cell] += cmptMultiply(length, trial[cell]);
            residual[cell] -= cmptMultiply(length, product[cell]);
            total += cmptMag(residual[cell]);
        }
        progress.update(total);
        return length;
    };

    for (vector rho = innerProduct(shadow, residual, joint);
         progress.goesOn(n) && cmptMax(cmptMag(rho)) > VSMALL;)
    {
        A.precondition(search, trial);
        A.apply(trial, cross, image);
        const vector alpha =
            move(quotient(rho, innerProduct(shadow, image, joint)), image);

        vector omega(Zero);
        if (cmptMax(progress.unfinished(n + 1)) > 0)
        {
            A.precondition(residual, trial);
            A.apply(trial, cross, smoothed);
            omega = move(
                quotient(
                    innerProduct(smoothed, residual, joint),
                    innerProduct(smoothed, smoothed, joint)),
                smoothed);
        }
        if (!progress.goesOn(++n) || cmptMax(cmptMag(omega)) < VSMALL)
        {
            break;
        }

        const vector last = rho;
        rho = innerProduct(shadow, residual, joint);
        const vector beta =
            cmptMultiply(quotient(rho, last), quotient(alpha, omega));
        forAll(search, cell)
        {
            search[cell] = residual[cell]
                + cmptMultiply(beta,
                               search[cell] - cmptMultiply(omega, image[cell]));
        }
    }
    return progress.finish("DILUPBiCGStab", n, account);
}

} // namespace ielm
} // namespace Foam

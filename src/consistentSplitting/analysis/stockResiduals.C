// SPDX-License-Identifier: GPL-3.0-or-later

#include "stockResiduals.H"
#include "foamTypes.H"
#include "meshLoops.H"
#include "versions.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- inertia x + div(carrying phi, x) - laplacian(diffusivity, x)
struct transport
{
    scalar inertia;
    scalar carrying;
    const scalarField& diffusivity;
};

//- A times some values, under the homogeneous form of a field's conditions
template<class Type>
tmp<Field<Type>> product(
    const flow& fluid,
    const transport& A,
    const volField<Type>& field,
    const Field<Type>& values)
{
    const fvMesh& mesh = fluid.mesh;
    volField<Type> x(ownField<volField<Type>>("x", mesh, dimless));
    x.primitiveFieldRef() = values;
    x.correctBoundaryConditions();

    const scalarField& gamma = A.diffusivity;
    tmp<Field<Type>> result(A.inertia * mesh.V().field() * values);
    Field<Type>& sum = result.ref();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            const scalar flux = A.carrying * fluid.phi[face];
            const scalar conductance = 0.5 * (gamma[own] + gamma[nei])
                * mesh.magSf()[face] * mesh.nonOrthDeltaCoeffs()[face];
            sum[own] += (conductance + max(-flux, 0.0)) * (x[own] - x[nei]);
            sum[nei] += (conductance + max(flux, 0.0)) * (x[nei] - x[own]);
        });

    for (const fvPatch& patch : mesh.boundary())
    {
        const label i = patch.index();
        const Field<Type> own(patch.patchInternalField(values));
        const Field<Type> slope(
            patch.coupled()
                ? patch.deltaCoeffs()
                    * (own - x.boundaryField()[i].patchNeighbourField())
                : -cmptMultiply(
                    field.boundaryField()[i].gradientInternalCoeffs(), own));
        const scalarField inflow(
            max(-A.carrying * fluid.phi.boundaryField()[i], 0.0));
        const scalarField weight(
            patch.patchInternalField(gamma) * patch.magSf()
            + inflow / patch.deltaCoeffs());
        addToCells(patch, (weight * slope)(), sum);
    }
    return result;
}

template<class Type>
void replaceResidual(
    const flow& fluid,
    const transport& A,
    const volField<Type>& field,
    const Field<Type>& last)
{
    const Type mean = gAverage(last);
    const Field<Type> before(product<Type>(fluid, A, field, last - mean));
    const Field<Type> after(
        product<Type>(fluid, A, field, field.primitiveField() - mean));
    const Type norm = gSumCmptMag(before) + gSumCmptMag(after)
        + solverPerformance::small_ * pTraits<Type>::one;

    dictionary& solves = editSolvesOf(fluid.mesh);
    List<SolverPerformance<Type>> list(solves.lookup(field.name()));
    list.first().initialResidual() =
        cmptDivide(gSumCmptMag(after - before), norm);
    solves.set(field.name(), list);
}

} // namespace


stockResiduals::stockResiduals(const flow& fluid)
    : flow_(fluid)
{
}


void stockResiduals::begin()
{
    const Time& runTime = flow_.mesh.time();
    if (nObjects_ != runTime.functionObjects().size())
    {
        nObjects_ = runTime.functionObjects().size();
        wanted_ = false;
        for (label i = 0; i < nObjects_; ++i)
        {
            wanted_ = wanted_ || stopsOnResiduals(runTime.functionObjects()[i]);
        }
        if (wanted_)
        {
            Info << "For runTimeControl, function objects get the initial "
                 << "residuals of U and p from the last level, as in a stock "
                 << "solver; those below are of the extrapolation" << endl;
        }
    }

    if (wanted_)
    {
        lastU_ = flow_.U.primitiveField();
        lastP_ = flow_.p.primitiveField();
    }
}


void stockResiduals::publish() const
{
    if (!wanted_)
    {
        return;
    }

    const tmp<volScalarField> nu = flow_.nuEff();
    const scalar inertia = 1 / flow_.mesh.time().deltaTValue();
    replaceResidual(flow_, {inertia, 1, nu()}, flow_.U, lastU_);

    const scalarField ones(lastP_.size(), 1);
    replaceResidual(flow_, {0, 0, ones}, flow_.p, lastP_);
}

} // namespace ielm
} // namespace Foam

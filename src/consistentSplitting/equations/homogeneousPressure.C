// SPDX-License-Identifier: GPL-3.0-or-later

// The homogeneous pressure equation, with which stability is measured

#include "pressureEquation.H"

namespace Foam
{
namespace ielm
{

tmp<scalarField> roughField(const fvMesh& mesh, const label seed)
{
    const boundBox& box = mesh.bounds();
    const vector wave = cmptDivide(vector(1297, 7823, 3719), box.span());
    const scalarField phase((mesh.cellCentres() - box.min()) & wave);
    return sin(100 * sin(phase + scalar(seed)));
}


void pressureEquation::solveHomogeneous(
    const surfaceScalarField& force, volScalarField& potential)
{
    sumFaces(force, source_);
    forAll(mesh_.boundary(), i)
    {
        if (boundary_[i].given.size())
        {
            const scalarField held(
                -boundary_[i].given * force.boundaryField()[i]);
            addToCells(mesh_.boundary()[i], held, source_);
        }
    }
    source_.negate();
    boundary_.regions().removeMeans(source_);

    potential.primitiveFieldRef() = 0;
    solveRoughly(potential.primitiveFieldRef(), 1e-4);
    boundary_.evaluate(potential, &force);
}


scalar pressureEquation::correctionRadius()
{
    volScalarField error(ownField<volScalarField>("p", mesh_, dimless));
    surfaceScalarField force(ownFlux("force", mesh_, dimless));
    error.primitiveFieldRef() = roughField(mesh_, 0);
    boundary_.evaluate(error, nullptr);

    // Power iteration, in the norm of the matrix
    const auto size = [&]
    {
        source_ = 0;
        system_.addProduct(error, source_);
        return sqrt(max(gSumProd(source_, error.primitiveField()), VSMALL));
    };

    scalar radius = 0;
    for (label iteration = 0; iteration < 8; ++iteration)
    {
        setToZero(force);
        gradients_.addCorrection(error, -1 / size(), force);
        solveHomogeneous(force, error);
        radius = size();
    }
    return radius;
}

} // namespace ielm
} // namespace Foam

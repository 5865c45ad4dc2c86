// SPDX-License-Identifier: GPL-3.0-or-later

#include "homogeneousPressure.H"
#include "meshLoops.H"
#include "tuning.H"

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


void solveHomogeneous(
    pressureMatrix& matrix,
    const surfaceScalarField& force,
    volScalarField& potential)
{
    const pressureBoundary& boundary = matrix.boundary();
    scalarField source(potential.size());
    sumFaces(force, source);
    for (const fvPatch& patch : force.mesh().boundary())
    {
        const label i = patch.index();
        if (boundary[i].given.size())
        {
            const scalarField held(
                -boundary[i].given * force.boundaryField()[i]);
            addToCells(patch, held, source);
        }
    }
    source.negate();
    boundary.regions().removeMeans(source);

    potential.primitiveFieldRef() = 0;
    matrix.solveRoughly(potential, source, tuning::analysisTolerance);
    boundary.evaluate(potential, &force);
}


scalar correctionRadius(
    const fvMesh& mesh, space& operators, pressureMatrix& matrix)
{
    const auto error = operators.work.scalars.borrow("error");
    const auto force = operators.work.fluxes.borrow("force");
    error->primitiveFieldRef() = roughField(mesh, 0);
    matrix.boundary().evaluate(*error, nullptr);

    // Power iteration, in the norm of the matrix
    const auto size = [&]
    {
        scalarField product(mesh.nCells(), Zero);
        matrix.system().addProduct(*error, product);
        return sqrt(max(gSumProd(product, error->field()), VSMALL));
    };
    scalar radius = 0;
    for (label i = 0; i < tuning::powerIterations; ++i)
    {
        setToZero(*force);
        operators.addCorrection(*error, -1 / size(), *force);
        solveHomogeneous(matrix, *force, *error);
        radius = size();
    }
    return radius;
}

} // namespace ielm
} // namespace Foam

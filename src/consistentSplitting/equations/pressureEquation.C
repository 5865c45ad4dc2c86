// SPDX-License-Identifier: GPL-3.0-or-later

#include "pressureEquation.H"
#include "gradDiv.H"
#include "versions.H"

namespace Foam
{
namespace ielm
{

pressureEquation::pressureEquation(
    flow& fluid,
    space& operators,
    pressureMatrix& matrix,
    forces& terms,
    damping& damper)
    : flow_(fluid),
      mesh_(fluid.mesh),
      space_(operators),
      terms_(terms),
      damping_(damper),
      matrix_(matrix),
      windkessels(fluid, matrix)
{
}


// The right side of (1.8) on the faces, with everything at level n:
//
//     R = lambda (flux(U) - phi)                  damping.H
//       + flux(H)                                 H = nu laplacian(U) - g
//       - |Sf| snGrad(nu div(U))                  gradDiv.H
void pressureEquation::rightSide(
    const flowHistory& past,
    const borrowed<volVectorField> H,
    const borrowed<volScalarField> divU,
    const surfaceScalarField& fluxOfU,
    const bool settled,
    trial& level)
{
    damping_.force(past, fluxOfU, settled, level);
    for (const term* force : terms_.all)
    {
        force->takeFromCells(*H);
    }
    addStokesTerms(flow_, space_, matrix_.boundary(), *H, *divU, *level.R);
}


void addStokesTerms(
    flow& fluid,
    space& operators,
    const pressureBoundary& boundary,
    volVectorField& H,
    volScalarField& divU,
    surfaceScalarField& R)
{
    dropUnsolved(fluid.mesh, H);
    extendToPatches(H);

    volScalarField& nuDivU = divU;
    timesViscosity(fluid, operators.shapes, boundary, nuDivU);
    operators.addFaceForce(H, nuDivU, R);
}


// (1.8) at the new level n + 1, as the momentum equation of the faces:
//
//     rate (phi - phi0) + K (phi - phi*) = R* - |Sf| snGrad(p),   div(phi) = 0
//
// * is extrapolation from level n and before, and rate (phi - phi0) is
// ddt(phi). K is the resistance of porous cells (drag.H). On a moving mesh
// div(phi) is minus the rate at which a cell grows.
borrowed<surfaceScalarField> pressureEquation::solve(
    const flowHistory& past,
    const stepPlan& plan,
    borrowed<surfaceScalarField> phi0,
    borrowed<surfaceScalarField> RStar)
{
    volScalarField& p = flow_.p;
    const surfaceScalarField& phiStar = flow_.phi;
    pressureBoundary& boundary = matrix_.boundary();
    const scalar rate = past.weights.rate();
    const scalar step = 1 / rate;

    matrix_.update(rate, terms_.resistance.onFaces());
    for (const term* force : terms_.all)
    {
        force->addToFaces(*RStar);
    }

    // The flux without pressure
    borrowed<surfaceScalarField> phi = std::move(phi0);
    combine(*phi, *RStar, [=](scalar& x, const scalar R) { x += step * R; });
    RStar.reset();
    if (const surfaceScalarField* mobility = matrix_.mobility())
    {
        combine(*phi, phiStar, [](scalar& x, const scalar y) { x -= y; });
        combine(*phi, *mobility, [](scalar& x, const scalar m) { x *= m; });
        addTo(*phi, phiStar);
    }
    boundary.constrain(*phi, rate, matrix_.mobility());

    const auto source = space_.work.scalars.borrow("source");
    for (label solve = 1; solve <= plan.pressureSolves; ++solve)
    {
        // All but the last solve work on a copy
        const bool last = solve == plan.pressureSolves;
        borrowed<surfaceScalarField> draft;
        if (!last)
        {
            draft = space_.work.fluxes.borrow("draft");
            copy(*phi, *draft);
        }
        matrix_.subtractLagged(step, last ? *phi : *draft);

        // -laplacian(p) = -rate div(that flux)
        flow_.frame.outflow(last ? *phi : *draft, source->field());
        source->field() *= -rate;
        matrix_.addReference(*source);
        if (solve == 1 && past.guess.valid())
        {
            matrix_.system().guess(*past.guess, p, *source);
        }
        setFirstIteration(mesh_, solve == 1);
        publish(
            mesh_,
            matrix_.solve(p.name(), last, p.primitiveFieldRef(), *source));
        windkessels.complete(past, last ? *phi : *draft);

        boundary.evaluate();
        if (!last)
        {
            boundary.update();
        }
    }

    matrix_.subtractGradient(p, step, *phi);
    for (term* force : terms_.all)
    {
        force->noteFlux(phi.get());
    }
    return phi;
}

} // namespace ielm
} // namespace Foam

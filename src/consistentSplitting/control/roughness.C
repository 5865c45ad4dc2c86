// SPDX-License-Identifier: GPL-3.0-or-later

#include "roughness.H"
#include "meshLoops.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

template<class GeoField>
tmp<GeoField> zeros(const flow& fluid)
{
    return workField<GeoField>("roughness", fluid.mesh, dimless);
}

//- Move a running mean on. One jump, however great, counts as the scale.
inline scalar takeIn(scalar& mean, const scalar weight, const scalar excess)
{
    mean += weight * (min(max(excess, -1.0), 1.0) - mean);

    // In a steady flow it decays; subnormal numbers are slow
    mean = std::abs(mean) < 1e-100 ? 0 : mean;
    return mean;
}

} // namespace


roughness::roughness(const flow& fluid)
    : flow_(fluid),
      changeOfU_(memoryless(), zeros<volVectorField>(fluid)()),
      changeOfP_(memoryless(), zeros<volScalarField>(fluid)()),
      bendOfP_(memoryless(), zeros<volScalarField>(fluid)()),
      excessOfU_(memoryless(), zeros<volScalarField>(fluid)()),
      excessOfP_(memoryless(), zeros<volScalarField>(fluid)())
{
}


roughness::reading roughness::update(const step& taken)
{
    constexpr label width = vector::nComponents;
    const scalar* const U = componentsOf(flow_.U.primitiveField()).cdata();
    const scalar* const lastU = taken.U.level(0).cdata();
    const scalar* const p = flow_.p.cdata();
    const scalar* const lastP = taken.p.level(0).cdata();
    scalar* __restrict__ changeU = changeOfU_.level(0).data();
    scalar* __restrict__ changeP = changeOfP_.level(0).data();
    scalar* __restrict__ bendP = bendOfP_.level(0).data();
    scalar* __restrict__ meanU = excessOfU_.level(0).data();
    scalar* __restrict__ meanP = excessOfP_.level(0).data();

    const scalar growth = taken.growth;
    const scalar weight = growth > 0 ? taken.weight : 0;
    const scalar perU = 1 / (sqr(taken.speedScale) + ROOTVSMALL);
    const scalar perP = 1 / (sqr(taken.pressureScale) + ROOTVSMALL);
    const scalar strictness =
        sqr(taken.highOrder ? tuning::highOrderWeight : tuning::lowOrderWeight);
    const scalar perMiss = taken.highOrder;

    vector2D greatest(Zero);
    FixedList<scalar, 64 * width> guess(Zero);
    const label nCells = flow_.mesh.nCells();
    for (label first = 0; first < nCells; first += guess.size() / width)
    {
        const label n = min(guess.size() / width, nCells - first);
        if (taken.highOrder)
        {
            taken.U.extrapolate(
                UList<scalar>(guess.data(), width * n), width * first);
        }
        for (label cell = first; cell < first + n; ++cell)
        {
            scalar moved = 0;
            scalar bent = 0;
            scalar missed = 0;
            for (label i = width * cell; i < width * (cell + 1); ++i)
            {
                const scalar change = U[i] - lastU[i];
                moved += sqr(change);
                bent += sqr(change - growth * changeU[i]);
                missed += sqr(U[i] - guess[i - width * first]);
                changeU[i] = change;
            }
            const scalar ofU =
                perU * (strictness * max(bent, perMiss * missed) - moved);

            const scalar change = p[cell] - lastP[cell];
            const scalar before = growth * changeP[cell];
            const scalar bend = growth > 0 ? change - before : 0;
            const scalar ofP = perP
                * (strictness * sqr(bend - sqr(growth) * bendP[cell])
                   - sqr(before) / strictness);
            changeP[cell] = change;
            bendP[cell] = bend;

            greatest.x() = max(greatest.x(), takeIn(meanU[cell], weight, ofU));
            greatest.y() = max(greatest.y(), takeIn(meanP[cell], weight, ofP));
        }
    }
    reduce(greatest, maxOp<vector2D>());
    return reading{sqrt(greatest.x()), sqrt(greatest.y())};
}


void roughness::keep(archive& store)
{
    store.keep("flowChangeU", changeOfU_);
    store.keep("flowChangeP", changeOfP_);
    store.keep("flowBendP", bendOfP_);
    store.keep("flowRoughU", excessOfU_);
    store.keep("flowRoughP", excessOfP_);
}

} // namespace ielm
} // namespace Foam

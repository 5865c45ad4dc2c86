// SPDX-License-Identifier: GPL-3.0-or-later

#include "carriedWaves.H"
#include "faceLoops.H"
#include "fourierModes.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Cells are sorted by their Courant number into bands this factor wide
constexpr scalar bandWidth = 1.2;
constexpr label nBands = 48;

//- Before the flow has carried it out, a wave may grow by e to a power between
//  these
constexpr scalar leastGain = 0.25;
constexpr scalar mostGain = 4;

//- Where a wave can go no further, some of it returns as a sawtooth. So between
//  those bounds it may outgrow only this share of the damping of that round
//  trip. It is fitted to the flows of tests/studies/convection.py.
constexpr scalar roundTripShare = 0.04;

//- And whatever the flow, only this much in a step
constexpr scalar mostPassing = 0.04;

//- Courant numbers per second of step
tmp<volScalarField> crossingRates(const flow& fluid)
{
    const fvMesh& mesh = fluid.mesh;
    tmp<volScalarField> rates =
        workField<volScalarField>("crossingRate", mesh, dimless);
    scalarField& sums = rates.ref().primitiveFieldRef();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            sums[own] += mag(fluid.phi[face]);
            sums[nei] += mag(fluid.phi[face]);
        });
    for (const fvsPatchScalarField& phi : fluid.phi.boundaryField())
    {
        addToCells(phi.patch(), mag(phi)(), sums);
    }
    sums /= 2 * mesh.V().field();
    rates.ref().correctBoundaryConditions();
    return rates;
}

//- Call visit(cell, flux, value beyond) for each face by which the flow leaves
//  a cell. Beyond an outlet the value is 0.
template<class Visitor>
void forOutflows(
    const surfaceScalarField& phi,
    const volScalarField& values,
    const Visitor& visit)
{
    forFaces(
        phi.mesh(),
        [&](const label face, const label own, const label nei)
        {
            const bool out = phi[face] > 0;
            visit(out ? own : nei, mag(phi[face]), values[out ? nei : own]);
        });
    for (const fvPatchScalarField& side : values.boundaryField())
    {
        const fvPatch& patch = side.patch();
        if (patch.coupled() || !polyPatch::constraintType(patch.type()))
        {
            const scalarField& flux = phi.boundaryField()[patch.index()];
            scalarField beyond(patch.size(), Zero);
            if (patch.coupled())
            {
                beyond = side.patchNeighbourField();
            }
            forAll(flux, i)
            {
                visit(patch.faceCells()[i], max(flux[i], 0.0), beyond[i]);
            }
        }
    }
}

} // namespace


carriedWaves::carriedWaves(const flow& fluid, const scalar step)
{
    const tmp<volScalarField> rates = crossingRates(fluid);
    const scalarField& rate = rates();
    const scalar top = gMax(rate);
    if (top < ROOTVSMALL)
    {
        return;
    }

    // Beyond a Courant number of 1 no more is allowed: the extrapolated flux
    // then adds a growth of its own
    const scalar span = min(step, 1 / top);
    harmless_ = harmlessGrowth(max(top * span, 0.01));

    // The last place takes whatever is slower than every band
    const auto band = [&](const scalar value)
    {
        return min(
            label(-log(max(value / top, SMALL)) / log(bandWidth)), nBands);
    };

    enum
    {
        cells,
        roundTrip,
        outflow
    };
    vectorField sums(nBands + 1, Zero);

    // U^2/nu: a long wave is damped at its frequency squared over this
    scalarField inertia(nBands + 1, Zero);

    const tmp<volScalarField> nu = fluid.nuEff();
    forAll(rate, cell)
    {
        const label j = band(rate[cell]);
        const scalar own = max(
            magSqr(fluid.U[cell]) / nu()[cell], max(rate[cell], SMALL * top));
        inertia[j] = max(inertia[j], own);
        sums[j][cells] += 1;
        sums[j][roundTrip] += 2 * sqr(rate[cell]) / own;
    }
    forOutflows(
        fluid.phi,
        rates(),
        [&](const label cell, const scalar flux, const scalar beyond)
        {
            if (beyond < rate[cell])
            {
                const scalar leaving = flux / fluid.mesh.V()[cell];
                sums[band(rate[cell])][outflow] += leaving;
                sums[band(beyond)][outflow] -= leaving;
            }
        });
    reduce(
        sums,
        [](const vectorField& a, const vectorField& b)
        { return vectorField(a + b); });
    reduce(
        inertia,
        [](const scalarField& a, const scalarField& b)
        { return scalarField(max(a, b)); });

    // With no outlet, a wave that has left comes round again
    const scalar share = fluid.p.needReference() ? 0 : roundTripShare;

    // A wave lives in its own band and in all faster ones
    vector sum(Zero);
    scalar most = 0;
    for (label j = 0; j < nBands; ++j)
    {
        sum += sums[j];
        most = max(most, inertia[j]);
        const scalar frequency = pow(bandWidth, -j);
        const scalar passing = span / sum[cells]
            * min(max(share * sum[roundTrip], leastGain * sum[outflow]),
                  mostGain * sum[outflow]);
        waves_.push_back(wave{
            frequency, sqr(frequency) * top / most, min(passing, mostPassing)});
    }
}


scalar carriedWaves::growth(
    const method& scheme, const scalar courant, const bool implicit) const
{
    scalar most = 0;
    for (const wave& w : waves_)
    {
        if (w.frequency * max(courant, 1.0) > 0.01)
        {
            const scalar allowed = harmless_ + (implicit ? w.passing : 0);
            const scalar found = waveGrowth(
                scheme, courant * w.frequency, courant * w.damping, implicit);
            most = max(most, found / allowed);
        }
    }
    return most;
}

} // namespace ielm
} // namespace Foam

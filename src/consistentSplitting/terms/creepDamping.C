// SPDX-License-Identifier: GPL-3.0-or-later

#include "creepDamping.H"
#include "linear.H"
#include "flowStatistics.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

creepDamping::creepDamping(const flow& fluid)
    : flow_(fluid)
{
}


const surfaceScalarField& creepDamping::rates()
{
    if (rates_.valid() && flow_.constantViscosity() && !flow_.frame.meshMoves())
    {
        return rates_();
    }
    volScalarField rates(
        ownField<volScalarField>("creepRate", flow_.mesh, dimless));
    rates.primitiveFieldRef() = tuning::diagonalShare
        * inverseSqrSizes(flow_.mesh) * flow_.nuEff()().primitiveField();
    for (fvPatchScalarField& patch : rates.boundaryFieldRef())
    {
        patch == patch.patchInternalField();
    }
    rates.correctBoundaryConditions();
    rates_ = linearInterpolate(rates);
    return rates_();
}


void creepDamping::advance(
    flowHistory& past,
    const surfaceScalarField& fluxOfU,
    const scalar lambda,
    const scalar omega)
{
    const surfaceScalarField& Lambda = rates();
    history& means = *past.creepDefect;
    const scalar uptake = sqr(omega) / past.weights.rate();
    label start = 0;
    for (label part = 0; part <= flow_.mesh.boundary().size(); ++part)
    {
        const UList<scalar> rates = componentsOf(Lambda, part);
        const UList<scalar> flux = componentsOf(fluxOfU, part);
        const UList<scalar> phi = componentsOf(flow_.phi, part);
        scalarField mean(rates.size());
        means.base(mean, start);
        forAll(mean, i)
        {
            mean[i] += uptake / (uptake + lambda + rates[i])
                * (flux[i] - phi[i] - mean[i]);
        }
        means.push(mean, start);
        start += mean.size();
    }
}


void creepDamping::begin(
    flowHistory& past,
    const surfaceScalarField& fluxOfU,
    const surfaceScalarField& lack,
    const scalar share)
{
    const surfaceScalarField& Lambda = rates();
    scalar* mean = past.creepDefect->level(0).data();
    for (label part = 0; part <= flow_.mesh.boundary().size(); ++part)
    {
        const UList<scalar> rates = componentsOf(Lambda, part);
        const UList<scalar> flux = componentsOf(fluxOfU, part);
        const UList<scalar> phi = componentsOf(flow_.phi, part);
        const UList<scalar> force = componentsOf(lack, part);
        forAll(rates, i)
        {
            const scalar e = flux[i] - phi[i];
            const scalar wanted = force[i] / (share * rates[i] + ROOTVSMALL);
            *mean++ = min(max(wanted, min(e, 0.0)), max(e, 0.0));
        }
    }
}


void creepDamping::add(
    const flowHistory& past, const scalar share, surfaceScalarField& R)
{
    const scalar* mean = past.creepDefect->level(0).cdata();
    combine(
        R,
        rates(),
        [&](scalar& f, const scalar k) { f += share * k * *mean++; });
}

} // namespace ielm
} // namespace Foam

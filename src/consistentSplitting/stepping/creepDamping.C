// SPDX-License-Identifier: GPL-3.0-or-later

#include "creepDamping.H"
#include "linear.H"
#include "survey.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The viscous diagonal of a square cell, over nu/h^2
constexpr scalar diagonalShare = 4;

} // namespace


creepDamping::creepDamping(const flow& fluid)
    : flow_(fluid)
{
}


void creepDamping::findRates()
{
    volScalarField rates(
        ownField<volScalarField>("creepRate", flow_.mesh, dimless));
    rates.primitiveFieldRef() = diagonalShare * inverseSqrSizes(flow_.mesh)
        * flow_.nuEff()().primitiveField();
    for (fvPatchScalarField& patch : rates.boundaryFieldRef())
    {
        patch == patch.patchInternalField();
    }
    rates.correctBoundaryConditions();
    rates_ = linearInterpolate(rates);
}


void creepDamping::advance(
    flowHistory& past,
    const surfaceScalarField& fluxOfU,
    const scalar lambda,
    const scalar omega)
{
    if (!rates_.valid() || !flow_.constantViscosity())
    {
        findRates();
    }

    history& means = *past.creepDefect;
    const scalar uptake = sqr(omega) / past.weights.rate();
    label start = 0;
    for (label part = 0; part <= flow_.mesh.boundary().size(); ++part)
    {
        const UList<scalar> rates = numbersOf(rates_(), part);
        const UList<scalar> flux = numbersOf(fluxOfU, part);
        const UList<scalar> phi = numbersOf(flow_.phi, part);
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
    findRates();
    scalar* mean = past.creepDefect->level(0).data();
    for (label part = 0; part <= flow_.mesh.boundary().size(); ++part)
    {
        const UList<scalar> rates = numbersOf(rates_(), part);
        const UList<scalar> flux = numbersOf(fluxOfU, part);
        const UList<scalar> phi = numbersOf(flow_.phi, part);
        const UList<scalar> force = numbersOf(lack, part);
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
    if (!rates_.valid() || !flow_.constantViscosity())
    {
        findRates();
    }

    const scalar* mean = past.creepDefect->level(0).cdata();
    combine(
        R,
        rates_(),
        [&](scalar& f, const scalar k) { f += share * k * *mean++; });
}

} // namespace ielm
} // namespace Foam

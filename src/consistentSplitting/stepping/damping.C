// SPDX-License-Identifier: GPL-3.0-or-later

#include "damping.H"
#include "bisection.H"
#include "modelEquation.H"

namespace Foam
{
namespace ielm
{

namespace
{

constexpr scalar safeLoad = 0.3;

} // namespace


damping::damping(const settings& given)
    : settings_(given),
      reach_(0),
      parameter_(0)
{
}


scalar damping::equilibrium(const survey& level)
{
    return sqrt(0.25 * level.sqrCrossingRate + sqr(0.1 * level.viscousRate));
}


void damping::advance(flowHistory& past, const survey& level)
{
    // ddt(lambda) = slowness (equilibrium^2 - lambda^2), implicitly
    const scalar slowness = 0.1;
    const scalar step = slowness / past.weights.rate();

    scalarList lambda(1);
    past.damping.base(lambda);
    const scalar known = max(lambda[0] + step * sqr(equilibrium(level)), 0.0);
    lambda[0] = 2 * known / (1 + sqrt(1 + 4 * step * known));
    past.damping.push(lambda);
}


scalar damping::rate(const flowHistory& past) const
{
    return settings_.divergenceDamping >= 0 ? settings_.divergenceDamping
                                            : past.damping.level(0)[0];
}


scalar damping::reach(const method& scheme)
{
    if (scheme.parameter() != parameter_)
    {
        const auto grows = [&](const scalar z)
        {
            return spectralRadius(scheme, complex(0, 0), complex(-z, 0)) > 1;
        };
        // The rest of the stability region is left to convection
        reach_ = safeLoad * onset(1e-3, 4, grows);
        parameter_ = scheme.parameter();
    }

    return reach_;
}


scalar damping::load(const flowHistory& past)
{
    return safeLoad
        * min(rate(past) * past.userStep / reach(past.weights.scheme()), 1.0);
}


void damping::add(
    flowHistory& past,
    const surfaceScalarField& fluxOfU,
    const surfaceScalarField& phi,
    surfaceScalarField& R)
{
    // The term is explicit, so a long step cannot take all of it. The rest
    // acts on a running mean, and steady states do not feel the difference.
    const scalar lambda = rate(past);
    const scalar fast =
        min(lambda, reach(past.weights.scheme()) / past.userStep);
    if (fast < lambda && !past.slowDefect.valid())
    {
        Info << "The step is too long to damp divergence at " << lambda
             << " 1/s; the excess acts on its running mean" << endl;
        past.holdSlowDefect(true);
    }

    for (label part = 0, start = 0; part <= R.boundaryField().size(); ++part)
    {
        UList<scalar> force = numbersOf(R, part);
        const UList<scalar> own = numbersOf(fluxOfU, part);
        const UList<scalar> carried = numbersOf(phi, part);
        forAll(force, i)
        {
            force[i] += fast * (own[i] - carried[i]);
        }

        if (fast < lambda)
        {
            const scalar uptake = 0.25 * reach_ * fast / lambda;
            scalar* const mean = past.slowDefect->level(0).data() + start;
            forAll(force, i)
            {
                mean[i] += uptake * (own[i] - carried[i] - mean[i]);
                force[i] += (lambda - fast) * mean[i];
            }
        }
        start += force.size();
    }
}

} // namespace ielm
} // namespace Foam

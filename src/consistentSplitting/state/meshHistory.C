// SPDX-License-Identifier: GPL-3.0-or-later

#include "meshHistory.H"
#include "foamTypes.H"
#include "reductions.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Decomposition turns some faces round, and their values with them. So a
//  face's centre is stored as a flux is, with a sign that turns too.
surfaceVectorField signedZeros(const fvMesh& mesh)
{
    surfaceVectorField field(
        ownField<surfaceVectorField>("centres", mesh, dimLength));
    field.setOriented();
    return field;
}

void applySigns(const fvMesh& mesh, history& past)
{
    // A direction that no face is likely to lie along
    const vector slant(1, 0.618034, 0.414214);
    label at = 0;
    const auto turn = [&](const vectorField& areas)
    {
        for (const vector& Sf : areas)
        {
            for (direction c = 0; c < vector::nComponents; ++c, ++at)
            {
                for (label j = 1; j < past.nLevels(); ++j)
                {
                    past.level(j)[at] *= sign(Sf & slant);
                }
            }
        }
    };
    turn(mesh.Sf());
    for (const fvPatch& patch : mesh.boundary())
    {
        turn(patch.Sf());
    }
}

} // namespace


meshHistory::meshHistory(const filter& weights, const surfaceScalarField& flux)
    : mesh_(flux.mesh()),
      weights_(weights),
      flux_(memoryless(), flux),
      centres(weights, signedZeros(mesh_)),
      volume(weights, 1)
{
}


scalar meshHistory::sweptByWalls() const
{
    scalar rate = 0;
    for (const fvsPatchScalarField& patch : mesh_.phi().boundaryField())
    {
        rate += isConstraint(patch.patch()) ? 0 : sum(patch);
    }
    return returnReduce(rate, sumOp<scalar>()) * mesh_.time().deltaTValue();
}


void meshHistory::differentiate(
    surfaceVectorField& displacement,
    const bool closed,
    surfaceScalarField& flux) const
{
    const scalar rate = weights_.rate();
    surfaceVectorField& velocity = displacement;
    for (label part = 0, start = 0; part <= mesh_.boundary().size(); ++part)
    {
        UList<scalar> values = componentsOf(velocity, part);
        scalarField base(values.size());
        centres.history::base(base, start);
        forAll(values, i)
        {
            values[i] = rate * (values[i] - base[i]);
        }
        start += values.size();
    }

    // For Euler's step the swept volumes are better: a turning wall lets
    // nothing through
    if (mag(rate * mesh_.time().deltaTValue() - 1) < tuning::sameStep)
    {
        copy(mesh_.phi(), flux);
        return;
    }

    copy(mesh_.Sf() & velocity, flux);
    if (!closed)
    {
        return;
    }

    // What the walls would let through, of the order of the scheme, is shared
    // by speed
    struct
    {
        scalar net, shares;
    } sums{};
    for (const fvPatch& patch : mesh_.boundary())
    {
        if (!isConstraint(patch))
        {
            sums.net += sum(flux.boundaryField()[patch.index()]);
            sums.shares +=
                sum(patch.magSf()
                    * magSqr(velocity.boundaryField()[patch.index()]));
        }
    }
    reduceEach<sumOp>(sums);

    scalarList base(1);
    volume.base(base);
    const scalar excess = sums.net - rate * (sweptByWalls() - base[0]);
    for (const fvPatch& patch : mesh_.boundary())
    {
        if (!isConstraint(patch) && sums.shares > 0)
        {
            flux.boundaryFieldRef()[patch.index()] -= excess / sums.shares
                * patch.magSf()
                * magSqr(velocity.boundaryField()[patch.index()]);
        }
    }
}


void meshHistory::push(
    const surfaceVectorField& displacement, const surfaceScalarField& flux)
{
    centres.push(displacement);
    centres.level(0) = 0;
    volume.push(scalarList(1, sweptByWalls()));
    volume.level(0) = 0;
    flux_.setLevel(0, flux);
}


void meshHistory::keep(archive& store)
{
    store.keep("flowMeshFlux", flux_);
    store.keep("meshVolume", volume);
    applySigns(mesh_, centres);
    store.keep("flowCentres", centres);
    applySigns(mesh_, centres);
}

} // namespace ielm
} // namespace Foam

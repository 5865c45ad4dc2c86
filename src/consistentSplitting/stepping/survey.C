// SPDX-License-Identifier: GPL-3.0-or-later

#include "survey.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The share of p's level that usual tolerances leave in doubt
constexpr scalar pressureNoise = 1e-6;

//- The mean Courant number below which the fluid is at rest
constexpr scalar restingCourant = 1e-5;

//- The integral of sqr(U - U*). U* is extrapolated again, a few cells at a
//  time, which costs less than keeping it.
scalar sqrSurprise(
    const history& past, const vectorField& U, const scalarField& V)
{
    FixedList<vector, 64> room;
    scalar sum = 0;
    for (label first = 0; first < U.size(); first += room.size())
    {
        const UList<vector> extrapolated(
            room.data(), min(room.size(), U.size() - first));
        past.extrapolate(numbersOf(extrapolated), vector::nComponents * first);
        forAll(extrapolated, i)
        {
            sum += V[first + i] * magSqr(U[first + i] - extrapolated[i]);
        }
    }
    return sum;
}

} // namespace


bool survey::moves(const scalar step) const
{
    return meanCourant * step > restingCourant;
}


tmp<scalarField> inverseSqrSizes(const fvMesh& mesh)
{
    scalarField least(mesh.nCells(), GREAT);
    const surfaceScalarField& delta = mesh.nonOrthDeltaCoeffs();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            least[own] = min(least[own], delta[face]);
            least[nei] = min(least[nei], delta[face]);
        });
    for (const fvPatch& patch : mesh.boundary())
    {
        for (label j = 0; patch.coupled() && j < patch.size(); ++j)
        {
            scalar& value = least[patch.faceCells()[j]];
            value = min(value, delta.boundaryField()[patch.index()][j]);
        }
    }
    return sqr(least);
}


surveyor::surveyor(const flow& fluid)
    : flow_(fluid),
      mesh_(fluid.mesh),
      metrics_(mesh_.boundary().size()),
      volume_(gSum(mesh_.V().field())),
      nCells_(returnReduce(scalar(mesh_.nCells()), sumOp<scalar>())),
      nFaces_(0),
      inverseSqrSizes_(inverseSqrSizes(mesh_) / nCells_),
      stiffness_(mesh_.nCells(), Zero),
      slantedStiffness_(mesh_.nCells(), Zero)
{
    measureStiffness();
    if (fluid.constantViscosity())
    {
        inverseSqrSizes_ = scalarField(1, gSum(inverseSqrSizes_));
        stiffness_ = scalarField(1, gMax(stiffness_));
        slantedStiffness_ = scalarField(1, gMax(slantedStiffness_));
    }

    symmTensorField sums(mesh_.nCells(), Zero);
    const vectorField& Sf = mesh_.Sf();
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            sums[own] += sqr(Sf[face]);
            sums[nei] += sqr(Sf[face]);
        });
    for (const fvPatch& patch : mesh_.boundary())
    {
        addToCells(patch, sqr(patch.Sf())(), sums);
    }
    sums /= 2 * sqr(mesh_.V().field());

    for (const fvPatch& patch : mesh_.boundary())
    {
        if (!polyPatch::constraintType(patch.type()))
        {
            metrics_[patch.index()] = patch.patchInternalField(sums);
            nFaces_ += patch.size();
        }
    }
    nFaces_ = max(returnReduce(nFaces_, sumOp<scalar>()), 1.0);
}


survey surveyor::operator()(
    const surfaceScalarField& fluxOfU,
    const history* pastU,
    vectorField& room) const
{
    enum
    {
        courant,
        local,
        global,
        crossing,
        speed,
        surprise,
        strays,
        transport = local,
        stray = global,
        faceSpeed = crossing,
        highP = surprise,
        lowP
    };
    tensor sums(Zero);
    tensor maxima(Zero);
    maxima[highP] = maxima[lowP] = -VGREAT;

    // For each cell, the sums of phi, mag(phi) and sqr(phi) over its faces
    room = Zero;
    vector* __restrict__ cells = room.data();
    scalar mostTransport = 0;
    scalar mostStray = 0;
    scalar mostSpeed = 0;
    scalar allStrays = 0;
    const auto compare = [&](const scalar phi,
                             const scalar flux,
                             const scalar area,
                             const scalar delta)
    {
        if (mag(phi) > mostTransport * area * delta)
        {
            mostTransport = mag(phi) / (area * delta);
        }
        if (mag(phi) > mostSpeed * area)
        {
            mostSpeed = mag(phi) / area;
        }
        if (mag(phi - flux) > mostStray * area)
        {
            mostStray = mag(phi - flux) / area;
        }
    };

    const scalar* const phi = flow_.phi.cdata();
    const scalar* const flux = fluxOfU.cdata();
    const scalar* const area = mesh_.magSf().cdata();
    const scalar* const delta = mesh_.nonOrthDeltaCoeffs().cdata();
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            const scalar f = phi[face];
            cells[own] += vector(f, mag(f), sqr(f));
            cells[nei] += vector(-f, mag(f), sqr(f));
            allStrays += 2 * mag(f - flux[face]);
            compare(f, flux[face], area[face], delta[face]);
        });

    for (const fvPatch& patch : mesh_.boundary())
    {
        const label i = patch.index();
        const labelUList& faceCells = patch.faceCells();
        const scalarField& phiB = flow_.phi.boundaryField()[i];
        forAll(phiB, j)
        {
            cells[faceCells[j]] += vector(phiB[j], mag(phiB[j]), sqr(phiB[j]));
        }
        for (label j = 0; patch.coupled() && j < phiB.size(); ++j)
        {
            allStrays += mag(phiB[j] - fluxOfU.boundaryField()[i][j]);
            compare(
                phiB[j],
                fluxOfU.boundaryField()[i][j],
                patch.magSf()[j],
                mesh_.nonOrthDeltaCoeffs().boundaryField()[i][j]);
        }

        const vectorField& U = flow_.U.boundaryField()[i];
        forAll(metrics_[i], j)
        {
            sums[crossing] += (U[j] & metrics_[i][j] & U[j]) / nFaces_;
            maxima[speed] = max(maxima[speed], magSqr(U[j]));
        }
    }
    sums[strays] = allStrays;
    maxima[transport] = mostTransport;
    maxima[stray] = mostStray;
    maxima[faceSpeed] = max(mostSpeed, sqrt(maxima[speed]));

    const scalarField& V = mesh_.V();
    const vectorField& U = flow_.U;
    const scalar share = 0.5 / nCells_;
    forAll(V, cell)
    {
        const scalar perVolume = 1 / V[cell];
        sums[global] += cells[cell][0];
        sums[local] += mag(cells[cell][0]);
        sums[courant] += cells[cell][1];
        sums[crossing] += share * cells[cell][2] * sqr(perVolume);
        sums[speed] += V[cell] * magSqr(U[cell]);

        maxima[courant] = max(maxima[courant], cells[cell][1] * perVolume);
        maxima[speed] = max(maxima[speed], magSqr(U[cell]));
        maxima[highP] = max(maxima[highP], flow_.p[cell]);
        maxima[lowP] = max(maxima[lowP], -flow_.p[cell]);
    }
    sums[surprise] = pastU ? sqrSurprise(*pastU, U, V) : 0;
    reduce(sums, sumOp<tensor>());
    reduce(maxima, maxOp<tensor>());

    survey result;
    result.maxCourant = maxima[courant] / 2;
    result.meanCourant = sums[courant] / (2 * volume_);
    result.localContinuity = sums[local] / volume_;
    result.globalContinuity = sums[global] / volume_;
    result.sqrCrossingRate = sums[crossing];
    result.viscousRate = viscousRate();
    result.maxSpeed = sqrt(maxima[speed]);
    result.rmsSpeed = sqrt(sums[speed] / volume_);
    result.surprise = sqrt(sums[surprise] / volume_);
    result.maxTransport = maxima[transport];
    result.stray = maxima[stray];
    result.meanStray = sums[strays] / (sums[courant] + VSMALL);
    result.maxFaceSpeed = maxima[faceSpeed];
    result.pressureRange =
        max(maxima[highP] + maxima[lowP], pressureNoise * mag(maxima[highP]));
    return result;
}


scalar surveyor::viscousRate() const
{
    return flow_.constantViscosity()
        ? flow_.nu() * inverseSqrSizes_[0]
        : gSumProd(inverseSqrSizes_, flow_.nuEff()().primitiveField());
}


void surveyor::measureStiffness()
{
    // Gershgorin's bound
    const surfaceScalarField& delta = mesh_.nonOrthDeltaCoeffs();
    const auto add =
        [&](const label cell, const scalar conductance, const scalar cosine)
    {
        const scalar rate = conductance / mesh_.V()[cell];
        stiffness_[cell] += 2 * rate;
        slantedStiffness_[cell] += rate * sqrt(max(1 - sqr(cosine), 0.0));
    };

    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            const scalar cosine = mesh_.deltaCoeffs()[face] / delta[face];
            add(own, mesh_.magSf()[face] * delta[face], cosine);
            add(nei, mesh_.magSf()[face] * delta[face], cosine);
        });

    for (const fvPatch& patch : mesh_.boundary())
    {
        const bool mirror =
            !patch.coupled() && polyPatch::constraintType(patch.type());
        for (label j = 0; !mirror && j < patch.size(); ++j)
        {
            const scalar across = delta.boundaryField()[patch.index()][j];
            add(patch.faceCells()[j],
                patch.magSf()[j] * across * (patch.coupled() ? 1 : 0.5),
                patch.coupled() ? patch.deltaCoeffs()[j] / across : 1);
        }
    }
}


scalar surveyor::greatest(const scalarField& perViscosity) const
{
    return flow_.constantViscosity()
        ? flow_.nu() * perViscosity[0]
        : gMax(perViscosity * flow_.nuEff()().primitiveField());
}


scalar surveyor::stiffness() const
{
    return greatest(stiffness_);
}


scalar surveyor::slantedStiffness() const
{
    return greatest(slantedStiffness_);
}

} // namespace ielm
} // namespace Foam

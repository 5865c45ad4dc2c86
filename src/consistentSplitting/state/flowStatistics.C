// SPDX-License-Identifier: GPL-3.0-or-later

#include "flowStatistics.H"
#include "foamTypes.H"
#include "reductions.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The integral of sqr(U - U*). U* is extrapolated again, a few cells at a
//  time, which costs less than keeping it.
scalar sqrExtrapolationError(
    const history& past, const vectorField& U, const scalarField& V)
{
    FixedList<vector, 64> block;
    scalar sum = 0;
    for (label first = 0; first < U.size(); first += block.size())
    {
        UList<vector> extrapolated(
            block.data(), min(block.size(), U.size() - first));
        past.extrapolate(
            componentsOf(extrapolated), vector::nComponents * first);
        forAll(extrapolated, i)
        {
            sum += V[first + i] * magSqr(U[first + i] - extrapolated[i]);
        }
    }
    return sum;
}


} // namespace


scalar wholeArea(const fvPatch& patch, const label face)
{
    const polyMesh& mesh = patch.boundaryMesh().mesh();
    return isProcessor(patch) ? patch.magSf()[face]
                              : patch.patch()[face].mag(mesh.points());
}


bool flowStatistics::moves(const scalar step) const
{
    return meanCourant * step > tuning::restingCourant;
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


flowMonitor::flowMonitor(const flow& fluid)
    : flow_(fluid),
      mesh_(fluid.mesh),
      metrics_(mesh_.boundary().size()),
      volume_(0),
      nCells_(returnReduce(scalar(mesh_.nCells()), sumOp<scalar>())),
      nFaces_(0)
{
    measureSizes();
    measureMetrics();
}


void flowMonitor::followMesh(const bool deformed)
{
    if (deformed)
    {
        measureSizes();
    }
    measureMetrics();
}


void flowMonitor::measureSizes()
{
    volume_ = gSum(mesh_.V().field());
    inverseSqrSizes_ = inverseSqrSizes(mesh_) / nCells_;
    stiffness_ = scalarField(mesh_.nCells(), Zero);
    slantedStiffness_ = stiffness_;
    measureStiffness();
    if (flow_.constantViscosity())
    {
        inverseSqrSizes_ = scalarField(1, gSum(inverseSqrSizes_));
        stiffness_ = scalarField(1, gMax(stiffness_));
        slantedStiffness_ = scalarField(1, gMax(slantedStiffness_));
    }
}


void flowMonitor::measureMetrics()
{
    nFaces_ = 0;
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
        // Face by face: in Debian's v1912, sqr of a field reads past its end
        forAll(patch, i)
        {
            sums[patch.faceCells()[i]] += sqr(patch.Sf()[i]);
        }
    }
    sums /= 2 * sqr(mesh_.V().field());

    for (const fvPatch& patch : mesh_.boundary())
    {
        if (!isConstraint(patch))
        {
            metrics_[patch.index()] = patch.patchInternalField(sums);
            nFaces_ += patch.size();
        }
    }
    nFaces_ = max(returnReduce(nFaces_, sumOp<scalar>()), 1.0);
}


flowStatistics flowMonitor::operator()(
    const surfaceScalarField& fluxOfU,
    const history* pastU,
    workspace& work) const
{
    struct
    {
        scalar flux, imbalance, outflow, crossing, speed, error, mismatch,
            frame;
    } sums{};
    struct
    {
        scalar courant, transport, mismatch, faceSpeed, sqrSpeed, highP, lowP;
    } maxima{};
    maxima.highP = maxima.lowP = -VGREAT;

    // For each cell, the sums of phi, mag(phi) and sqr(phi) over its faces
    const auto faceSums = work.vectors.borrow("faceSums");
    faceSums->primitiveFieldRef() = Zero;
    vector* __restrict__ cells = faceSums->data();
    scalar mostTransport = 0;
    scalar mostMismatch = 0;
    scalar mostSpeed = 0;
    scalar mismatches = 0;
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
        if (mag(phi - flux) > mostMismatch * area)
        {
            mostMismatch = mag(phi - flux) / area;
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
            mismatches += 2 * mag(f - flux[face]);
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
            mismatches += mag(phiB[j] - fluxOfU.boundaryField()[i][j]);
            compare(
                phiB[j],
                fluxOfU.boundaryField()[i][j],
                wholeArea(patch, j),
                mesh_.nonOrthDeltaCoeffs().boundaryField()[i][j]);
        }

        const vectorField& U = flow_.U.boundaryField()[i];
        forAll(metrics_[i], j)
        {
            sums.crossing += (U[j] & metrics_[i][j] & U[j]) / nFaces_;
            maxima.sqrSpeed = max(maxima.sqrSpeed, magSqr(U[j]));
        }
    }
    forAll(flow_.frame.swelling(), cell)
    {
        cells[cell][0] += flow_.frame.swelling()[cell];
    }
    sums.mismatch = mismatches;
    sums.frame = flow_.frame.grossFlux();
    maxima.transport = mostTransport;
    maxima.mismatch = mostMismatch;
    maxima.faceSpeed = max(mostSpeed, sqrt(maxima.sqrSpeed));

    const scalarField& V = mesh_.V();
    const vectorField& U = flow_.U;
    const scalar share = 0.5 / nCells_;
    forAll(V, cell)
    {
        const scalar perVolume = 1 / V[cell];
        sums.outflow += cells[cell][0];
        sums.imbalance += mag(cells[cell][0]);
        sums.flux += cells[cell][1];
        sums.crossing += share * cells[cell][2] * sqr(perVolume);
        sums.speed += V[cell] * magSqr(U[cell]);

        maxima.courant = max(maxima.courant, cells[cell][1] * perVolume);
        maxima.sqrSpeed = max(maxima.sqrSpeed, magSqr(U[cell]));
        maxima.highP = max(maxima.highP, flow_.p[cell]);
        maxima.lowP = max(maxima.lowP, -flow_.p[cell]);
    }
    sums.error = pastU ? sqrExtrapolationError(*pastU, U, V) : 0;
    reduceEach<sumOp>(sums);
    reduceEach<maxOp>(maxima);

    flowStatistics result;
    result.maxCourant = maxima.courant / 2;
    result.meanCourant = sums.flux / (2 * volume_);
    result.localContinuity = sums.imbalance / volume_;
    result.globalContinuity = sums.outflow / volume_;
    result.sqrCrossingRate = sums.crossing;
    result.viscousRate = viscousRate();
    result.maxSpeed = sqrt(maxima.sqrSpeed);
    result.rmsSpeed = sqrt(sums.speed / volume_);
    result.extrapolationError = sqrt(sums.error / volume_);
    result.maxTransport = maxima.transport;
    result.maxMismatch = maxima.mismatch;
    result.meanMismatch = sums.mismatch / (max(sums.flux, sums.frame) + VSMALL);
    result.maxFaceSpeed = maxima.faceSpeed;
    result.pressureRange = max(
        maxima.highP + maxima.lowP, tuning::pressureNoise * mag(maxima.highP));
    return result;
}


scalar flowMonitor::viscousRate() const
{
    return flow_.constantViscosity()
        ? flow_.nu() * inverseSqrSizes_[0]
        : gSumProd(inverseSqrSizes_, flow_.nuEff()().primitiveField());
}


void flowMonitor::measureStiffness()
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
        const bool mirror = !patch.coupled() && isConstraint(patch);
        for (label j = 0; !mirror && j < patch.size(); ++j)
        {
            const scalar across = delta.boundaryField()[patch.index()][j];
            add(patch.faceCells()[j],
                patch.magSf()[j] * across * (patch.coupled() ? 1 : 0.5),
                patch.coupled() ? patch.deltaCoeffs()[j] / across : 1);
        }
    }
}


scalar flowMonitor::greatest(const scalarField& perViscosity) const
{
    return flow_.constantViscosity()
        ? flow_.nu() * perViscosity[0]
        : gMax(perViscosity * flow_.nuEff()().primitiveField());
}


scalar flowMonitor::stiffness() const
{
    return greatest(stiffness_);
}


scalar flowMonitor::slantedStiffness() const
{
    return greatest(slantedStiffness_);
}

} // namespace ielm
} // namespace Foam

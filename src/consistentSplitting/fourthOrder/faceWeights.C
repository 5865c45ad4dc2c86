// SPDX-License-Identifier: GPL-3.0-or-later

#include "faceWeights.H"
#include "foamTypes.H"
#include "syncTools.H"
#include "trueWalls.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Whether the directions that have no flow are axes, as the fits assume
bool isPlane(const fvMesh& mesh)
{
    const vector active = (vector(mesh.geometricD()) + vector::one) / 2;
    bool plane = mesh.nGeometricD() == mesh.nSolutionD();
    for (const fvPatch& patch : mesh.boundary())
    {
        for (label i = 0; !patch.size() && i < patch.patch().size(); ++i)
        {
            const vector n = normalised(patch.patch().faceAreas()[i]);
            plane =
                plane && mag(cmptMultiply(active, n)) < tuning::fitTolerance;
        }
    }
    // Nor may one cell lie behind another
    for (label face = 0; face < mesh.nInternalFaces(); ++face)
    {
        const vector n = normalised(mesh.faceAreas()[face]);
        plane =
            plane && mag(n - cmptMultiply(active, n)) < tuning::fitTolerance;
    }
    return returnReduce(plane, andOp<bool>());
}

//- A wall function stands for a layer that no cubic follows. Along a patch that
//  lets the flow slip, p cannot be extrapolated, as nothing damps its error.
bool informsFits(const fvPatchVectorField& U)
{
    return !isConstraint(U.patch()) && !hasWallFunction(U.patch())
        && !isActiveBaffle(U) && (holdsValue(U) || U.assignable());
}

bool isFlat(const fvPatch& patch)
{
    const vector sum = gSum(patch.Sf());
    const scalar area = gSum(patch.magSf());
    if (!(mag(sum) > (1 - tuning::pointRounding) * area))
    {
        return false;
    }
    const scalarField heights(patch.Cf() & (sum / area));
    return gMax(heights) - gMin(heights)
        < tuning::fitTolerance * patch.boundaryMesh().mesh().bounds().mag();
}

List<patchRole> patchRoles(const flow& fluid)
{
    const bool plane = isPlane(fluid.mesh);
    List<patchRole> roles(fluid.mesh.boundary().size(), patchRole::blind);
    for (const fvPatch& patch : fluid.mesh.boundary())
    {
        const label i = patch.index();
        if (plane && isPlainJoin(fluid.U.boundaryField()[i])
            && isPlainJoin(fluid.p.boundaryField()[i]))
        {
            roles[i] = patchRole::joined;
        }
        else if (plane && isSymmetry(patch) && isFlat(patch))
        {
            roles[i] = patchRole::mirror;
        }
        else if (plane && informsFits(fluid.U.boundaryField()[i]))
        {
            roles[i] = patchRole::data;
        }
    }
    return roles;
}

} // namespace


faceWeights::faceWeights(const flow& fluid)
    : flow_(fluid),
      mesh_(fluid.mesh),
      roles_(patchRoles(fluid)),
      around_(mesh_, roles_),
      leans(size(), Zero),
      spreads(size(), Zero),
      twists(size(), Zero)
{
    for (const fieldKind kind : {velocity, pressure, acceleration})
    {
        rows_[kind].resize(size());
        degrees[kind].resize(size(), Zero);
        pairs[kind].resize(size(), Zero);
    }
    if (isPlane(mesh_))
    {
        fitAll();
    }
    sites_.shrink_to_fit();
    for (std::vector<float>* weights : {&values_, &slopes_, &jumps_})
    {
        weights->shrink_to_fit();
    }
    around_.dropLinks();

    for (const fieldKind kind : {velocity, pressure, acceleration})
    {
        around_.copyAcross(1, degrees[kind]);
        around_.copyAcross(1, pairs[kind]);
    }
    around_.copyAcross(1, leans);
    around_.copyAcross(1, spreads);
    around_.copyAcross(-1, twists);

    // At second order the errors of opposite faces cancel, and in a thin cell
    // they must
    dropFitsOf(cellsWithout(
        min(degrees[velocity], degrees[pressure]),
        [&](const fvPatch& patch)
        { return patch.coupled() || mirrors(patch); }));
    reduce(warped, orOp<bool>());
    if (!warped)
    {
        twists.clear();
    }
}


List<moments> faceWeights::siteMoments()
{
    const vectorField bulges(toTrueWalls(mesh_, around_));
    List<moments> shapes(around_.nSites());
    forAll(mesh_.C(), cell)
    {
        shapes[cell] = cellMoments(mesh_, cell);
    }
    for (const fvPatch& patch : mesh_.boundary())
    {
        const label first = mesh_.nCells() + around_.start(patch.index());
        forAll(patch, i)
        {
            shapes[first + i] = faceMoments(mesh_, patch.start() + i);
            shapes[first + i].centre += bulges[first + i];
        }
    }

    // OpenFOAM sends only its own types
    const auto send = [&](const std::function<symmTensor&(moments&)>& part)
    {
        List<symmTensor> values(around_.nSites());
        forAll(values, site)
        {
            values[site] = part(shapes[site]);
        }
        around_.addHalo(values);
        for (label site = around_.nSites(); site < values.size(); ++site)
        {
            part(shapes[site]) = values[site];
        }
    };
    List<vector> centres(shapes.size());
    forAll(centres, site)
    {
        centres[site] = shapes[site].centre;
    }
    around_.addHalo(centres);
    shapes.resize(centres.size());
    forAll(centres, site)
    {
        shapes[site].centre = centres[site];
    }
    send([](moments& one) -> symmTensor& { return one.second; });
    for (direction i = 0; i < 3; ++i)
    {
        send([=](moments& one) -> symmTensor& { return one.third[i]; });
    }
    return shapes;
}


label faceWeights::addRow(
    faceFit& fitter, const fieldKind kind, const label face, label degree)
{
    const label least = min(degree, 2);
    while (!fitter.fit(degree, kind == velocity))
    {
        if (--degree < least)
        {
            return 0;
        }
    }

    const std::vector<faceFit::member>& members = fitter.members;
    rows_[kind][face].start = sites_.size();
    rows_[kind][face].size = label(members.size()) - 1;
    for (size_t i = 1; i < members.size(); ++i)
    {
        label site = members[i].site;
        if (members[i].turn > 0)
        {
            const label next = nUnturned_ + label(reflections_.size());
            site = reflections_
                       .emplace(std::make_pair(site, members[i].turn), next)
                       .first->second;
        }
        sites_.push_back(site);
        values_.push_back(float(members[i].value));
        slopes_.push_back(float(members[i].slope));
        jumps_.push_back(float(members[i].jump));
    }
    degrees[kind][face] = degree;
    pairs[kind][face] = members[1].cell
        ? (members[1].slope - members[0].slope) / 2
        : -members[0].slope;
    if (kind == velocity)
    {
        leans[face] = mag(fitter.lean);
    }
    return degree;
}


void faceWeights::fitInner(
    faceFit& fitter, const label face, const bool atBoundary)
{
    const auto share = [&](const fieldKind from, const fieldKind to)
    {
        rows_[to][face] = rows_[from][face];
        degrees[to][face] = degrees[from][face];
        pairs[to][face] = pairs[from][face];
    };

    if (addRow(fitter, velocity, face, 3) == 3 && !fitter.metBoundary())
    {
        share(velocity, pressure);
    }
    else
    {
        addRow(fitter, pressure, face, 3);
    }

    if (!atBoundary)
    {
        share(pressure, acceleration);
    }
    else if (degrees[pressure][face] > 0)
    {
        addRow(fitter, acceleration, face, 2);
    }
}


void faceWeights::fitAll()
{
    const List<moments> shapes(siteMoments());
    nUnturned_ = shapes.size();
    labelList isCell(around_.nSites(), Zero);
    std::fill_n(isCell.begin(), mesh_.nCells(), 1);
    labelList blind(around_.nSites(), Zero);
    labelList atBoundary(around_.nSites(), Zero);
    for (const fvPatch& patch : mesh_.boundary())
    {
        const patchRole role = roles_[patch.index()];
        for (const label cell : patch.faceCells())
        {
            blind[cell] = blind[cell] || role == patchRole::blind;
            atBoundary[cell] = atBoundary[cell] || role == patchRole::data;
        }
    }
    around_.addHalo(isCell);
    around_.addHalo(blind);
    around_.addHalo(atBoundary);

    faceFit fitter(mesh_, around_, shapes, isCell);
    const auto aim = [&](const label face, const label at, const image& other)
    {
        const label own = mesh_.faceOwner()[at];
        if (blind[own] || blind[other.site])
        {
            return false;
        }
        const moments shape = faceMoments(mesh_, at);
        const vector& Sf = mesh_.faceAreas()[at];
        spreads[face] = shape.second;
        twists[face] = twist(mesh_, at, shape.centre);
        warped = warped
            || mag(twists[face])
                > tuning::fitTolerance * mag(Sf) * sqrt(tr(shape.second));
        fitter.aim(shape, Sf, twists[face], own, other);
        return fitter.depth() > 0;
    };

    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            if (aim(face, face, image{nei, Zero, 0}))
            {
                fitInner(fitter, face, atBoundary[own] || atBoundary[nei]);
            }
        });

    for (const fvPatch& patch : mesh_.boundary())
    {
        const label i = patch.index();
        const bool owner = roles_[i] == patchRole::joined
            ? refCast<const coupledPolyPatch>(patch.patch()).owner()
            : mirrors(patch);
        forAll(patch, j)
        {
            const label face = start(patch) + j;
            const label k = around_.start(i) + j;
            if (owner && aim(face, patch.start() + j, around_.beyond(k)))
            {
                fitInner(
                    fitter,
                    face,
                    atBoundary[patch.faceCells()[j]]
                        || atBoundary[around_.beyond(k).site]);
            }
            else if (
                roles_[i] == patchRole::data
                && aim(
                    face,
                    patch.start() + j,
                    image{mesh_.nCells() + k, Zero, 0}))
            {
                // An open patch keeps its own value and gradient, but lets out
                // the flux of momentum that the fits bring to it
                degrees[velocity][face] = holdsValue(flow_.U.boundaryField()[i])
                    ? addRow(fitter, velocity, face, 3)
                    : 3;
                if (!flow_.p.boundaryField()[i].fixesValue())
                {
                    addRow(fitter, pressure, face, 3);
                }
            }
        }
    }
}


labelList faceWeights::cellsWithout(
    const scalarField& degree,
    const std::function<bool(const fvPatch&)>& counts) const
{
    labelList lacks(mesh_.nCells(), Zero);
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            if (degree[face] == 0)
            {
                lacks[own] = lacks[nei] = 1;
            }
        });
    for (const fvPatch& patch : mesh_.boundary())
    {
        // Once on every rank: an ACMI's fixesValue() is a global reduction
        const bool counted = counts(patch);
        for (label i = 0; counted && i < patch.size(); ++i)
        {
            if (degree[start(patch) + i] == 0)
            {
                lacks[patch.faceCells()[i]] = 1;
            }
        }
    }
    return lacks;
}


void faceWeights::dropFitsOf(const labelList& marks)
{
    const auto drop = [&](const label face)
    {
        for (const fieldKind kind : {velocity, pressure, acceleration})
        {
            rows_[kind][face].size = 0;
            degrees[kind][face] = pairs[kind][face] = 0;
        }
        if (twists.size())
        {
            twists[face] = Zero;
        }
    };
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            if (marks[own] || marks[nei])
            {
                drop(face);
            }
        });

    labelList beyond;
    syncTools::swapBoundaryCellList(mesh_, marks, beyond);
    for (const fvPatch& patch : mesh_.boundary())
    {
        forAll(patch, i)
        {
            if (marks[patch.faceCells()[i]]
                || beyond[patch.start() - mesh_.nInternalFaces() + i])
            {
                drop(start(patch) + i);
            }
        }
    }
}

} // namespace ielm
} // namespace Foam

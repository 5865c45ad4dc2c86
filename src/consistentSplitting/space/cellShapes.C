// SPDX-License-Identifier: GPL-3.0-or-later

#include "cellShapes.H"
#include "foamTypes.H"
#include "meshLoops.H"
#include "smallMatrices.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Call visit(cell, Sf, reach, share) for each face of each cell. Sf points
//  out of the cell, reach to the next value, and the face's value takes this
//  share of that one.
template<class Visitor>
void forCellFaces(const volScalarField& p, const Visitor& visit)
{
    const fvMesh& mesh = p.mesh();
    const vectorField& C = mesh.cellCentres();
    const scalarField& weights = mesh.weights();
    const vectorField& Sf = mesh.Sf();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            const scalar w = weights[face];
            visit(own, Sf[face], C[nei] - C[own], 1 - w);
            visit(nei, -Sf[face], C[own] - C[nei], w);
        });

    for (const fvPatch& patch : mesh.boundary())
    {
        vectorField reach(
            patch.coupled() ? patch.delta() : patch.Cf() - patch.Cn());
        if (!patch.coupled() && !p.boundaryField()[patch.index()].fixesValue())
        {
            const vectorField n(patch.nf());
            reach = n * (n & reach);
        }
        forAll(patch, i)
        {
            visit(
                patch.faceCells()[i],
                patch.Sf()[i],
                reach[i],
                patch.coupled() ? 1 - patch.weights()[i] : 1);
        }
    }
}

//- A tensor within the directions that are solved for, and the identity in
//  the others
tensor solvedPart(const Vector<label>& solved, tensor t)
{
    for (direction i = 0; i < vector::nComponents; ++i)
    {
        for (direction j = 0; j < vector::nComponents; ++j)
        {
            if (solved[i] < 0 || solved[j] < 0)
            {
                t(i, j) = i == j;
            }
        }
    }
    return t;
}

//- Gauss's gradient of a linear field is this times the true one
tmp<tensorField> gaussResponse(const volScalarField& p)
{
    const fvMesh& mesh = p.mesh();
    tmp<tensorField> response(new tensorField(mesh.nCells(), Zero));
    tensorField& M = response.ref();
    const scalarField& V = mesh.V();
    forCellFaces(
        p,
        [&](label cell, const vector& Sf, const vector& reach, scalar share)
        { M[cell] += (share / V[cell]) * Sf * reach; });
    const Vector<label>& solved = mesh.solutionD();
    for (tensor& value : M)
    {
        value = solvedPart(solved, value);
    }
    return response;
}

//- The part of it that comes from the normal gradient at walls
tmp<tensorField> wallResponse(const volScalarField& p)
{
    const fvMesh& mesh = p.mesh();
    tmp<tensorField> W(new tensorField(mesh.nCells(), Zero));
    for (const fvPatch& patch : mesh.boundary())
    {
        if (!isConstraint(patch)
            && !p.boundaryField()[patch.index()].fixesValue())
        {
            const vectorField n(patch.nf());
            const vectorField reach(patch.delta());
            forAll(patch, i)
            {
                const label cell = patch.faceCells()[i];
                W.ref()[cell] +=
                    (patch.Sf()[i] & reach[i]) / mesh.V()[cell] * n[i] * n[i];
            }
        }
    }
    return W;
}

} // namespace


tensor boundedInverse(const tensor& M)
{
    if (!(det(M) > tuning::pointRounding))
    {
        return tensor::I;
    }
    const tensor change(inv(M) - tensor::I);
    return tensor::I
        + change
        * (tuning::greatestCorrection
           / max(mag(change), tuning::greatestCorrection));
}


cellShapes::cellShapes(const volScalarField& p)
    : wallShares_(p.boundaryField().size())
{
    measure(p);
}


void cellShapes::measure(const volScalarField& p)
{
    const fvMesh& mesh = p.mesh();
    corrections_.clear();
    const tensorField M(gaussResponse(p));

    DynamicList<label> skewed;
    forAll(M, cell)
    {
        if (mag(M[cell] - tensor::I) > tuning::pointRounding)
        {
            skewed.append(cell);
        }
    }
    skewed_.transfer(skewed);

    gradDivShares_.resize(skewed_.size());
    forAll(skewed_, i)
    {
        const tensor& response = M[skewed_[i]];
        const scalar share = min(
            max(mag(response - tensor::I) / tuning::regularCell - 1, 0.0), 1.0);
        const tensor correction(
            tensor::I + share * (boundedInverse(response) - tensor::I));
        if (correction != tensor::I)
        {
            corrections_.emplace_back(skewed_[i], correction);
        }

        // Not by the stretch, which grows as a mesh is squeezed: the shares
        // would then differ from cell to cell, and slow flow would diverge
        gradDivShares_[i] = 1 / max(spectralRadius(response), 1.0);
    }

    const tensorField W(wallResponse(p));
    for (const fvPatch& patch : mesh.boundary())
    {
        scalarField& shares = wallShares_[patch.index()];
        shares.resize(patch.coupled() ? 0 : patch.size());
        shares = 0;
        for (label i = 0, n = isConstraint(patch) ? 0 : patch.size(); i < n;
             ++i)
        {
            const label cell = patch.faceCells()[i];
            const scalar gain = stretch(boundedInverse(M[cell]) & W[cell]);
            shares[i] = max(1 - mag(M[cell] - tensor::I), 0.0)
                * tuning::greatestWallGain
                / max(gain, tuning::greatestWallGain);
        }
    }
}


void cellShapes::correct(vectorField& gradient) const
{
    for (const auto& correction : corrections_)
    {
        vector& value = gradient[correction.first];
        value = correction.second & value;
    }
}


void cellShapes::boundGradDiv(scalarField& q) const
{
    forAll(skewed_, i)
    {
        q[skewed_[i]] *= gradDivShares_[i];
    }
}

} // namespace ielm
} // namespace Foam

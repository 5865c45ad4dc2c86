// SPDX-License-Identifier: GPL-3.0-or-later

#include "crossTerms.H"
#include "foamTypes.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The derivative of a patch's normal gradient by the values of its cells,
//  less the part of it that OpenFOAM makes implicit
tmp<tensorField> laggedSlope(volVectorField& U, const label i)
{
    const fvPatchVectorField& patch = U.boundaryField()[i];
    const labelUList& cells = patch.patch().faceCells();
    const vectorField saved(patch.patchInternalField());
    const vectorField before(patch.snGrad());
    const vectorField implicit(patch.gradientInternalCoeffs());
    UIndirectList<vector> values(U.primitiveFieldRef(), cells);

    // The condition is linear, so any nudge will do that is not lost
    const scalar nudge = max(max(mag(saved)), 1.0);
    tmp<tensorField> slope(new tensorField(cells.size(), Zero));
    for (direction c = 0; c < vector::nComponents; ++c)
    {
        const vector unit(tensor(I).row(c));
        values = vectorField(saved + nudge * unit);
        const vectorField change((patch.snGrad() - before) / nudge);
        forAll(cells, j)
        {
            slope.ref()[j] += (change[j] - implicit[j][c] * unit) * unit;
        }
    }
    values = saved;
    return slope;
}

} // namespace


crossTerms::crossTerms(flow& fluid, const scalar rate, const bool convect)
    : flow_(fluid)
{
    const fvMesh& mesh = fluid.mesh;
    stiff_ = fluid.frame.greatestSpin() > tuning::harmlessCrossTerm * rate;
    bool any = false;
    for (const fvPatch& patch : mesh.boundary())
    {
        const label i = patch.index();
        if (!transforms(fluid.U.boundaryField()[i]))
        {
            continue;
        }
        any = true;
        if (!patch.size())
        {
            continue;
        }

        // What the face takes out of its cell, for a unit normal gradient
        scalarField weight(-fluid.nuEff(i) * patch.magSf());
        if (convect)
        {
            weight += fluid.phi.boundaryField()[i] / patch.deltaCoeffs();
        }
        const tensorField lagged(weight * laggedSlope(fluid.U, i)());
        forAll(lagged, j)
        {
            cells_.append(patch.faceCells()[j]);
            tensors_.append(lagged[j]);
        }
    }
    if (!any)
    {
        return;
    }

    // The two sides of a wedge cancel
    Map<tensor> sums(2 * cells_.size());
    forAll(cells_, j)
    {
        sums(cells_[j], tensor::zero) += tensors_[j];
    }
    forAllConstIters(sums, sum)
    {
        stiff_ = stiff_
            || mag(sum.val())
                > tuning::harmlessCrossTerm * rate * mesh.V()[sum.key()];
    }
    reduce(stiff_, orOp<bool>());
}


void crossTerms::add(const vectorField& x, vectorField& sum) const
{
    forAll(cells_, j)
    {
        sum[cells_[j]] += tensors_[j] & x[cells_[j]];
    }
    const vectorField& spin = flow_.frame.spin();
    const scalarField& V = flow_.mesh.V();
    forAll(spin, cell)
    {
        sum[cell] += V[cell] * (spin[cell] ^ x[cell]);
    }
}

} // namespace ielm
} // namespace Foam

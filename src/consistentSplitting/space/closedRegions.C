// SPDX-License-Identifier: GPL-3.0-or-later

#include "closedRegions.H"
#include "foamTypes.H"
#include "meshLoops.H"
#include "reductions.H"
#include "regionSplit.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Over all ranks: 1 for each part that has a cell at a face that is chosen
template<class Choose>
scalarField touching(
    const fvMesh& mesh, const regionSplit& parts, const Choose& chosen)
{
    scalarField touches(parts.nRegions(), Zero);
    for (const fvPatch& patch : mesh.boundary())
    {
        const scalarField weights(chosen(patch));
        forAll(weights, j)
        {
            if (weights[j] > 0)
            {
                touches[parts[patch.faceCells()[j]]] = 1;
            }
        }
    }
    reduceEach<maxOp>(touches);
    return touches;
}

//- regionSplit does not cross an AMI. For each of its parts, the first of
//  those that are joined to it.
labelList joined(const fvMesh& mesh, const regionSplit& parts)
{
    labelList first(identity(parts.nRegions()));
    const auto interpolated = [](const fvPatch& patch)
    {
        return patch.coupled() && !isProcessor(patch);
    };
    const scalarField candidates(touching(
        mesh,
        parts,
        [&](const fvPatch& patch)
        { return scalarField(patch.size(), interpolated(patch)); }));

    volScalarField inside(ownField<volScalarField>("inside", mesh, dimless));
    forAll(candidates, part)
    {
        if (candidates[part] == 0)
        {
            continue;
        }
        forAll(parts, cell)
        {
            inside[cell] = parts[cell] == part;
        }
        inside.correctBoundaryConditions();

        const scalarField reached(touching(
            mesh,
            parts,
            [&](const fvPatch& patch)
            {
                return interpolated(patch)
                    ? scalarField(inside.boundaryField()[patch.index()]
                                      .patchNeighbourField())
                    : scalarField();
            }));
        forAll(reached, other)
        {
            const label low = min(first[part], first[other]);
            const label high = max(first[part], first[other]);
            if (reached[other] > 0)
            {
                std::replace(first.begin(), first.end(), high, low);
            }
        }
    }
    return first;
}

} // namespace


closedRegions::closedRegions(const volScalarField& p)
    : mesh_(p.mesh()),
      size_(p.needReference())
{
    const regionSplit parts(mesh_);
    if (parts.nRegions() == 1)
    {
        return;
    }

    const labelList first(joined(mesh_, parts));
    const scalarField fixed(touching(
        mesh_,
        parts,
        [&](const fvPatch& patch)
        {
            return scalarField(
                patch.size(), p.boundaryField()[patch.index()].fixesValue());
        }));
    scalarField open(fixed);
    forAll(first, part)
    {
        open[first[part]] += fixed[part];
    }

    size_ = 0;
    labelList index(first);
    index = -1;
    forAll(first, part)
    {
        if (open[first[part]] == 0)
        {
            index[part] = first[part] == part ? size_++ : index[first[part]];
        }
    }
    ofCells_ = labelList(labelUIndList(index, parts));

    if (size_ > (p.needReference() ? 1 : 0))
    {
        Info << "The mesh is in pieces, of which " << size_ << " have no patch "
             << "that fixes p: each gets a reference cell of its own" << endl;
    }
}


labelList closedRegions::references(const label given) const
{
    // The first cell along a direction in which no two are likely to be level
    const vector slant(1, 0.618034, 0.414214);
    const scalarField place(mesh_.cellCentres() & slant);
    scalarField least(size_, GREAT);
    labelList cells(size_, -1);
    forAll(place, cell)
    {
        const label region = of(cell);
        const scalar rank = cell == given ? -GREAT : place[cell];
        if (region >= 0 && rank < least[region])
        {
            least[region] = rank;
            cells[region] = cell;
        }
    }

    scalarField overall(least);
    reduceEach<minOp>(overall);
    scalarField owner(size_, Pstream::nProcs());
    forAll(cells, region)
    {
        if (cells[region] >= 0 && least[region] == overall[region])
        {
            owner[region] = Pstream::myProcNo();
        }
    }
    reduceEach<minOp>(owner);

    DynamicList<label> here;
    forAll(cells, region)
    {
        if (label(owner[region]) == Pstream::myProcNo())
        {
            here.append(cells[region]);
        }
    }
    return labelList(here);
}


void closedRegions::add(
    const scalarField& constants, volScalarField& field) const
{
    scalarField shift(field.size());
    forAll(shift, cell)
    {
        shift[cell] = of(cell) >= 0 ? constants[of(cell)] : 0;
    }
    field.primitiveFieldRef() += shift;
    for (fvPatchScalarField& patch : field.boundaryFieldRef())
    {
        patch == patch + patch.patch().patchInternalField(shift);
    }
}


void closedRegions::removeMeans(scalarField& field) const
{
    if (size_ == 0)
    {
        return;
    }

    Field<vector2D> sums(size_, Zero);
    forAll(field, cell)
    {
        if (of(cell) >= 0)
        {
            sums[of(cell)] += vector2D(field[cell], 1);
        }
    }
    reduceEach<sumOp>(sums);
    forAll(field, cell)
    {
        if (of(cell) >= 0)
        {
            field[cell] -= sums[of(cell)].x() / sums[of(cell)].y();
        }
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

// A definite matrix on a random graph, cut among the ranks at random. Some
// cells have no neighbour, and with some seeds a rank has no cell.

#ifndef ielm_randomSystem_H
#define ielm_randomSystem_H

#include "Time.H"
#include "lduMatrix.H"
#include "lduPrimitiveMesh.H"
#include "processorGAMGInterface.H"
#include "processorGAMGInterfaceField.H"

#include <map>
#include <random>
#include <vector>

namespace Foam
{

//- GAMG keeps its agglomeration in a mesh's registry
class graphMesh : public lduPrimitiveMesh
{
    objectRegistry registry_;

public:
    graphMesh(const Time& runTime, label nCells, labelList& own, labelList& nei)
        : lduPrimitiveMesh(nCells, own, nei, UPstream::worldComm, false),
          registry_(IOobject("graph", runTime.timeName(), runTime))
    {
    }

    bool hasDb() const override
    {
        return true;
    }

    const objectRegistry& thisDb() const override
    {
        return registry_;
    }
};

class randomSystem
{
    typedef std::map<std::pair<label, label>, scalar> edgeMap;

    //- The same on every rank
    std::mt19937 random_;
    labelList ranks_;
    labelList places_;
    label nCells_ = 0;

    lduInterfacePtrsList patches_;
    PtrList<processorGAMGInterfaceField> fields_;

    label below(const label n)
    {
        return label(random_() % n);
    }

    edgeMap drawEdges(const label size)
    {
        edgeMap edges;
        const label reach = 2 + below(size);
        const auto lone = [](const label cell)
        {
            return cell % 11 == 5;
        };
        for (label n = size * (1 + below(4)); n > 0; --n)
        {
            const label a = below(size);
            const label b = (a + below(reach)) % size;
            if (a != b && !lone(a) && !lone(b))
            {
                edges[std::minmax(a, b)] = 1 + below(100) / 20.0;
            }
        }
        return edges;
    }

    void drawCut(const label size)
    {
        const label nRanks = UPstream::nProcs();
        const label empty = nRanks > 1 ? below(2 * nRanks) : -1;
        const bool scattered = below(2);
        for (label cell = 0; cell < size; ++cell)
        {
            label rank = scattered ? below(nRanks) : cell * nRanks / size;
            rank = rank == empty ? (rank + 1) % nRanks : rank;
            ranks_.append(rank);
            places_.append(nCells_);
            nCells_ += rank == UPstream::myProcNo();
        }
    }

    void addPatch(
        const label rank, const labelList& cells, const scalarList& weights)
    {
        const label i = patches_.size();
        auto* patch = new processorGAMGInterface(
            i,
            patches_,
            cells,
            labelList(),
            UPstream::worldComm,
            UPstream::myProcNo(),
            rank,
            tensorField(),
            UPstream::msgType());
        patches_.resize(i + 1);
        patches_.set(i, patch);
        fields_.append(new processorGAMGInterfaceField(*patch, false, 0));
        interfaces.resize(i + 1);
        interfaces.set(i, &fields_[i]);
        coeffs.append(new scalarField(weights));
    }

public:
    autoPtr<graphMesh> mesh;
    autoPtr<lduMatrix> matrix;
    FieldField<Field, scalar> coeffs;
    lduInterfaceFieldPtrsList interfaces;

    randomSystem(const Time& runTime, const label seed)
        : random_(seed)
    {
        // From less than a slice of SlicedMatrix to more than a block on a rank
        const label size = 1 + below(seed % 20 ? 3 << below(9) : 20000);
        const edgeMap edges = drawEdges(size);
        drawCut(size);

        DynamicList<label> own, nei;
        DynamicList<scalar> upper;
        scalarField diag(nCells_, 0.3);
        std::map<label, std::pair<DynamicList<label>, DynamicList<scalar>>>
            cuts;
        const label here = UPstream::myProcNo();
        for (const auto& edge : edges)
        {
            const label ends[] = {edge.first.first, edge.first.second};
            for (const label i : {0, 1})
            {
                const label other = ranks_[ends[1 - i]];
                if (ranks_[ends[i]] != here)
                {
                    continue;
                }
                diag[places_[ends[i]]] += edge.second;
                if (other != here)
                {
                    cuts[other].first.append(places_[ends[i]]);
                    cuts[other].second.append(edge.second);
                }
                else if (i == 0)
                {
                    own.append(places_[ends[0]]);
                    nei.append(places_[ends[1]]);
                    upper.append(-edge.second);
                }
            }
        }
        for (const auto& cut : cuts)
        {
            addPatch(cut.first, cut.second.first, cut.second.second);
        }

        labelList lowerCells(own), upperCells(nei);
        mesh.reset(new graphMesh(runTime, nCells_, lowerCells, upperCells));
        mesh->addInterfaces(
            patches_,
            lduPrimitiveMesh::nonBlockingSchedule<processorLduInterface>(
                patches_));
        matrix.reset(new lduMatrix(*mesh));
        matrix->diag() = diag;
        matrix->upper() = upper;
    }

    //- Values that differ from cell to cell, and with the argument
    scalarField wave(const scalar number) const
    {
        scalarField values(nCells_);
        forAll(values, cell)
        {
            values[cell] = std::sin(number * (cell + 1) + UPstream::myProcNo());
        }
        return values;
    }
};

} // namespace Foam

#endif

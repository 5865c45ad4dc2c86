// SPDX-License-Identifier: GPL-3.0-or-later

#include "GlobalRows.H"
#include "cyclicLduInterface.H"
#include "processorLduInterface.H"

#include <algorithm>
#include <vector>

namespace Foam
{
namespace ielm
{
namespace
{

struct Entry
{
    label row;
    label column;
    scalar value;

    bool operator<(const Entry& other) const
    {
        return row != other.row ? row < other.row : column < other.column;
    }
};


//- The patches at which each face joins exactly two cells
labelList matchedPatches(const lduInterfaceFieldPtrsList& interfaces)
{
    labelList patches;
    forAll(interfaces, patchi)
    {
        if (interfaces.set(patchi)
            && (isA<processorLduInterface>(interfaces[patchi].interface())
                || isA<cyclicLduInterface>(interfaces[patchi].interface())))
        {
            patches.append(patchi);
        }
    }
    return patches;
}


void addCouplings(
    const lduMatrix::solver& solver,
    const labelList& globalCells,
    std::vector<Entry>& entries)
{
    const lduInterfaceFieldPtrsList& interfaces = solver.interfaces();
    const labelList patches(matchedPatches(interfaces));
    const auto comms = UPstream::commsTypes::nonBlocking;

    const label firstRequest = UPstream::nRequests();
    for (const label patchi : patches)
    {
        interfaces[patchi].interface().initInternalFieldTransfer(
            comms, globalCells);
    }
    UPstream::waitRequests(firstRequest);

    for (const label patchi : patches)
    {
        const lduInterface& patch = interfaces[patchi].interface();
        const labelUList& near = patch.faceCells();
        const labelField far(patch.internalFieldTransfer(comms, globalCells));
        const scalarField& coeffs = solver.interfaceBouCoeffs()[patchi];

        forAll(near, facei)
        {
            entries.push_back({near[facei], far[facei], -coeffs[facei]});
        }
    }
}


std::vector<Entry> sortedEntries(
    const lduMatrix::solver& solver, const labelList& globalCells)
{
    const lduMatrix& matrix = solver.matrix();
    const labelUList& owner = matrix.lduAddr().lowerAddr();
    const labelUList& neighbour = matrix.lduAddr().upperAddr();

    std::vector<Entry> entries;
    addCouplings(solver, globalCells, entries);
    entries.reserve(entries.size() + globalCells.size() + 2 * owner.size());

    forAll(globalCells, celli)
    {
        entries.push_back({celli, globalCells[celli], matrix.diag()[celli]});
    }
    forAll(owner, facei)
    {
        const scalar value = matrix.upper()[facei];
        entries.push_back({owner[facei], globalCells[neighbour[facei]], value});
        entries.push_back({neighbour[facei], globalCells[owner[facei]], value});
    }

    std::stable_sort(entries.begin(), entries.end());
    return entries;
}

} // namespace


GlobalRows::GlobalRows(const lduMatrix::solver& solver)
    : cells(solver.matrix().diag().size()),
      sign(gSum(solver.matrix().diag()) < 0 ? -1 : 1),
      sizes(cells.localSize(), 0)
{
    const std::vector<Entry> entries =
        sortedEntries(solver, identity(cells.localSize(), cells.localStart()));

    columns.resize(entries.size());
    values.resize(entries.size(), 0);

    // Two cells share several faces in a periodic mesh one or two cells wide
    label count = 0;
    for (const Entry& entry : entries)
    {
        if (sizes[entry.row] == 0 || columns[count - 1] != entry.column)
        {
            ++sizes[entry.row];
            columns[count++] = entry.column;
        }
        values[count - 1] += sign * entry.value;
    }

    columns.resize(count);
    values.resize(count);
}

} // namespace ielm
} // namespace Foam

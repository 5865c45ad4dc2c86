// SPDX-License-Identifier: GPL-3.0-or-later

#include "SlicedMatrix.H"

#include <algorithm>
#include <numeric>

namespace Foam
{
namespace ielm
{

namespace
{

//- Cells change their order only within blocks of this many, whose values stay
//  in the cache
constexpr label blockCells = 4096;

//- Where each cell's faces begin in losortAddr(). OpenFOAM's own list is not
//  filled in beyond the last cell that has any.
labelList lowerStarts(const lduAddressing& mesh)
{
    labelList starts(mesh.size() + 1, Zero);
    for (const label cell : mesh.upperAddr())
    {
        ++starts[cell + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    return starts;
}

label nUpperOf(const lduAddressing& mesh, const label cell)
{
    return mesh.ownerStartAddr()[cell + 1] - mesh.ownerStartAddr()[cell];
}

//- A sweep may take the cells by rising rank, and those of one rank at once
labelList ranksInSweep(const lduAddressing& mesh)
{
    labelList ranks(mesh.size());
    forAll(ranks, cell)
    {
        ranks[cell] = cell - cell % blockCells;
    }
    const labelUList& own = mesh.lowerAddr();
    const labelUList& nei = mesh.upperAddr();
    forAll(own, face)
    {
        ranks[nei[face]] = max(ranks[nei[face]], ranks[own[face]] + 1);
    }
    return ranks;
}

scalarField incompletePivots(const lduMatrix& matrix)
{
    scalarField pivots(matrix.diag());
    const labelUList& own = matrix.lduAddr().lowerAddr();
    const labelUList& nei = matrix.lduAddr().upperAddr();
    forAll(own, face)
    {
        pivots[nei[face]] -= sqr(matrix.upper()[face]) / pivots[own[face]];
    }
    return pivots;
}

inline void scatter(
    const SlicedMatrix::lanes& values,
    const SlicedMatrix::cells& rows,
    scalar* x)
{
    for (label i = 0; i < SlicedMatrix::width; ++i)
    {
        x[rows[i]] = values[i];
    }
}

} // namespace


SlicedMatrix::SlicedMatrix(const lduMatrix& matrix, const bool withIncomplete)
{
    const lduAddressing& mesh = matrix.lduAddr();
    const labelList ranks(ranksInSweep(mesh));
    const labelList starts(lowerStarts(mesh));

    // By rank, and then with rows of like length together, so that little is
    // padding. A key ends in the place of its cell within the block.
    std::vector<std::pair<label, label>> order(mesh.size());
    forAll(ranks, cell)
    {
        const label lengths = min(starts[cell + 1] - starts[cell], 255) * 256
            + min(nUpperOf(mesh, cell), 255);
        order[cell] = {ranks[cell], lengths * blockCells + cell % blockCells};
    }
    for (label first = 0; first < ranks.size(); first += blockCells)
    {
        std::sort(
            order.begin() + first,
            order.begin() + min(first + blockCells, ranks.size()));
    }

    for (label first = 0, last = 0; first < ranks.size(); first = ++last)
    {
        cells rows;
        for (label i = 0; i < width; ++i)
        {
            last += i > 0 && last + 1 < ranks.size()
                && order[last + 1].first == order[first].first;
            rows[i] =
                last - last % blockCells + order[last].second % blockCells;
        }
        addSlice(matrix, starts, rows);
    }
    slices_.shrink_to_fit();
    lower_.shrink_to_fit();
    upper_.shrink_to_fit();

    const auto invert = [&](const pivots kind, const scalarField& values)
    {
        inverses_[kind].resize(slices_.size());
        for (size_t s = 0; s < slices_.size(); ++s)
        {
            for (label i = 0; i < width; ++i)
            {
                inverses_[kind][s][i] = 1 / values[slices_[s].rows[i]];
            }
        }
    };
    invert(diagonal, matrix.diag());
    if (withIncomplete)
    {
        invert(incomplete, incompletePivots(matrix));
    }
}


void SlicedMatrix::addSlice(
    const lduMatrix& matrix, const labelList& starts, const cells& rows)
{
    const lduAddressing& mesh = matrix.lduAddr();
    const size_t firstLower = lower_.size();
    const size_t firstUpper = upper_.size();
    slice added{rows, 0, 0, {}};

    // Padding refers to a column that another row has, whose value is set
    const auto put = [](std::vector<term>& terms,
                        const size_t at,
                        const label i,
                        const label column,
                        const scalar coeff)
    {
        if (at == terms.size())
        {
            terms.emplace_back();
            terms.back().columns.fill(column);
        }
        terms[at].columns[i] = column;
        terms[at].coeffs[i] = coeff;
    };

    for (label i = 0; i < width; ++i)
    {
        const label cell = rows[i];
        added.diagonal[i] = matrix.diag()[cell];
        for (label j = 0, n = starts[cell + 1] - starts[cell]; j < n; ++j)
        {
            const label face = mesh.losortAddr()[starts[cell] + j];
            put(lower_,
                firstLower + j,
                i,
                mesh.lowerAddr()[face],
                matrix.upper()[face]);
        }
        for (label j = 0, n = nUpperOf(mesh, cell); j < n; ++j)
        {
            const label face = mesh.ownerStartAddr()[cell] + j;
            put(upper_,
                firstUpper + j,
                i,
                mesh.upperAddr()[face],
                matrix.upper()[face]);
        }
    }
    added.nLower = label(lower_.size() - firstLower);
    added.nUpper = label(upper_.size() - firstUpper);
    slices_.push_back(added);
}


inline SlicedMatrix::lanes SlicedMatrix::sum(
    const term* terms, const label n, const scalar* x)
{
    lanes total{};
    for (const term* end = terms + n; terms != end; ++terms)
    {
        for (label i = 0; i < width; ++i)
        {
            total[i] += terms->coeffs[i] * x[terms->columns[i]];
        }
    }
    return total;
}


void SlicedMatrix::multiply(const scalarField& x, scalarField& y) const
{
    const term* lower = lower_.data();
    const term* upper = upper_.data();
    for (const slice& at : slices_)
    {
        lanes values = sum(lower, at.nLower, x.cdata());
        const lanes above = sum(upper, at.nUpper, x.cdata());
        for (label i = 0; i < width; ++i)
        {
            values[i] += above[i] + at.diagonal[i] * x[at.rows[i]];
        }
        scatter(values, at.rows, y.data());
        lower += at.nLower;
        upper += at.nUpper;
    }
}


void SlicedMatrix::precondition(
    const scalarField& residual, scalarField& x) const
{
    const lanes* inverse = inverses_[incomplete].data();
    const term* terms = lower_.data();
    for (const slice& at : slices_)
    {
        lanes values = sum(terms, at.nLower, x.cdata());
        for (label i = 0; i < width; ++i)
        {
            values[i] = (*inverse)[i] * (residual[at.rows[i]] - values[i]);
        }
        scatter(values, at.rows, x.data());
        terms += at.nLower;
        ++inverse;
    }

    terms = upper_.data() + upper_.size();
    for (auto at = slices_.rbegin(); at != slices_.rend(); ++at)
    {
        terms -= at->nUpper;
        --inverse;
        lanes values = sum(terms, at->nUpper, x.cdata());
        for (label i = 0; i < width; ++i)
        {
            values[i] = x[at->rows[i]] - (*inverse)[i] * values[i];
        }
        scatter(values, at->rows, x.data());
    }
}


void SlicedMatrix::forward(
    const pivots kind,
    const scalarField& b,
    scalarField& x,
    const bool afterBackward) const
{
    upperSums_.resize(slices_.size());
    lanes* above = upperSums_.data();
    const lanes* inverse = inverses_[kind].data();
    const term* lower = lower_.data();
    const term* upper = upper_.data();
    for (const slice& at : slices_)
    {
        const lanes known =
            afterBackward ? *above : sum(upper, at.nUpper, x.cdata());
        lanes values = sum(lower, at.nLower, x.cdata());
        for (label i = 0; i < width; ++i)
        {
            const scalar old = x[at.rows[i]];
            values[i] = old
                + (*inverse)[i]
                    * (b[at.rows[i]] - at.diagonal[i] * old - known[i]
                       - values[i]);
        }
        scatter(values, at.rows, x.data());
        *above++ = known;
        lower += at.nLower;
        upper += at.nUpper;
        ++inverse;
    }
}


void SlicedMatrix::backward(const pivots kind, scalarField& x) const
{
    const term* upper = upper_.data() + upper_.size();
    for (size_t s = slices_.size(); s-- > 0;)
    {
        const slice& at = slices_[s];
        upper -= at.nUpper;
        const lanes above = sum(upper, at.nUpper, x.cdata());
        lanes values;
        for (label i = 0; i < width; ++i)
        {
            values[i] = x[at.rows[i]]
                - inverses_[kind][s][i] * (above[i] - upperSums_[s][i]);
        }
        scatter(values, at.rows, x.data());
        upperSums_[s] = above;
    }
}

} // namespace ielm
} // namespace Foam

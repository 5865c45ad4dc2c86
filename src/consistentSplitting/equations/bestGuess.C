// SPDX-License-Identifier: GPL-3.0-or-later

#include "bestGuess.H"
#include "PstreamReduceOps.H"

#include <array>

namespace Foam
{
namespace ielm
{

namespace
{

constexpr label nKept = 6;

//- The Gram matrix by rows, then the right side
constexpr label nSums = nKept * (nKept + 1);

//- Solve the Gram system, leaving out what adds nothing that can be trusted
scalarList coefficients(const scalarField& sums)
{
    const label rightSide = nSums - nKept;
    wideMatrix L;
    wideVector right;
    labelList used;
    for (label i = 0; i < nKept; ++i)
    {
        const label row = i * nKept;

        // Round-off, or a matrix that has changed, shows as lack of symmetry
        scalar doubt =
            max(1e-8 * mag(sums[row + i]), 1e-22 * mag(sums[0])) + VSMALL;
        wideVector factor;
        for (const label j : used)
        {
            factor.push_back(sums[row + j]);
            doubt += 100 * mag(sums[row + j] - sums[j * nKept + i])
                * sqrt(mag(sums[row + i]) / sums[j * nKept + j]);
        }
        factor = whiten(L, factor);

        const wideScalar pivot = sums[row + i] - dot(factor, factor);
        if (pivot > doubt)
        {
            factor.push_back(std::sqrt(pivot));
            L.push_back(factor);
            right.push_back(sums[rightSide + i]);
            used.append(i);
        }
    }

    right = solveTransposed(L, whiten(L, right));
    scalarList all(nKept, Zero);
    forAll(used, i)
    {
        all[used[i]] = scalar(right[i]);
    }
    return all;
}

} // namespace


const filter& guessFilter()
{
    static const filter differences(method("SIELM", nKept, 1));
    return differences;
}


void improveGuess(
    scalarField& x,
    const scalarField& residual,
    const history& solutions,
    const history& products)
{
    std::array<const scalar*, nKept> basis;
    std::array<const scalar*, nKept> image;
    for (label i = 0; i < nKept; ++i)
    {
        basis[i] = solutions.level(i).cdata();
        image[i] = products.level(i).cdata();
    }

    std::array<scalar, nSums> local{};
    forAll(x, cell)
    {
        for (label i = 0; i < nKept; ++i)
        {
            for (label j = 0; j < nKept; ++j)
            {
                local[i * nKept + j] += basis[i][cell] * image[j][cell];
            }
            local[nSums - nKept + i] += basis[i][cell] * residual[cell];
        }
    }

    scalarField sums(nSums);
    std::copy(local.begin(), local.end(), sums.begin());
    reduce(
        sums,
        [](const scalarField& a, const scalarField& b)
        { return scalarField(a + b); });

    const scalarList c(coefficients(sums));
    forAll(x, cell)
    {
        scalar change = 0;
        for (label i = 0; i < nKept; ++i)
        {
            change += c[i] * basis[i][cell];
        }
        x[cell] += change;
    }
}

} // namespace ielm
} // namespace Foam

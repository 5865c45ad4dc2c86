// SPDX-License-Identifier: GPL-3.0-or-later

#include "bestGuess.H"
#include "reductions.H"
#include "tuning.H"

#include <array>

namespace Foam
{
namespace ielm
{

namespace
{

//- The Gram matrix by rows, then the right side
constexpr label nSums = tuning::keptSolutions * (tuning::keptSolutions + 1);

//- Solve the Gram system, leaving out what adds nothing that can be trusted
scalarList coefficients(const scalarField& sums)
{
    const label rightSide = nSums - tuning::keptSolutions;
    wideMatrix L;
    wideVector right;
    labelList used;
    for (label i = 0; i < tuning::keptSolutions; ++i)
    {
        const label row = i * tuning::keptSolutions;

        // Round-off, or a matrix that has changed, shows as lack of symmetry
        scalar doubt = max(tuning::leastPivot * mag(sums[row + i]),
                           tuning::leastNorm * mag(sums[0]))
            + VSMALL;
        wideVector factor;
        for (const label j : used)
        {
            factor.push_back(sums[row + j]);
            doubt += tuning::asymmetryFactor
                * mag(sums[row + j] - sums[j * tuning::keptSolutions + i])
                * sqrt(mag(sums[row + i])
                       / sums[j * tuning::keptSolutions + j]);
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
    scalarList all(tuning::keptSolutions, Zero);
    forAll(used, i)
    {
        all[used[i]] = scalar(right[i]);
    }
    return all;
}

} // namespace


const filter& guessFilter()
{
    static const filter differences(method("SIELM", tuning::keptSolutions, 1));
    return differences;
}


void improveGuess(
    scalarField& x,
    const scalarField& residual,
    const history& solutions,
    const history& products)
{
    std::array<const scalar*, tuning::keptSolutions> basis;
    std::array<const scalar*, tuning::keptSolutions> image;
    for (label i = 0; i < tuning::keptSolutions; ++i)
    {
        basis[i] = solutions.level(i).cdata();
        image[i] = products.level(i).cdata();
    }

    std::array<scalar, nSums> local{};
    forAll(x, cell)
    {
        for (label i = 0; i < tuning::keptSolutions; ++i)
        {
            for (label j = 0; j < tuning::keptSolutions; ++j)
            {
                local[i * tuning::keptSolutions + j] +=
                    basis[i][cell] * image[j][cell];
            }
            local[nSums - tuning::keptSolutions + i] +=
                basis[i][cell] * residual[cell];
        }
    }

    scalarField sums(nSums);
    std::copy(local.begin(), local.end(), sums.begin());
    reduceEach<sumOp>(sums);

    const scalarList c(coefficients(sums));
    forAll(x, cell)
    {
        scalar change = 0;
        for (label i = 0; i < tuning::keptSolutions; ++i)
        {
            change += c[i] * basis[i][cell];
        }
        x[cell] += change;
    }
}

} // namespace ielm
} // namespace Foam

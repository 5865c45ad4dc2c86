// SPDX-License-Identifier: GPL-3.0-or-later

// The inner rows of a matrix, stored for quick sweeps.
//
// In a sweep over the cells in their order each waits for the one before. Here
// cells that do not depend on each other are taken side by side, in slices, and
// each still sees the same values: the iterates are OpenFOAM's, to round-off.

#ifndef ielm_SlicedMatrix_H
#define ielm_SlicedMatrix_H

#include "lduMatrix.H"

#include <array>
#include <vector>

namespace Foam
{
namespace ielm
{

class SlicedMatrix
{
public:
    //- The rows of a slice
    static constexpr label width = 4;
    typedef std::array<scalar, width> lanes;
    typedef std::array<label, width> cells;

    //- The pivots of a sweep: the diagonal, or those of DIC
    enum pivots
    {
        diagonal,
        incomplete
    };

private:
    //- One coefficient of each row; zero for a row that has no more
    struct term
    {
        cells columns;
        lanes coeffs;
    };

    //- One that is not full repeats its last row
    struct slice
    {
        cells rows;
        label nLower;
        label nUpper;
        lanes diagonal;
    };

    std::vector<slice> slices_;
    std::vector<term> lower_;
    std::vector<term> upper_;
    std::array<std::vector<lanes>, 2> inverses_;

    //- The terms above the diagonal, as the last sweep found them
    mutable std::vector<lanes> upperSums_;

    static lanes sum(const term* terms, label n, const scalar* x);

    void addSlice(
        const lduMatrix& matrix, const labelList& starts, const cells& rows);

public:
    //- Of a symmetric matrix. DIC's pivots are found only if they are wanted.
    SlicedMatrix(const lduMatrix& matrix, bool withIncomplete);

    //- y = A x
    void multiply(const scalarField& x, scalarField& y) const;

    //- Solve with the incomplete factors, as the preconditioner DIC does
    void precondition(const scalarField& residual, scalarField& x) const;

    //- A sweep for A x = b in the order of the cells: with the diagonal, that
    //  of Gauss-Seidel. It is cheaper if x is as a backward sweep has left it.
    void forward(
        pivots kind,
        const scalarField& b,
        scalarField& x,
        bool afterBackward) const;

    //- The sweep that makes the last one symmetric: symGaussSeidel or DIC
    void backward(pivots kind, scalarField& x) const;
};

} // namespace ielm
} // namespace Foam

#endif

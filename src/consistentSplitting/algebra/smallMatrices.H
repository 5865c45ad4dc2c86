// SPDX-License-Identifier: GPL-3.0-or-later

// Small dense problems. This is the one file that reads Eigen.

#ifndef ielm_smallMatrices_H
#define ielm_smallMatrices_H

#include "scalarMatrices.H"
#include "tensor.H"
#include <complex>
#include <vector>

namespace Foam
{
namespace ielm
{

struct eigenpair
{
    std::complex<scalar> value;

    //- Of length 1
    std::vector<std::complex<scalar>> vector;
};

std::vector<eigenpair> eigenpairs(const scalarSquareMatrix& matrix);

//- The greatest factor by which a tensor stretches a vector. OpenFOAM's closed
//  form loses half its digits where eigenvalues meet.
scalar stretch(const tensor& t);

//- The greatest size of its eigenvalues
scalar spectralRadius(const tensor& t);

//- The shortest x that solves normal equations, but for directions in which
//  the columns are alike to this share
scalarList leastSquares(
    const scalarSquareMatrix& gram, const scalarList& right, scalar alike);

} // namespace ielm
} // namespace Foam

#endif

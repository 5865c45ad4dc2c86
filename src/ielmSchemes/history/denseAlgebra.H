// SPDX-License-Identifier: GPL-3.0-or-later

// Small dense vectors and triangular systems, in extended precision

#ifndef ielm_denseAlgebra_H
#define ielm_denseAlgebra_H

#include "differencePolynomial.H"

namespace Foam
{
namespace ielm
{

typedef std::vector<wideScalar> wideVector;
typedef std::vector<wideVector> wideMatrix;

//- Over the length of a
wideScalar dot(const wideVector& a, const wideVector& b);

//- The lower triangular factor of a symmetric positive definite matrix
wideMatrix cholesky(const wideMatrix& gram);

//- The solution x of L x = v, with the leading block of L that fits v
wideVector whiten(const wideMatrix& L, wideVector v);

//- The same for the transpose of L
wideVector solveTransposed(const wideMatrix& L, wideVector v);

} // namespace ielm
} // namespace Foam

#endif

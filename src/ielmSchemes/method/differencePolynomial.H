// SPDX-License-Identifier: GPL-3.0-or-later

// Polynomials in the backward difference D = 1 - 1/zeta, lowest power first.
//
// A large parameter crowds the roots of a scheme about zeta = 1 and makes its
// weights cancel to many digits. About D = 0 neither happens, so all of the
// analysis works in D, and in extended precision.

#ifndef ielm_differencePolynomial_H
#define ielm_differencePolynomial_H

#include "scalarList.H"

#include <complex>
#include <vector>

namespace Foam
{
namespace ielm
{

typedef long double wideScalar;
typedef std::complex<wideScalar> wideComplex;
typedef std::vector<wideScalar> widePolynomial;
typedef std::vector<wideComplex> wideComplexList;

widePolynomial widen(const scalarList& p);

scalarList narrow(const widePolynomial& p);

//- p(1 - x). It turns weights into powers of D, and those back into weights.
widePolynomial changeBasis(const widePolynomial& p);

//- The series of -p ln(1 - D)/D, cut to the length of p. With it, D/tau
//  differentiates exactly at the level that p stands for.
widePolynomial derivativeSeries(const widePolynomial& p);

//- The series of p/(1 - D), cut to the length of p: p from one step earlier
widePolynomial extrapolationSeries(const widePolynomial& p);

wideComplex evaluate(const scalarList& p, const wideComplex& D);

//- The factors zeta by which the solutions of p(D) u = 0 grow in a step.
//  Those that vanish because p ends in zeros are left out.
wideComplexList growthFactors(wideComplexList p);

wideComplexList growthFactors(const scalarList& p);

wideScalar largestModulus(const wideComplexList& values);

//- The largest modulus of a growth factor of p
scalar rootRadius(const scalarList& p);

//- The Schur test: whether every growth factor is inside the unit circle
bool isSchur(const scalarList& p);

} // namespace ielm
} // namespace Foam

#endif

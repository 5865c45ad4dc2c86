// SPDX-License-Identifier: GPL-3.0-or-later

// The eigenpairs of the small matrix that Arnoldi's iteration leaves

#ifndef ielm_hessenberg_H
#define ielm_hessenberg_H

#include "denseAlgebra.H"

namespace Foam
{
namespace ielm
{

//- columns[j] holds rows 0 to j + 1. The eigenvalues lie within about 1.
wideComplexList hessenbergValues(const wideMatrix& columns);

wideComplexList hessenbergVector(
    const wideMatrix& columns, const wideComplex& value);

} // namespace ielm
} // namespace Foam

#endif

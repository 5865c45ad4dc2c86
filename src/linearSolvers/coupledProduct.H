// SPDX-License-Identifier: GPL-3.0-or-later

// The terms of a matrix that lie beyond its coupled patches

#ifndef ielm_coupledProduct_H
#define ielm_coupledProduct_H

#include "lduMatrix.H"

namespace Foam
{
namespace ielm
{

namespace detail
{

// Recent releases want to know the first of the requests

template<class Matrix, class... Arguments>
auto finishInterfaces(
    const Matrix& matrix, const label request, Arguments&... given)
    -> decltype(matrix.updateMatrixInterfaces(given..., request))
{
    matrix.updateMatrixInterfaces(given..., request);
}

template<class Matrix, class... Arguments>
auto finishInterfaces(const Matrix& matrix, label, Arguments&... given)
    -> decltype(matrix.updateMatrixInterfaces(given...))
{
    matrix.updateMatrixInterfaces(given...);
}

} // namespace detail

//- Call fill(), which sets the result, while x is exchanged. Then add the terms
//  of A x from beyond the interfaces to the result, or subtract them.
template<class Fill>
void withInterfaces(
    const lduMatrix& matrix,
    const FieldField<Field, scalar>& coeffs,
    const lduInterfaceFieldPtrsList& interfaces,
    const direction cmpt,
    const bool add,
    const scalarField& x,
    scalarField& result,
    const Fill& fill)
{
    const label request = UPstream::nRequests();
    matrix.initMatrixInterfaces(add, coeffs, interfaces, x, result, cmpt);
    fill();
    detail::finishInterfaces(
        matrix, request, add, coeffs, interfaces, x, result, cmpt);
}

} // namespace ielm
} // namespace Foam

#endif

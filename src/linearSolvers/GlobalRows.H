// SPDX-License-Identifier: GPL-3.0-or-later

#ifndef ielm_GlobalRows_H
#define ielm_GlobalRows_H

#include "globalIndex.H"
#include "lduMatrix.H"

namespace Foam
{
namespace ielm
{

//- This rank's rows of a solver's matrix in compressed form, with the columns
//  numbered over all ranks and the sign that makes the diagonal positive.
//
//  Processor and cyclic couplings are included. Those that interpolate
//  (cyclicAMI) are left out, which keeps the matrix symmetric and definite
//  but makes it only a preconditioner of the true one.
struct GlobalRows
{
    globalIndex cells;

    //- The values are those of the solver's matrix times this
    scalar sign;

    //- The number of entries in each row
    labelList sizes;

    //- Row after row, by rising column, and no column twice in a row
    labelList columns;
    scalarList values;

    explicit GlobalRows(const lduMatrix::solver& solver);
};

} // namespace ielm
} // namespace Foam

#endif

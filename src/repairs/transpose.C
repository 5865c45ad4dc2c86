// SPDX-License-Identifier: GPL-3.0-or-later

// OpenFOAM transposes a temporary field in place, through pointers that it has
// declared to be distinct. In conda-forge's v2412 the compiler has taken it at
// its word, so every model's stress is wrong in 3D.
//
// This takes the place of that function in a program that loads this library
// before OpenFOAM's own.

#include "volFields.H"

#if OPENFOAM <= 2506
template<>
Foam::tmp<Foam::volTensorField> Foam::T<Foam::fvPatchField, Foam::volMesh>(
    const tmp<volTensorField>& field)
{
    tmp<volTensorField> result(T<fvPatchField, volMesh>(field()));
    field.clear();
    return result;
}
#endif

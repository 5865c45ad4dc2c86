// SPDX-License-Identifier: GPL-3.0-or-later

// The non-orthogonal correction of a normal gradient, in one pass over the
// faces

#ifndef ielm_faceCorrection_H
#define ielm_faceCorrection_H

#include "faceLoops.H"
#include "fieldSchemes.H"
#include "foamTypes.H"

namespace Foam
{
namespace ielm
{

template<class Type>
class faceCorrection
{
    const fieldSchemes<Type>& schemes_;
    const fvMesh& mesh_;

    bool gaussLinear_ = false;

    //- Set if the correction is the interpolated gradient
    tmp<volField<gradientOf<Type>>> gradient_;

public:
    faceCorrection(const fieldSchemes<Type>& schemes, const fvMesh& mesh)
        : schemes_(schemes),
          mesh_(mesh)
    {
        if (schemes.corrected() && correctsInFull(schemes.snGrad().type()))
        {
            gaussLinear_ = isGaussLinear(schemes.gradEntry());
            gradient_ = workField<volField<gradientOf<Type>>>(
                "gradient", mesh, dimless);
        }
    }

    //- Hand factor area (the correction) to onFace(face, owner, neighbour,
    //  value) for internal faces, and to onPatches(patch, values)
    template<class OnFace, class OnPatches>
    void operator()(
        const volField<Type>& field,
        scalar factor,
        const surfaceScalarField& area,
        const OnFace& onFace,
        const OnPatches& onPatches);
};


template<class Type>
template<class OnFace, class OnPatches>
void faceCorrection<Type>::operator()(
    const volField<Type>& field,
    const scalar factor,
    const surfaceScalarField& area,
    const OnFace& onFace,
    const OnPatches& onPatches)
{
    if (!schemes_.corrected())
    {
        return;
    }

    const scalar* const magSf = area.cdata();
    if (!gradient_.valid())
    {
        const faceField<Type> correction(schemes_.snGrad().correction(field));
        forFaces(
            mesh_,
            [&](const label face, const label own, const label nei) {
                onFace(face, own, nei, factor * magSf[face] * correction[face]);
            });
        forAll(mesh_.boundary(), i)
        {
            onPatches(
                i,
                factor * area.boundaryField()[i]
                    * correction.boundaryField()[i]);
        }
        return;
    }

    volField<gradientOf<Type>>& grad = gradient_.ref();
    if (gaussLinear_)
    {
        gaussGradient(field, grad.primitiveFieldRef());
    }
    else
    {
        grad.primitiveFieldRef() = schemes_.grad(field)().primitiveField();
    }
    grad.correctBoundaryConditions();

    const surfaceVectorField& slant = mesh_.nonOrthCorrectionVectors();
    const vector* const k = slant.cdata();
    const atFaces<gradientOf<Type>> gradf(grad);
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            onFace(
                face,
                own,
                nei,
                (factor * magSf[face]) * (k[face] & gradf(face, own, nei)));
        });

    forAll(mesh_.boundary(), i)
    {
        if (mesh_.boundary()[i].coupled())
        {
            onPatches(
                i,
                factor * area.boundaryField()[i]
                    * (slant.boundaryField()[i]
                       & onPatch(grad.boundaryField()[i])));
        }
    }
}

} // namespace ielm
} // namespace Foam

#endif

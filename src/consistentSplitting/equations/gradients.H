// SPDX-License-Identifier: GPL-3.0-or-later

// The gradient of a field in cells and normal to faces, by the case's own
// schemes. Gauss linear and corrected take the loops of faceLoops.H.

#ifndef ielm_gradients_H
#define ielm_gradients_H

#include "faceLoops.H"
#include "snGradScheme.H"
#include "surfaceInterpolationScheme.H"

namespace Foam
{
namespace ielm
{

template<class Type>
class gradients
{
    const fvMesh& mesh_;

    const word gradName_;
    bool gaussLinear_;
    bool byGauss_;

    tmp<surfaceInterpolationScheme<scalar>> interpolation_;
    tmp<fv::snGradScheme<Type>> snGrad_;
    tmp<surfaceScalarField> deltaCoeffs_;
    scalar skew_;

    //- Room for the gradient, if faces need correcting
    tmp<volField<gradientOf<Type>>> gradient_;

    //- Hand factor area (the correction) to faceValue(face, owner, neighbour,
    //  value) for internal faces, and to patchValues(patch, values)
    template<class OnFace, class OnPatch>
    void correct(
        const volField<Type>& field,
        scalar factor,
        const surfaceScalarField& area,
        const OnFace& faceValue,
        const OnPatch& patchValues);

public:
    //- With the schemes of a field's gradient and of one of its Laplacians
    gradients(const volField<Type>& field, const word& laplacianName);

    const surfaceScalarField& deltaCoeffs() const
    {
        return deltaCoeffs_();
    }

    //- At the faces, as the Laplacian's scheme has it
    tmp<surfaceScalarField> diffusivity(const volScalarField& cells) const
    {
        return interpolation_().interpolate(cells);
    }

    //- Whether the scheme and the mesh call for a non-orthogonal correction
    bool corrected() const
    {
        return skew_ > 0;
    }

    //- The sine of the greatest angle that is corrected for
    scalar skew() const
    {
        return skew_;
    }

    //- Whether the cells' gradient is Gauss linear, limited or not
    bool byGauss() const
    {
        return byGauss_;
    }

    void inCells(
        const volField<Type>& field, Field<gradientOf<Type>>& grad) const;

    //- flux += factor |Sf| (the correction to the normal gradient). OpenFOAM
    //  finds schemes by name, so the field must bear the name they are for.
    void addCorrection(
        const volField<Type>& field, scalar factor, faceField<Type>& flux);

    //- The same with other areas, summed over the faces of each cell
    void addCorrection(
        const volField<Type>& field,
        scalar factor,
        const surfaceScalarField& area,
        Field<Type>& sum);
};

} // namespace ielm
} // namespace Foam

#endif

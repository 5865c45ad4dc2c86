// SPDX-License-Identifier: GPL-3.0-or-later

#include "gradients.H"
#include "gradScheme.H"
#include "settings.H"

namespace Foam
{
namespace ielm
{

template<class Type>
gradients<Type>::gradients(
    const volField<Type>& field, const word& laplacianName)
    : mesh_(field.mesh()),
      gradName_("grad(" + field.name() + ')'),
      gaussLinear_(false),
      byGauss_(false),
      skew_(0)
{
    ITstream& entry = mesh_.laplacianScheme(laplacianName);
    const word family(entry);
    if (family != "Gauss" && family != "fusedGauss")
    {
        FatalIOErrorInFunction(entry)
            << laplacianName << " is " << schemeText(entry).c_str() << nl
            << "Use a Gauss scheme, such as Gauss linear corrected."
            << exit(FatalIOError);
    }
    interpolation_ = surfaceInterpolationScheme<scalar>::New(mesh_, entry);
    snGrad_ = fv::snGradScheme<Type>::New(mesh_, entry);
    deltaCoeffs_ = snGrad_().deltaCoeffs(field);

    if (snGrad_().corrected())
    {
        // From the ratio of the two distances, which takes no more memory
        const scalarField cosine(
            mesh_.deltaCoeffs().primitiveField()
            / mesh_.nonOrthDeltaCoeffs().primitiveField());
        scalar least = cosine.size() ? min(cosine) : 1;
        for (const fvPatch& patch : mesh_.boundary())
        {
            if (patch.coupled())
            {
                const vectorField delta(patch.delta());
                const scalarField across((patch.nf() & delta) / mag(delta));
                least = across.size() ? min(least, min(across)) : least;
            }
        }
        skew_ = sqrt(max(1 - sqr(returnReduce(least, minOp<scalar>())), 0.0));

        // Less than this comes from the rounding of the points
        skew_ = skew_ < 1e-6 ? 0 : skew_;

        // Other schemes, such as quadraticFit, correct on any mesh
        const word type = snGrad_().type();
        if (type != "corrected" && type != "limited" && type != "faceCorrected")
        {
            skew_ = max(skew_, 0.05);
        }
    }

    if (corrected())
    {
        gradient_ =
            workField<volField<gradientOf<Type>>>("gradient", mesh_, dimless);
    }

    // An orthogonal case need not list a gradient scheme for U
    if (corrected() || pTraits<Type>::rank == 0)
    {
        const string text = plainScheme(mesh_.gradScheme(gradName_));
        gaussLinear_ = text == "Gauss linear";
        byGauss_ = (text + ' ').find("Gauss linear ") != string::npos;
    }
}


template<class Type>
void gradients<Type>::inCells(
    const volField<Type>& field, Field<gradientOf<Type>>& grad) const
{
    if (gaussLinear_)
    {
        gaussGradient(field, grad);
        return;
    }
    grad = fv::gradScheme<Type>::New(mesh_, mesh_.gradScheme(gradName_))()
               .calcGrad(field, gradName_)()
               .primitiveField();
}


template<class Type>
template<class OnFace, class OnPatch>
void gradients<Type>::correct(
    const volField<Type>& field,
    const scalar factor,
    const surfaceScalarField& area,
    const OnFace& faceValue,
    const OnPatch& patchValues)
{
    if (!corrected())
    {
        return;
    }

    const scalar* const magSf = area.cdata();
    if (snGrad_().type() != "corrected")
    {
        const faceField<Type> correction(snGrad_().correction(field));
        forFaces(
            mesh_,
            [&](const label face, const label own, const label nei) {
                faceValue(
                    face, own, nei, factor * magSf[face] * correction[face]);
            });
        forAll(mesh_.boundary(), i)
        {
            patchValues(
                i,
                factor * area.boundaryField()[i]
                    * correction.boundaryField()[i]);
        }
        return;
    }

    volField<gradientOf<Type>>& grad = gradient_.ref();
    inCells(field, grad.primitiveFieldRef());
    grad.correctBoundaryConditions();

    const surfaceVectorField& slant = mesh_.nonOrthCorrectionVectors();
    const vector* const k = slant.cdata();
    const atFaces<gradientOf<Type>> gradf(grad);
    forFaces(
        mesh_,
        [&](const label face, const label own, const label nei)
        {
            faceValue(
                face,
                own,
                nei,
                (factor * magSf[face]) * (k[face] & gradf(face, own, nei)));
        });

    forAll(mesh_.boundary(), i)
    {
        if (mesh_.boundary()[i].coupled())
        {
            patchValues(
                i,
                factor * area.boundaryField()[i]
                    * (slant.boundaryField()[i]
                       & onPatch(grad.boundaryField()[i])));
        }
    }
}


template<class Type>
void gradients<Type>::addCorrection(
    const volField<Type>& field, const scalar factor, faceField<Type>& flux)
{
    Type* const faces = flux.primitiveFieldRef().data();
    correct(
        field,
        factor,
        mesh_.magSf(),
        [=](const label face, label, label, const Type& value)
        { faces[face] += value; },
        [&](const label i, const Field<Type>& values)
        { flux.boundaryFieldRef()[i] += values; });
}


template<class Type>
void gradients<Type>::addCorrection(
    const volField<Type>& field,
    const scalar factor,
    const surfaceScalarField& area,
    Field<Type>& sum)
{
    Type* const cells = sum.data();
    correct(
        field,
        factor,
        area,
        [=](label, const label own, const label nei, const Type& value)
        {
            cells[own] += value;
            cells[nei] -= value;
        },
        [&](const label i, const Field<Type>& values)
        { addToCells(mesh_.boundary()[i], values, sum); });
}


template class gradients<scalar>;
template class gradients<vector>;

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "fieldSchemes.H"
#include "foamTypes.H"
#include "gradScheme.H"
#include "settings.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The sine of the greatest non-orthogonality
scalar greatestSkew(const fvMesh& mesh)
{
    // From the ratio of the two distances, which takes no more memory
    const scalarField cosine(
        mesh.deltaCoeffs().primitiveField()
        / mesh.nonOrthDeltaCoeffs().primitiveField());
    scalar least = cosine.size() ? min(cosine) : 1;
    for (const fvPatch& patch : mesh.boundary())
    {
        if (patch.coupled())
        {
            const vectorField delta(patch.delta());
            const scalarField across((patch.nf() & delta) / mag(delta));
            least = across.size() ? min(least, min(across)) : least;
        }
    }
    const scalar skew =
        sqrt(max(1 - sqr(returnReduce(least, minOp<scalar>())), 0.0));
    return skew < tuning::pointRounding ? 0 : skew;
}

} // namespace


template<class Type>
fieldSchemes<Type>::fieldSchemes(
    const volField<Type>& field, const word& laplacianName)
    : mesh_(field.mesh()),
      gradName_("grad(" + field.name() + ')')
{
    ITstream& entry = mesh_.laplacianScheme(laplacianName);
    if (!isGauss(entry))
    {
        FatalIOErrorInFunction(entry)
            << laplacianName << " is " << schemeText(entry).c_str() << nl
            << "Use a Gauss scheme, such as Gauss linear corrected."
            << exit(FatalIOError);
    }
    const word family(entry);
    interpolation_ = surfaceInterpolationScheme<scalar>::New(mesh_, entry);
    snGrad_ = fv::snGradScheme<Type>::New(mesh_, entry);
    deltaCoeffs_ = snGrad_().deltaCoeffs(field);

    if (snGrad_().corrected())
    {
        skew_ =
            max(greatestSkew(mesh_),
                correctsAnglesOnly(snGrad_().type()) ? 0 : tuning::nominalSkew);
    }
}


template<class Type>
tmp<volField<gradientOf<Type>>> fieldSchemes<Type>::grad(
    const volField<Type>& field) const
{
    return fv::gradScheme<Type>::New(mesh_, gradEntry())().calcGrad(
        field, gradName_);
}


template class fieldSchemes<scalar>;
template class fieldSchemes<vector>;

} // namespace ielm
} // namespace Foam

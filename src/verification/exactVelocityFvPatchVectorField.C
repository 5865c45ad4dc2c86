// SPDX-License-Identifier: GPL-3.0-or-later
//
// A fixed velocity that follows the exact solution:
//
//     walls { type exactVelocity; }
//
// The tangential part is as sampler.H takes it. The normal part is the
// mean over the face, so that a closed boundary has no net inflow.

#include "exactSolution.H"
#include "addToRunTimeSelectionTable.H"
#include "fixedValueFvPatchFields.H"
#include "fvPatchFieldMapper.H"
#include "sampler.H"
#include "volFields.H"

namespace Foam
{
namespace ielm
{

class exactVelocityFvPatchVectorField : public fixedValueFvPatchVectorField
{
    using self = exactVelocityFvPatchVectorField;
    using cellField = DimensionedField<vector, volMesh>;

    List<sampler> faces_;

    //- By Stokes' theorem. Each edge cancels between its two faces.
    scalar fluxThrough(
        const face& f, const exactSolution& solution, const scalar t) const
    {
        const pointField& points = patch().patch().points();
        const scalar gaussPoint = 0.5 / std::sqrt(3.0);

        scalar flux = 0;
        forAll(f, i)
        {
            const point& from = points[f[i]];
            const point& to = points[f.nextLabel(i)];
            const point middle = (from + to) / 2;
            const vector offset = gaussPoint * (to - from);

            flux += (to - from)
                & (solution.potential(middle - offset, t)
                   + solution.potential(middle + offset, t))
                    / 2;
        }
        return flux;
    }

    void setValues()
    {
        const exactSolution& solution = exactSolution::New(db());
        const scalar t = db().time().value();
        const polyPatch& faces = patch().patch();
        vectorField& values = *this;

        const fvMesh& mesh = patch().boundaryMesh().mesh();
        if (faces_.size() != size() || mesh.changing())
        {
            faces_.resize(size());
            forAll(faces_, facei)
            {
                faces_[facei] = sampler::ofFace(mesh, patch().start() + facei);
            }
        }

        forAll(values, facei)
        {
            const vector U =
                faces_[facei]([&](const point& x) { return solution.U(x, t); });
            const vector& Sf = patch().Sf()[facei];
            const scalar flux = fluxThrough(faces[facei], solution, t);

            values[facei] = U + (flux - (U & Sf)) * Sf / magSqr(Sf);
        }
    }

public:
    TypeName("exactVelocity");

    exactVelocityFvPatchVectorField(const fvPatch& p, const cellField& iF)
        : fixedValueFvPatchVectorField(p, iF)
    {
    }

    exactVelocityFvPatchVectorField(
        const fvPatch& p, const cellField& iF, const dictionary& dict)
        : fixedValueFvPatchVectorField(p, iF, dict, false)
    {
        // A stored value may be that of an older time level.
        if (dict.found("value"))
        {
            vectorField::operator=(vectorField("value", dict, p.size()));
        }
        else
        {
            setValues();
        }
    }

    exactVelocityFvPatchVectorField(
        const self& other,
        const fvPatch& p,
        const cellField& iF,
        const fvPatchFieldMapper& mapper)
        : fixedValueFvPatchVectorField(other, p, iF, mapper)
    {
    }

    exactVelocityFvPatchVectorField(const self& other, const cellField& iF)
        : fixedValueFvPatchVectorField(other, iF)
    {
    }

    tmp<fvPatchVectorField> clone() const override
    {
        return clone(internalField());
    }

    tmp<fvPatchVectorField> clone(const cellField& iF) const override
    {
        return tmp<fvPatchVectorField>(new self(*this, iF));
    }

    // No test of updated(): time may move on between two evaluations.
    void updateCoeffs() override
    {
        setValues();
        fixedValueFvPatchVectorField::updateCoeffs();
    }
};

makePatchTypeField(fvPatchVectorField, exactVelocityFvPatchVectorField);

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "drag.H"
#include "faceLoops.H"

namespace Foam
{
namespace ielm
{

defineTypeNameAndDebug(drag, 0);

namespace
{

//- The acceleration by one option, and the rate that it makes implicit
tmp<vectorField> probe(
    fv::option& option, const volVectorField& U, scalarField& rate)
{
    fvVectorMatrix source(U, U.dimensions() * dimVolume / dimTime);
    option.addSup(source, option.applyToField(U.name()));

    const scalarField& V = U.mesh().V();
    rate = -source.diag() / V;
    return -rate * U.primitiveField() - source.source() / V;
}

//- Call visit(part, face, weight, Sf, own, beyond) with the values of a field
//  on both sides of every face. Part 0 is the interior, and i + 1 patch i.
template<class Visitor>
void forSides(const volVectorField& field, const Visitor& visit)
{
    const fvMesh& mesh = field.mesh();
    const scalarField& weights = mesh.weights();
    const vectorField& Sf = mesh.Sf();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        { visit(0, face, weights[face], Sf[face], field[own], field[nei]); });

    forAll(mesh.boundary(), i)
    {
        const fvPatchVectorField& patch = field.boundaryField()[i];
        const vectorField own(patch.patchInternalField());
        const vectorField beyond(
            patch.coupled() ? patch.patchNeighbourField()
                            : tmp<vectorField>(own));
        forAll(own, j)
        {
            visit(
                i + 1,
                j,
                patch.patch().weights()[j],
                patch.patch().Sf()[j],
                own[j],
                beyond[j]);
        }
    }
}

scalar& at(surfaceScalarField& field, const label part, const label face)
{
    return numbersOf(field, part)[face];
}

//- n.J.n. A rotating patch may have turned a sign of J.
scalar alongNormal(const vector& Sf, const vector& J)
{
    return (vector(cmptMultiply(Sf, Sf)) & vector(cmptMag(J))) / magSqr(Sf);
}

} // namespace


drag::drag(const fvMesh& mesh)
    : MeshObject<fvMesh, GeometricMeshObject, drag>(mesh)
{
}


void drag::measureExcess(flow& fluid)
{
    const vectorField& U = fluid.U;
    for (fv::option& option : static_cast<fv::optionList&>(fluid.options()))
    {
        // Some releases take a semi-implicit sink explicitly
        const bool linear = option.type() == "vectorSemiImplicitSource";
        if ((!linear && option.type() != "explicitPorositySource")
            || option.applyToField("U") < 0 || !option.isActive())
        {
            continue;
        }

        volVectorField trial(
            workField<volVectorField>("U", mesh_, dimVelocity));
        trial.primitiveFieldRef() = U;
        scalarField rate;
        const vectorField force(probe(option, trial, rate));
        excess_.resize(U.size(), Zero);
        excess_ -= rate * vector::one;

        // The sum of a row's magnitudes keeps what an oblique resistance
        // leaves explicit smaller than what is implicit
        const scalarField nudge(1e-4 * mag(U) + (linear ? 1 : 1e-16));
        for (direction c = 0; c < vector::nComponents; ++c)
        {
            if (mesh_.solutionD()[c] > 0)
            {
                trial.primitiveFieldRef() = U + nudge * tensor(I).row(c);
                excess_ += cmptMag(probe(option, trial, rate) - force) / nudge;
            }
        }
    }
}


const surfaceScalarField* drag::update(
    flow& fluid, const fvVectorMatrix& sources, const bool byComponent)
{
    excess_.clear();
    if (byComponent)
    {
        measureExcess(fluid);
    }

    if (!slope_.valid()
        && !returnReduce(sources.hasDiag() || !excess_.empty(), orOp<bool>()))
    {
        return nullptr;
    }

    vectorField J(mesh_.nCells(), Zero);
    if (sources.hasDiag())
    {
        J -= sources.diag() / mesh_.V().field() * vector::one;
    }
    if (excess_.size())
    {
        J += excess_;
    }
    J = max(J, vector::zero);

    // Once there, the resistance stays: the pressure equation refers to it
    if (!slope_.valid())
    {
        if (!(cmptMax(gMax(J)) > 0))
        {
            return nullptr;
        }
        slope_ = workField<volVectorField>("J", mesh_, dimless);
        offset_ = workField<volVectorField>("B", mesh_, dimless);
        resistance_ = workField<surfaceScalarField>("K", mesh_, dimless);
    }

    const vectorField& U = fluid.U;
    vectorField force(-sources.source());
    if (sources.hasDiag())
    {
        force += sources.diag() * U;
    }
    slope_.ref().primitiveFieldRef() = J;
    offset_.ref().primitiveFieldRef() =
        force / mesh_.V().field() + cmptMultiply(J, U);
    slope_.ref().correctBoundaryConditions();
    offset_.ref().correctBoundaryConditions();

    // Each cell counts by its share of the way between the two centres
    surfaceScalarField& K = resistance_.ref();
    forSides(
        slope_(),
        [&](label part, label face, scalar w, vector Sf, vector own, vector nei)
        {
            at(K, part, face) =
                (1 - w) * alongNormal(Sf, own) + w * alongNormal(Sf, nei);
        });
    return &K;
}


void drag::findKinks(const surfaceScalarField& flux)
{
    if (!slope_.valid())
    {
        return;
    }

    // The slope of p changes at a face as the force does
    surfaceScalarField jump(workFlux("jump", mesh_, dimless));
    forSides(
        slope_(),
        [&](label part, label face, scalar, vector Sf, vector own, vector nei)
        {
            at(jump, part, face) = numbersOf(flux, part)[face]
                * (alongNormal(Sf, nei) - alongNormal(Sf, own));
        });

    surfaceVectorField push(
        workField<surfaceVectorField>("push", mesh_, dimless));
    forSides(
        offset_(),
        [&](label part, label face, scalar w, vector Sf, vector own, vector nei)
        {
            vectorField& faces = part ? push.boundaryFieldRef()[part - 1]
                                      : push.primitiveFieldRef();
            faces[face] = w * (1 - w) * normalised(Sf)
                * (at(jump, part, face) + (Sf & (own - nei)))
                / numbersOf(mesh_.nonOrthDeltaCoeffs(), part)[face];
        });

    kink_.resize(mesh_.nCells());
    sumFaces(push, kink_);
}


void drag::addKinks(fvVectorMatrix& UEqn) const
{
    if (kink_.size())
    {
        UEqn.source() -= kink_;
    }
}


void drag::takeFromCells(const flow& fluid, vectorField& H)
{
    if (slope_.valid())
    {
        H += cmptMultiply(slope_().primitiveField(), fluid.U.primitiveField())
            - offset_().primitiveField();
    }
    if (kink_.size())
    {
        H += kink_ / mesh_.V().field();
        kink_.clear();
    }
}


void drag::giveToFaces(const flow& fluid, surfaceScalarField& R) const
{
    if (!slope_.valid())
    {
        return;
    }

    forSides(
        offset_(),
        [&](label part, label face, scalar w, vector Sf, vector own, vector nei)
        {
            at(R, part, face) += (Sf & ((1 - w) * own + w * nei))
                - numbersOf(resistance_(), part)[face]
                    * numbersOf(fluid.phi, part)[face];
        });
}

} // namespace ielm
} // namespace Foam

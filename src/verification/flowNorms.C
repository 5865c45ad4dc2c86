// SPDX-License-Identifier: GPL-3.0-or-later
//
// A function object that writes integrals over the mesh, in full precision:
//
//     norms { type flowNorms; libs ("libielmVerification.so"); }
//
//     energy          half the integral of |U|^2
//     vorticity       L2 norm of curl(U)
//     gradVorticity   its H1 seminorm
//     divU            L2 norm of div(U), of the cell values and not of phi
//     errorU, errorP  L2 errors, where the case names an exact solution;
//                     the error of p is taken about its mean
//
// Derivatives are Gauss linear, whatever fvSchemes says.

#include "exactSolution.H"
#include "addToRunTimeSelectionTable.H"
#include "fvMeshFunctionObject.H"
#include "gaussGrad.H"
#include "sampler.H"
#include "volFields.H"
#include "writeFile.H"

#include <limits>

namespace Foam
{
namespace ielm
{

class flowNorms : public functionObjects::fvMeshFunctionObject,
                  public functionObjects::writeFile
{
    const exactSolution* const solution_;
    List<sampler> cells_;

    //- The second moments of the cells, if U holds their means; else zero
    symmTensorField spreads_;

    template<class Type>
    scalar norm(const Field<Type>& values) const
    {
        return std::sqrt(gSum(mesh_.cellVolumes() * magSqr(values)));
    }

    //- A mean over a cell lacks the energy of U's variation within it
    scalar energy(const volVectorField& U, const volTensorField& gradU)
    {
        if (spreads_.empty())
        {
            spreads_.resize(mesh_.nCells());
            forAll(spreads_, celli)
            {
                const point& centre = mesh_.cellCentres()[celli];
                spreads_[celli] = sampler::ofCell(mesh_, celli)(
                    [&](const point& x) { return sqr(x - centre); });
            }
        }
        scalar twice = 0;
        forAll(U, celli)
        {
            const tensor& grad = gradU[celli];
            twice += mesh_.cellVolumes()[celli]
                * (magSqr(U[celli]) + ((spreads_[celli] & grad) && grad));
        }
        return returnReduce(twice, sumOp<scalar>()) / 2;
    }

    void writeErrors(const volVectorField& U)
    {
        const scalar t = time_.value();
        if (cells_.empty() || mesh_.changing())
        {
            cells_ = sampler::ofCells(mesh_);
        }
        const scalarField& volumes = mesh_.cellVolumes();

        vectorField errorU(U.primitiveField());
        scalarField errorP(lookupObject<volScalarField>("p").primitiveField());
        forAll(cells_, celli)
        {
            errorU[celli] -= cells_[celli]([&](const point& x)
                                           { return solution_->U(x, t); });
            errorP[celli] -= cells_[celli]([&](const point& x)
                                           { return solution_->p(x, t); });
        }
        errorP -= gSum(volumes * errorP) / gSum(volumes);

        writeColumn(norm(errorU));
        writeColumn(norm(errorP));
    }

    void writeColumn(const scalar value)
    {
        if (Pstream::master())
        {
            file() << tab << value;
        }
    }

public:
    TypeName("flowNorms");

    flowNorms(const word& name, const Time& runTime, const dictionary& dict)
        : fvMeshFunctionObject(name, runTime, dict),
          writeFile(mesh_, name, typeName, dict),
          solution_(
              exactSolution::named(mesh_) ? &exactSolution::New(mesh_)
                                          : nullptr)
    {
        if (Pstream::master())
        {
            file().precision(std::numeric_limits<scalar>::max_digits10);
            file() << "# Time\tenergy\tvorticity\tgradVorticity\tdivU"
                   << (solution_ ? "\terrorU\terrorP" : "") << endl;
        }
    }

    bool read(const dictionary& dict) override
    {
        return fvMeshFunctionObject::read(dict);
    }

    bool execute() override
    {
        return true;
    }

    bool write() override
    {
        const volVectorField& U = lookupObject<volVectorField>("U");
        const volTensorField gradU(
            fv::gaussGrad<vector>(mesh_).calcGrad(U, "flowNorms:gradU"));
        const volVectorField vorticity(2 * (*skew(gradU)));
        const volTensorField gradVorticity(
            fv::gaussGrad<vector>(mesh_).calcGrad(
                vorticity, "flowNorms:gradVorticity"));

        if (Pstream::master())
        {
            file() << time_.value();
        }
        writeColumn(energy(U, gradU));
        writeColumn(norm(vorticity.primitiveField()));
        writeColumn(norm(gradVorticity.primitiveField()));
        writeColumn(norm(tr(gradU.primitiveField())()));
        if (solution_)
        {
            writeErrors(U);
        }
        if (Pstream::master())
        {
            file() << endl;
        }
        return true;
    }
};

defineTypeNameAndDebug(flowNorms, 0);
addToRunTimeSelectionTable(functionObject, flowNorms, dictionary);

} // namespace ielm
} // namespace Foam

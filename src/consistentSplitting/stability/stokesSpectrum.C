// SPDX-License-Identifier: GPL-3.0-or-later

#include "stokesSpectrum.H"
#include "faceForce.H"
#include "floatVector.H"
#include "fvmLaplacian.H"
#include "hessenberg.H"
#include "linear.H"

namespace Foam
{
namespace ielm
{

namespace
{

constexpr label nIterations = 24;

//- In units of the inverse step: about the rate of the waves that grow first
constexpr scalar shift = 0.5;

//- The homogeneous forms of the conditions on U
wordList homogeneousTypes(const volVectorField& U)
{
    wordList types(U.boundaryField().size());
    forAll(types, i)
    {
        const fvPatchVectorField& patch = U.boundaryField()[i];
        types[i] = polyPatch::constraintType(patch.patch().type())
            ? patch.patch().type()
            : patch.type() == "slip" ? patch.type()
            : patch.assignable()     ? word("zeroGradient")
                                     : word("fixedValue");
    }
    return types;
}

//- Single precision halves the memory of Arnoldi's basis, and is ample
typedef List<floatVector> compactField;

template<class Type>
scalar inner(const scalarField& V, const UList<Type>& a, const vectorField& b)
{
    scalar sum = 0;
    forAll(V, cell)
    {
        sum += V[cell] * (vector(a[cell]) & b[cell]);
    }
    return returnReduce(sum, sumOp<scalar>());
}

class stokesOperator
{
    const flow& flow_;
    const fvMesh& mesh_;
    const word laplacianName_;
    pressureEquation& pressure_;
    const scalar rate_;
    const surfaceScalarField nu_;
    dictionary controls_;
    volVectorField u_;

public:
    stokesOperator(
        const flow& fluid,
        const settings& given,
        pressureEquation& pressure,
        const scalar step)
        : flow_(fluid),
          mesh_(fluid.mesh),
          laplacianName_(given.laplacianName("U")),
          pressure_(pressure),
          rate_(shift / step),
          nu_(linearInterpolate(fluid.nuEff())),
          u_(unregistered("U", mesh_.time().timeName(), mesh_),
             mesh_,
             dimensionedVector(dimVelocity, Zero),
             homogeneousTypes(fluid.U))
    {
        controls_.add("solver", word("PCG"));
        controls_.add("preconditioner", word("DIC"));
        controls_.add("tolerance", 1e-5);
    }

    stokesOperator(const stokesOperator&) = delete;
    stokesOperator& operator=(const stokesOperator&) = delete;

    //- u bears U's name, and a cached gradient is not to be u's
    ~stokesOperator()
    {
        const_cast<volVectorField&>(flow_.U).setUpToDate();
    }

    //- Replace v by (shift + A)^-1 B v, and return A v
    tmp<vectorField> apply(vectorField& v)
    {
        u_.primitiveFieldRef() = v;
        u_.correctBoundaryConditions();

        // What this matrix holds explicitly is part of B, as it is in a step
        fvVectorMatrix uEqn(-fvm::laplacian(nu_, u_, laplacianName_));
        volVectorField H(ownField<volVectorField>("H", mesh_, dimless));
        H.primitiveFieldRef() = -(uEqn & u_)().primitiveField();

        const scalarField& V = mesh_.V();
        surfaceScalarField R(ownFlux("R", mesh_, dimless));
        volScalarField p(ownField<volScalarField>("p", mesh_, dimless));
        velocityFlux(u_, R);
        sumFaces(R, p.primitiveFieldRef());
        p.primitiveFieldRef() /= V;

        gradients<scalar>& gradient = pressure_.gradient();
        setToZero(R);
        faceForce(H, p, flow_, pressure_, R);
        pressure_.solveHomogeneous(R, p);
        if (gradient.corrected())
        {
            gradient.addCorrection(p, -1, R);
            pressure_.solveHomogeneous(R, p);
        }

        pressure_.cellGradient(p, v);
        uEqn.diag() += rate_ * V;
        uEqn.source() -= V * v;
        uEqn.solve(controls_);
        v = u_.primitiveField();
        return -H.primitiveField();
    }
};

} // namespace


stokesSpectrum::stokesSpectrum(
    const flow& fluid,
    const settings& given,
    pressureEquation& pressure,
    const scalar step,
    const scalar stiffness)
    : radius(0)
{
    const fvMesh& mesh = fluid.mesh;
    const scalarField& V = mesh.V();


    const quietSolves quiet;
    stokesOperator stokes(fluid, given, pressure, step);

    vectorField v(mesh.nCells(), Zero);
    for (direction c = 0; c < vector::nComponents; ++c)
    {
        if (mesh.solutionD()[c] > 0)
        {
            v.replace(c, roughField(mesh, c) / sqrt(V));
        }
    }

    // Two plain applications clear the start of modes that B does not touch
    for (label pass = 0; pass < 2; ++pass)
    {
        v /= sqrt(inner(V, v, v) + VSMALL);
        stokes.apply(v);
    }

    PtrList<compactField> basis;
    wideMatrix hessenberg;
    wideMatrix viscous;
    for (scalar size = sqrt(inner(V, v, v));
         size > 1e-6 && basis.size() < nIterations;)
    {
        v /= size;
        basis.append(new compactField(v.size()));
        forAll(v, cell)
        {
            basis.last()[cell] = floatVector(v[cell]);
        }
        const vectorField Av(stokes.apply(v));

        hessenberg.emplace_back();
        viscous.emplace_back();
        for (const compactField& earlier : basis)
        {
            const scalar part = inner(V, earlier, v);
            forAll(v, cell)
            {
                v[cell] -= part * vector(earlier[cell]);
            }
            hessenberg.back().push_back(part);
            viscous.back().push_back(step * inner(V, earlier, Av));
        }
        size = sqrt(inner(V, v, v));
        hessenberg.back().push_back(size);
    }

    const wideComplexList values = hessenbergValues(hessenberg);
    radius = scalar(largestModulus(values));
    for (const wideComplex& value : values)
    {
        // Inner values matter to no scheme, and conjugates act alike
        if (std::abs(value) < 0.1 * radius || value.imag() < -1e-6)
        {
            continue;
        }

        // The Rayleigh quotient of A, which is symmetric or nearly so
        const wideComplexList y = hessenbergVector(hessenberg, value);
        wideScalar energy = 0;
        wideScalar size = 0;
        for (size_t j = 0; j < y.size(); ++j)
        {
            size += std::norm(y[j]);
            for (size_t i = 0; i <= j; ++i)
            {
                energy += (i < j ? 2 : 1) * viscous[j][i]
                    * std::real(std::conj(y[i]) * y[j]);
            }
        }

        // On a graded mesh that quotient sees a mode's tail in the large cells,
        // and is too low. So the mode stands for all from there, or from where
        // B would equal A, up to the stiffest.
        const scalar modulus = scalar(std::abs(value));
        const scalar least = max(
            scalar(energy / size), shift * modulus / max(0.97 - modulus, 0.01));
        const scalar most = max(stiffness / 2, least);
        for (scalar z = max(least, most / 4096); z < 3.99 * most; z *= 4)
        {
            const scalar scale = (shift + min(z, most)) / min(z, most);
            modes.append(stokesMode{
                min(z, most),
                complex(
                    scale * scalar(value.real()),
                    scale * scalar(value.imag()))});
        }
    }
}

} // namespace ielm
} // namespace Foam

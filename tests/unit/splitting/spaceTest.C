// SPDX-License-Identifier: GPL-3.0-or-later

// The fused operators against the plain ones: each term, and whole steps

#include "squareCase.H"

#include "Random.H"
#include "flowSolver.H"
#include "fusedSpace.H"
#include "fvcDiv.H"
#include "fvcFlux.H"
#include "linear.H"

namespace Foam
{
namespace ielm
{
namespace
{

constexpr scalar roundOff = 1e-12;

//- The greatest difference, over the size of what is expected
template<class Type>
scalar distance(const UList<Type>& found, const UList<Type>& expected)
{
    return max(mag(found - expected)) / max(mag(expected));
}

//- The same for all faces, those of patches included
template<class Type>
scalar distance(const faceField<Type>& found, const faceField<Type>& expected)
{
    scalarField ours;
    scalarField theirs;
    for (label part = 0; part <= found.boundaryField().size(); ++part)
    {
        ours.append(componentsOf(found, part));
        theirs.append(componentsOf(expected, part));
    }
    return distance<scalar>(ours, theirs);
}

//- Random fields on a distorted mesh with cyclic patches, a slip wall and a lid
struct randomCase : squareCase
{
    const fvMesh& mesh = fluid().mesh;
    volScalarField& p = fluid().p;
    volVectorField& U = fluid().U;
    surfaceScalarField& phi = fluid().phi;

    explicit randomCase(const caseOptions& options = caseOptions())
        : squareCase(options)
    {
        Random random(1);
        forAll(p, cell)
        {
            p[cell] = random.sample01<scalar>();
            U[cell] = random.position(vector(-1, -1, 0), vector(1, 1, 0));
        }
        p.correctBoundaryConditions();
        U.correctBoundaryConditions();
        phi = fvc::flux(U);
    }
};


TEST(meshLoops, sumFacesIsVolumeTimesDivergence)
{
    const randomCase c;
    const scalarField& V = c.mesh.V();

    scalarField scalars(V.size(), 1);
    sumFaces(c.phi, scalars);
    EXPECT_LT(distance<scalar>(scalars / V, fvc::div(c.phi)()), roundOff);

    const surfaceVectorField flux(c.phi * linearInterpolate(c.U));
    vectorField vectors(V.size(), vector::one);
    sumFaces(flux, vectors);
    EXPECT_LT(distance<vector>(vectors / V, fvc::div(flux)()), roundOff);
}


TEST(cellShapes, skewedCellsGetTheExactGradientOfALinearField)
{
    caseOptions options;
    options.cells = 4;
    options.distortion = 0.65;
    const randomCase c(options);

    // Across the cyclic patches it must not vary, and the walls are level
    const vector slope(0, 3, 0);
    c.p.primitiveFieldRef() = slope & c.mesh.cellCentres();
    c.p.correctBoundaryConditions();
    for (const fvPatch& patch : c.mesh.boundary())
    {
        if (!patch.coupled())
        {
            c.p.boundaryFieldRef()[patch.index()] == (slope & patch.Cf());
        }
    }

    vectorField gradient(c.p.size());
    gaussGradient(c.p, gradient);
    const scalarField before(mag(gradient - slope) / mag(slope));
    cellShapes(c.p).correct(gradient);
    const scalarField after(mag(gradient - slope) / mag(slope));

    ASSERT_GT(max(before), 0.4);
    forAll(before, cell)
    {
        EXPECT_LE(after[cell], before[cell] > 0.4 ? 1e-5 : 0.4);
    }
}


TEST(cellShapes, boxesKeepThePapersTerms)
{
    caseOptions options;
    options.distortion = 0;
    const randomCase c(options);
    const cellShapes shapes(c.p);

    scalarField q(c.p.primitiveField());
    shapes.boundGradDiv(q);
    EXPECT_EQ(distance<scalar>(q, c.p.primitiveField()), 0);
    for (const fvPatch& patch : c.mesh.boundary())
    {
        for (const scalar share : shapes.wallShare(patch.index()))
        {
            EXPECT_NEAR(share, 1, roundOff);
        }
    }
}


//- Call check with each combination of a mesh, a gradient and a correction
template<class Check>
void forSchemes(caseOptions options, const Check& check)
{
    for (const scalar distortion : {0.0, 0.2})
    {
        for (const char* grad : {"Gauss linear", "leastSquares"})
        {
            for (const char* snGrad :
                 {"corrected",
                  "limited corrected 0.33",
                  "limited 0.5",
                  "uncorrected"})
            {
                SCOPED_TRACE(
                    testing::Message()
                    << distortion << ", " << grad << ", " << snGrad);
                options.distortion = distortion;
                options.grad = grad;
                options.snGrad = snGrad;
                check(options);
            }
        }
    }
}

struct bothSpaces : randomCase
{
    const settings given{fluid()};
    space plain{fluid(), given};
    fusedSpace fused{fluid(), given};

    using randomCase::randomCase;

    //- The distance between what term(space, result) makes of a result
    template<class Result, class Term>
    scalar apart(const Result& start, const Term& term)
    {
        std::vector<Result> results(2, start);
        term(fused, results[0]);
        term(plain, results[1]);
        return distance(results[0], results[1]);
    }
};

void expectSameTerms(const caseOptions& options)
{
    bothSpaces c(options);
    const vectorField ones(c.U.size(), vector::one);
    const surfaceScalarField flux("flux", 2 * c.phi);
    typedef surfaceScalarField& faces;

    EXPECT_LT(
        c.apart(ones, [&](space& s, vectorField& x) { s.gradient(c.p, x); }),
        roundOff);
    EXPECT_LT(
        c.apart(ones, [&](space& s, vectorField& x) { s.convection(x); }),
        roundOff);
    EXPECT_LT(
        c.apart(flux, [&](space& s, faces x) { s.flux(c.U, x); }), roundOff);
    EXPECT_LT(
        c.apart(flux, [&](space& s, faces x) { s.addCorrection(c.p, 3, x); }),
        roundOff);
    EXPECT_LT(
        c.apart(flux, [&](space& s, faces x) { s.addFaceForce(c.U, c.p, x); }),
        roundOff);
}

TEST(fusedSpace, hasThePlainExplicitTerms)
{
    forSchemes(caseOptions(), expectSameTerms);
}

TEST(space, correctsOnAnOrthogonalMeshOnlyIfTheSchemeDoes)
{
    caseOptions options;
    options.distortion = 0;
    EXPECT_FALSE(bothSpaces(options).plain.pSchemes.corrected());

    options.snGrad = "skewCorrected";
    EXPECT_TRUE(bothSpaces(options).plain.pSchemes.corrected());
    expectSameTerms(options);
}

void expectSameMatrices(const caseOptions& options)
{
    bothSpaces c(options);
    c.fluid().correctTurbulence(false);
    ASSERT_TRUE(fusedMomentum::serves(c.fluid(), c.given));
    ASSERT_EQ(c.fluid().constantViscosity(), !options.eddies);

    const vectorField known(c.mesh.cellCentres());
    for (const bool convection : {false, true})
    {
        // The second is made in the storage of the first
        autoPtr<fvVectorMatrix> ours;
        autoPtr<fvVectorMatrix> theirs;
        for (const scalar rate : {2, 3})
        {
            c.fused.assemble({rate, convection, known}, false, ours);
            c.plain.assemble({rate, convection, known}, false, theirs);
            EXPECT_LT(distance<scalar>(ours->D(), theirs->D()), roundOff);
            EXPECT_LT(
                distance<vector>((*ours & c.U)(), (*theirs & c.U)()), roundOff);
        }
    }
}

TEST(fusedSpace, hasThePlainMomentumMatrix)
{
    caseOptions options;
    for (const bool eddies : {false, true})
    {
        options.eddies = eddies;
        for (const char* div :
             {"Gauss linear",
              "Gauss linearUpwind grad(U)",
              "Gauss LUST grad(U)",
              "Gauss linearUpwindV grad(U)",
              "Gauss limitedLinearV 1",
              "bounded Gauss upwind"})
        {
            SCOPED_TRACE(div);
            options.div = div;
            forSchemes(options, expectSameMatrices);
        }
    }
}

//- U, with p for its third component, after some steps from random fields
vectorField afterSteps(const caseOptions& options, const bool fused)
{
    fusedSpace::enabled = fused;
    randomCase c(options);
    flowSolver solver(c.runTime(), c.fluid());
    fusedSpace::enabled = 1;
    for (label step = 0; step < 4 && solver.loop(); ++step)
    {
        solver.advance();
    }

    vectorField values(c.U.primitiveField());
    values.replace(vector::Z, c.p.primitiveField());
    return values;
}

TEST(fusedSpace, takesThePlainSteps)
{
    caseOptions options;
    options.ddt = "GBDF 3 2";
    for (const std::string convection :
         {"explicit", "implicit", "extrapolated"})
    {
        for (const bool eddies : {false, true})
        {
            SCOPED_TRACE(convection + (eddies ? ", eddies" : ""));
            options.entries = "start cold; convection " + convection + ';';
            options.eddies = eddies;
            const scalar apart = distance<vector>(
                afterSteps(options, true), afterSteps(options, false));

            // The two sum in other orders, so 0 would show that only one has
            // run
            EXPECT_GT(apart, 0);
            EXPECT_LT(apart, 100 * roundOff);
        }
    }
}

} // namespace
} // namespace ielm
} // namespace Foam

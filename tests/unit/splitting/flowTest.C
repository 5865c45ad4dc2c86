// SPDX-License-Identifier: GPL-3.0-or-later

// The tuned loops against OpenFOAM's operators, and the order of the solver

#include "squareCase.H"

#include "Random.H"
#include "cellShapes.H"
#include "flowSolver.H"
#include "fvcDiv.H"
#include "fvcFlux.H"
#include "fvcGrad.H"
#include "fvcSnGrad.H"
#include "fvmLaplacian.H"
#include "generalMomentum.H"
#include "tunedMomentum.H"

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


TEST(faceLoops, sumFacesIsVolumeTimesDivergence)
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


TEST(faceLoops, gaussGradientIsGrad)
{
    const randomCase c;
    vectorField gradP(c.p.size(), vector::one);
    gaussGradient(c.p, gradP);
    EXPECT_LT(distance<vector>(gradP, fvc::grad(c.p)()), roundOff);

    tensorField gradU(c.p.size(), tensor::one);
    gaussGradient(c.U, gradU);
    EXPECT_LT(distance<tensor>(gradU, fvc::grad(c.U)()), roundOff);
}


TEST(faceLoops, velocityFluxIsFlux)
{
    const randomCase c;
    surfaceScalarField flux(workFlux("flux", c.mesh, dimless));
    velocityFlux(c.U, flux);
    EXPECT_LT(distance(flux, fvc::flux(c.U)()), roundOff);
}


TEST(faceLoops, gaussConvectionIsDiv)
{
    const randomCase c;
    vectorField g(c.U.size(), vector::one);
    gaussConvection(c.phi, c.U, g);
    EXPECT_LT(distance<vector>(g, fvc::div(c.phi, c.U)()), roundOff);
}


template<class Type>
void expectGradientsOf(const volField<Type>& field, const bool corrected)
{
    const fvMesh& mesh = field.mesh();
    gradients<Type> ours(field, "laplacian(" + field.name() + ')');
    ASSERT_EQ(ours.corrected(), corrected);

    Field<gradientOf<Type>> grad(field.size());
    ours.inCells(field, grad);
    EXPECT_LT(distance<gradientOf<Type>>(grad, fvc::grad(field)()), roundOff);

    // The two-point difference and the correction make up the normal gradient
    const surfaceScalarField area(3 * mesh.magSf());
    faceField<Type> flux(
        area * fv::snGradScheme<Type>::snGrad(field, ours.deltaCoeffs()));
    ours.addCorrection(field, 3, flux);
    EXPECT_LT(distance(flux, (area * fvc::snGrad(field))()), roundOff);

    Field<Type> expected(field.size());
    sumFaces(flux, expected);
    Field<Type> sum(field.size());
    sumFaces(
        (area * fv::snGradScheme<Type>::snGrad(field, ours.deltaCoeffs()))(),
        sum);
    ours.addCorrection(field, 1, area, sum);
    EXPECT_LT(distance<Type>(sum, expected), roundOff);
}


TEST(gradients, followTheSchemesOfTheCase)
{
    for (const char* grad : {"Gauss linear", "leastSquares"})
    {
        for (const std::string snGrad :
             {"corrected", "limited corrected 0.33", "uncorrected"})
        {
            SCOPED_TRACE(grad + (", " + snGrad));
            caseOptions options;
            options.grad = grad;
            options.snGrad = snGrad;
            const randomCase c(options);
            expectGradientsOf(c.p, snGrad != "uncorrected");
            expectGradientsOf(c.U, snGrad != "uncorrected");
        }
    }
}


TEST(gradients, correctOnAnOrthogonalMeshIfTheSchemeDoes)
{
    caseOptions options;
    options.distortion = 0;
    options.snGrad = "skewCorrected";
    expectGradientsOf(randomCase(options).U, true);
    options.snGrad = "corrected";
    expectGradientsOf(randomCase(options).U, false);
}


void expectStressOf(const caseOptions& options)
{
    randomCase c(options);
    c.fluid().correctTurbulence(false);
    const settings given(c.fluid());
    ASSERT_TRUE(linearStress::serves(c.fluid(), given));
    ASSERT_EQ(c.fluid().constantViscosity(), !options.eddies);

    const fvVectorMatrix ours(linearStress(c.fluid(), given).matrix());
    const fvVectorMatrix theirs(
        options.eddies ? c.fluid().divStress()
                       : -fvm::laplacian(c.fluid().nuEff(), c.U));
    EXPECT_LT(distance<scalar>(ours.D(), theirs.D()), roundOff);
    EXPECT_LT(distance<vector>((ours & c.U)(), (theirs & c.U)()), roundOff);
}


TEST(linearStress, isTheMatrixOfOpenFOAM)
{
    caseOptions options;
    for (const bool eddies : {false, true})
    {
        for (const scalar distortion : {0.0, 0.2})
        {
            for (const char* snGrad : {"corrected", "limited corrected 0.33"})
            {
                SCOPED_TRACE(
                    testing::Message()
                    << eddies << ' ' << distortion << ' ' << snGrad);
                options.eddies = eddies;
                options.distortion = distortion;
                options.snGrad = snGrad;
                expectStressOf(options);
            }
        }
    }
}


//- U after solves that keep the matrix, and one that changes it
template<class Equation>
vectorField solvedBy(const scalar distortion, const bool convect)
{
    caseOptions options;
    options.distortion = distortion;
    randomCase c(options);
    const settings given(c.fluid());
    EXPECT_TRUE(tunedMomentum::serves(c.fluid(), given, convect));

    effort account;
    Equation momentum(c.fluid(), given, account);
    solveCounts counts;
    counts.velocity = 2;
    vectorField room(c.U.size());
    for (const scalar rate : {2, 2, 3})
    {
        const vectorField rest(
            fvc::grad(c.p)().primitiveField() - rate * c.U.primitiveField());
        momentum.prepare();
        momentum.solve(rate, rest, convect, counts, room);
        c.phi = fvc::flux(c.U);
    }
    return c.U.primitiveField();
}


TEST(tunedMomentum, solvesWhatGeneralMomentumSolves)
{
    for (const scalar distortion : {0.0, 0.2})
    {
        for (const bool convect : {false, true})
        {
            EXPECT_LT(
                distance<vector>(
                    solvedBy<tunedMomentum>(distortion, convect),
                    solvedBy<generalMomentum>(distortion, convect)),
                roundOff)
                << "distortion " << distortion << ", convect " << convect;
        }
    }
}


//- Taylor-Green vortices on a stream, solved up to the end time
struct vortices : squareCase
{
    const scalar nu = fluid().nu();

    //- The velocity, with the pressure in place of its third component
    vectorField exact()
    {
        const scalar t = runTime().value();
        const vector stream(0.3, 0.2, 0);
        const scalar decay = exp(-2 * nu * t);
        vectorField values(fluid().mesh.cellCentres() - t * stream);
        for (vector& value : values)
        {
            const scalar x = value.x();
            const scalar y = value.y();
            const scalar p = decay * (cos(2 * x) + cos(2 * y)) / 4;
            value =
                stream + decay * vector(sin(x) * cos(y), -cos(x) * sin(y), p);
        }
        return values;
    }

    vectorField computed()
    {
        vectorField values(fluid().U.primitiveField());
        values.replace(vector::Z, fluid().p.primitiveField());
        return values;
    }

    explicit vortices(const caseOptions& options)
        : squareCase(options)
    {
        volVectorField& U = fluid().U;
        U.primitiveFieldRef() = cmptMultiply(exact(), vector(1, 1, 0));
        U.correctBoundaryConditions();
        fluid().phi = fvc::flux(U);

        flowSolver solver(runTime(), fluid());
        while (solver.loop())
        {
            solver.advance();
        }
    }

    //- The L2 errors of U, and of p about its mean
    vector2D errors(const vectorField& reference)
    {
        const scalarField& V = fluid().mesh.V();
        vectorField error(computed() - reference);
        error -= vector(0, 0, sum(V * error).z() / sum(V));
        const vector squares = sum(V * cmptMultiply(error, error));
        return vector2D(sqrt(squares.x() + squares.y()), sqrt(squares.z()));
    }
};


void expectOrder(const vector2D& coarse, const vector2D& fine, const label k)
{
    EXPECT_NEAR(std::log2(coarse.x() / fine.x()), k, 0.3) << "for U";
    EXPECT_NEAR(std::log2(coarse.y() / fine.y()), k, 0.3) << "for p";
}


TEST(flowSolver, hasTheOrderOfItsSchemeInTime)
{
    caseOptions options;
    options.periodic = true;
    options.cells = 16;
    options.ddt = "SIELM 6";
    options.step = 0.0025;
    const vectorField reference(vortices(options).computed());

    label order = 0;
    for (const char* ddt : {"Euler", "backward", "GBDF 3", "SIELM 4"})
    {
        SCOPED_TRACE(ddt);
        options.ddt = ddt;
        options.step = 0.01;
        const vector2D coarse = vortices(options).errors(reference);
        options.step = 0.005;
        expectOrder(coarse, vortices(options).errors(reference), ++order);
    }
}


TEST(flowSolver, isOfSecondOrderInSpace)
{
    caseOptions options;
    options.periodic = true;
    options.ddt = "GBDF 3 1";
    options.step = 0.025;

    // The default rate grows as 1/h, and its error, of third order, would
    // hide the second-order one on meshes this coarse
    options.entries = "divergenceDamping 0.2;";
    for (const scalar distortion : {0.0, 0.2})
    {
        SCOPED_TRACE(distortion);
        options.distortion = distortion;
        options.cells = 20;
        vortices coarse(options);
        options.cells = 40;
        vortices fine(options);
        expectOrder(
            coarse.errors(coarse.exact()), fine.errors(fine.exact()), 2);
    }
}

} // namespace
} // namespace ielm
} // namespace Foam

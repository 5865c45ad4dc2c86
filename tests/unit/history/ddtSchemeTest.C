// SPDX-License-Identifier: GPL-3.0-or-later

// Every method of the ddtScheme, on a mesh of two cells

#include <gtest/gtest.h>

#include "OSspecific.H"
#include "Time.H"
#include "ddtScheme.H"
#include "firstOrderScope.H"
#include "fvMatrices.H"
#include "fieldHistory.H"

#include <fstream>
#include <map>

namespace Foam
{
namespace ielm
{
namespace
{

dictionary parsed(const std::string& text)
{
    IStringStream is(text);
    return dictionary(is);
}

//- A case that holds only the two dictionaries that a mesh insists on
struct emptyCase
{
    const fileName path = testing::TempDir() + "ielmHistory" + name(pid());

    emptyCase()
    {
        mkDir(path / "system");
        for (const char* file : {"fvSchemes", "fvSolution"})
        {
            std::ofstream(path / "system" / file)
                << "FoamFile { version 2.0; format ascii; class dictionary; "
                   "object "
                << file
                << "; } gradSchemes {} divSchemes {} laplacianSchemes {}"
                << " interpolationSchemes { default linear; }";
        }
    }

    ~emptyCase()
    {
        rmDir(path);
    }
};

//- Two unit cubes side by side along x
struct twoCells
{
    const emptyCase folder;
    Time runTime;
    fvMesh mesh;
    std::string entry;

    static pointField corners()
    {
        pointField points(12);
        forAll(points, i)
        {
            const label layer = i / 4;
            points[i] = point(layer, i % 4 == 1 || i % 4 == 2, i % 4 > 1);
        }
        return points;
    }

    static faceList faces()
    {
        faceList all{
            face({4, 5, 6, 7}), face({3, 2, 1, 0}), face({8, 9, 10, 11})};
        for (label i = 0; i < 8; ++i)
        {
            const label next = i / 4 * 4 + (i + 1) % 4;
            all.append(face({i, next, next + 4, i + 4}));
        }
        return all;
    }

    explicit twoCells(const std::string& scheme)
        : runTime(
            parsed("startFrom startTime; startTime 0; endTime 1e9; deltaT 1;"
                   "writeControl timeStep; writeInterval 1000000;"),
            folder.path.path(),
            folder.path.name(),
            "system",
            "constant",
            false,
            false),
          mesh(
              IOobject(
                  polyMesh::defaultRegion,
                  runTime.constant(),
                  runTime,
                  IOobject::READ_IF_PRESENT),
              corners(),
              faces(),
              labelList{0, 0, 1, 0, 0, 0, 0, 1, 1, 1, 1},
              labelList{1}),
          entry(scheme)
    {
        mesh.addFvPatches(List<polyPatch*>{new polyPatch(
            "sides", 10, 1, 0, mesh.boundaryMesh(), polyPatch::typeName)});
    }

    void step(const scalar size)
    {
        runTime.setDeltaT(size, false);
        ++runTime;
    }

    template<class Type>
    tmp<fv::ddtScheme<Type>> scheme(const word& keyword = "default") const
    {
        const dictionary schemes = parsed(keyword + " " + entry + ";");
        return fv::ddtScheme<Type>::New(mesh, schemes.lookup(keyword));
    }
};

//- A field whose numbers are 1, 2, 3... by component, times an amplitude
template<class GeoField>
struct probe : public GeoField
{
    static constexpr label width =
        pTraits<typename GeoField::value_type>::nComponents;

    probe(const twoCells& c, const word& name, const scalar amplitude)
        : GeoField(
            IOobject(name, c.runTime.timeName(), c.mesh), c.mesh, dimless)
    {
        set(amplitude);
    }

    void set(const scalar amplitude)
    {
        this->storeOldTimes();
        for (const label part : {0, 1})
        {
            UList<scalar> numbers = numbersOf<GeoField>(*this, part);
            forAll(numbers, i)
            {
                numbers[i] = amplitude * (i % width + 1);
            }
        }
    }
};

//- The greatest difference from such a field, boundary included
template<class GeoField>
scalar distance(const tmp<GeoField>& field, const scalar amplitude)
{
    scalar most = 0;
    for (const label part : {0, 1})
    {
        const UList<scalar> numbers = numbersOf(field(), part);
        forAll(numbers, i)
        {
            const label component = i % probe<GeoField>::width + 1;
            most = max(most, mag(numbers[i] / component - amplitude));
        }
    }
    return most;
}

//- The same for a matrix applied to its field
template<class Type>
scalar distance(const tmp<fvMatrix<Type>>& matrix, const scalar amplitude)
{
    const Type value =
        matrix().diag()[1] * matrix().psi()[1] - matrix().source()[1];
    scalar most = 0;
    for (direction d = 0; d < pTraits<Type>::nComponents; ++d)
    {
        most = max(most, mag(component(value, d) / (d + 1) - amplitude));
    }
    return most;
}

typedef std::map<std::string, scalar> errorList;

//- At t = 2, with vf = exp(t), rho = exp(t/2) and alpha = exp(-t/4)
template<class Type>
errorList errorsOfAllForms(const std::string& entry, const label steps)
{
    twoCells c(entry);
    probe<GeometricField<Type, fvPatchField, volMesh>> vf(c, "vf", 1);
    probe<GeometricField<Type, fvsPatchField, surfaceMesh>> sf(c, "sf", 1);
    probe<volScalarField> rho(c, "rho", 1), alpha(c, "alpha", 1);
    const dimensionedScalar three("three", dimless, 3);

    errorList errors;
    for (label n = 0; n < steps; ++n)
    {
        c.step(
            (2 + 0.2 * sin(constant::mathematical::twoPi * n / steps)) / steps);
        const scalar t = c.runTime.value();
        const auto scheme = c.scheme<Type>();
        fv::ddtScheme<Type>& ddt = scheme.constCast();

        // Calls on unconverged values must leave no trace
        ddt.fvmDdt(alpha, rho, vf);
        ddt.fvcDdt(sf);
        vf.set(-7);
        ddt.fvmDdt(vf);
        vf.set(exp(t));
        sf.set(exp(t));
        rho.set(exp(t / 2));
        alpha.set(exp(-t / 4));

        const scalar one = 1.5 * exp(1.5 * t);
        const scalar two = 1.25 * exp(1.25 * t);
        errors = {
            {"fvc", distance(ddt.fvcDdt(vf), exp(t))},
            {"fvm", distance(ddt.fvmDdt(vf), exp(t))},
            {"fvc constant", distance(ddt.fvcDdt(three, vf), 3 * exp(t))},
            {"fvm constant", distance(ddt.fvmDdt(three, vf), 3 * exp(t))},
            {"fvc rho", distance(ddt.fvcDdt(rho, vf), one)},
            {"fvm rho", distance(ddt.fvmDdt(rho, vf), one)},
            {"fvc alpha", distance(ddt.fvcDdt(alpha, rho, vf), two)},
            {"fvm alpha", distance(ddt.fvmDdt(alpha, rho, vf), two)},
            {"faces", distance(ddt.fvcDdt(sf), exp(t))}};
    }
    return errors;
}

template<class Type>
void expectOrder(const std::string& entry, const label order)
{
    const errorList coarse = errorsOfAllForms<Type>(entry, 800);
    for (const auto& fine : errorsOfAllForms<Type>(entry, 1600))
    {
        EXPECT_NEAR(std::log2(coarse.at(fine.first) / fine.second), order, 0.2)
            << entry << ", " << pTraits<Type>::typeName << ", " << fine.first;
    }
}

TEST(DdtScheme, EveryFormHasItsOrderForEveryType)
{
    expectOrder<scalar>("IELM (1.5 -0.5) (1) (2 -1)", 2);
    expectOrder<scalar>("SIELM 4 auto", 4);
    expectOrder<vector>("GBDF 3", 3);
    expectOrder<sphericalTensor>("SIELM 3", 3);
    expectOrder<symmTensor>("GBDF 3 1", 3);
    expectOrder<tensor>("SIELM 2", 2);
}

TEST(DdtScheme, ConstantsAndTheMeshStandStill)
{
    twoCells c("GBDF 3");
    probe<volVectorField> U(c, "U", 1);
    const dimensionedVector g("g", dimVelocity, vector::one);
    const tmp<volVectorField> ddt = c.scheme<vector>().ref().fvcDdt(g);
    EXPECT_TRUE(ddt().dimensions() == dimAcceleration);
    EXPECT_EQ(distance(ddt, 0), 0);
    EXPECT_EQ(distance(c.scheme<vector>().ref().meshPhi(U), 0), 0);
}

//- The four corrections on the inner face, when the faces' values are 1.25
//  times the cells' and both vary in time
std::vector<scalar> corrections(const std::string& entry)
{
    twoCells c(entry);
    probe<volVectorField> U(c, "U", 1);
    probe<volScalarField> rho(c, "rho", 2);
    probe<surfaceVectorField> Uf(c, "Uf", 1), rhoUf(c, "rhoUf", 1);
    probe<surfaceScalarField> phi(c, "phi", 1), rhoPhi(c, "rhoPhi", 1);
    U.dimensions().reset(dimVelocity);
    rho.dimensions().reset(dimDensity);
    Uf.dimensions().reset(dimVelocity);
    rhoUf.dimensions().reset(dimDensity * dimVelocity);
    phi.dimensions().reset(dimVelocity * dimArea);
    rhoPhi.dimensions().reset(dimMass / dimTime);
    phi.setOriented();
    rhoPhi.setOriented();

    std::vector<scalar> last;
    for (label n = 0; n < 8; ++n)
    {
        const scalar amplitude = 2 + sin(scalar(n));
        U.set(amplitude);
        Uf.set(1.25 * amplitude);
        phi.set(1.25 * amplitude);
        rhoUf.set(2.5 * amplitude);
        rhoPhi.set(2.5 * amplitude);
        c.step(0.1);

        const auto scheme = c.scheme<vector>();
        fv::ddtScheme<vector>& ddt = scheme.constCast();
        last = {
            ddt.fvcDdtPhiCorr(U, phi)()[0],
            ddt.fvcDdtUfCorr(U, Uf)()[0],
            ddt.fvcDdtPhiCorr(rho, U, rhoPhi)()[0] / 2,
            ddt.fvcDdtUfCorr(rho, U, rhoUf)()[0] / 2,
            // OpenFOAM keeps 1 - 0.25/1.25 of the difference
            0.8 * 0.25 * ddt.fvmDdt(U)().source()[0].x()};
    }
    return last;
}

TEST(DdtScheme, FluxCorrectionsMatchTheCellsDerivative)
{
    for (const char* entry : {"Euler", "GBDF 3 1", "SIELM 6"})
    {
        const std::vector<scalar> values = corrections(entry);
        for (size_t form = 0; form < 4; ++form)
        {
            EXPECT_NEAR(values[form], values[4], 1e-12) << entry << form;
        }
    }
}

//- A scalar that follows t^2, and its derivative under the case's scheme
struct parabola : public twoCells
{
    probe<volScalarField> T;

    explicit parabola(const std::string& scheme)
        : twoCells(scheme),
          T(*this, "T", 0)
    {
        T.oldTime();
        for (label n = 0; n < 30; ++n)
        {
            next();
        }
    }

    scalar slope(const word& keyword = "default")
    {
        return scheme<scalar>(keyword).ref().fvcDdt(T)()[0];
    }

    void skip(const scalar size = 1)
    {
        step(size);
        T.set(sqr(runTime.value()));
    }

    //- The slope less the true one: 0, or -1 if the step is Euler's
    scalar next(const word& keyword = "default")
    {
        skip();
        return slope(keyword) - 2 * runTime.value();
    }
};

TEST(DdtScheme, StartsAfreshAfterAGapOrAChangeOfScheme)
{
    parabola c("GBDF 2 1");
    EXPECT_NEAR(c.next(), 0, 1e-11);
    c.skip();
    EXPECT_NEAR(c.next(), -1, 1e-11);
    EXPECT_NEAR(c.next(), 0, 1e-11);

    c.runTime.setTime(10.0, 10);
    c.T.set(100);
    EXPECT_NEAR(c.next(), -1, 1e-11);
    EXPECT_NEAR(c.next(), 0, 1e-11);

    c.entry = "SIELM 3";
    EXPECT_NEAR(c.next(), -1, 1e-11);
}

TEST(DdtScheme, TakesAStepAgainWithAnotherSize)
{
    parabola c("GBDF 2 1");
    c.runTime.setTime(29.0, 29);
    c.skip(0.8);
    EXPECT_NEAR(c.slope(), 2 * 29.8, 1e-11);
    EXPECT_NEAR(c.next(), 0, 1e-11);
}

TEST(DdtScheme, TwoSchemesOnOneFieldKeepTheirOwnPasts)
{
    parabola c("GBDF 2 1");
    for (label n = 0; n < 10; ++n)
    {
        c.entry = "GBDF 2 1";
        EXPECT_NEAR(c.next(), 0, 1e-10);
        c.entry = "GBDF 3 1";
        const scalar error = c.slope() - 2 * c.runTime.value();
        EXPECT_TRUE(n < 3 || mag(error) < 1e-10) << n << ": " << error;
    }
}

TEST(DdtScheme, ATemporaryFactorStandsOutsideTheDerivative)
{
    parabola c("GBDF 2 1");
    for (label n = 1; n < 10; ++n)
    {
        c.skip();
        const probe<volScalarField> factor(c, "factor", n);
        const auto ddt = c.scheme<scalar>().ref().fvmDdt(factor, c.T);
        const scalar error = distance(ddt, n * 2 * c.runTime.value());
        EXPECT_TRUE(n < 3 || error < 1e-10) << n << ": " << error;
    }
}

TEST(DdtScheme, FirstOrderScopeAffectsOnlyTheDefault)
{
    parabola c("GBDF 2 1");
    {
        const firstOrderScope scope;
        EXPECT_NEAR(c.next("ddt(T)"), 0, 1e-11);
        const scalar ours = c.slope();
        c.entry = "Euler";
        EXPECT_DOUBLE_EQ(ours, c.slope());
    }
    c.entry = "GBDF 2 1";
    EXPECT_NEAR(c.next(), 0, 1e-11);
}

} // namespace
} // namespace ielm
} // namespace Foam

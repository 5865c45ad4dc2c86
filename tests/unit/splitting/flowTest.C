// SPDX-License-Identifier: GPL-3.0-or-later

// The order of the solver

#include "squareCase.H"

#include "flowSolver.H"
#include "fvcFlux.H"

namespace Foam
{
namespace ielm
{
namespace
{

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

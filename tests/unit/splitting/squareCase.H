// SPDX-License-Identifier: GPL-3.0-or-later

// A small case on (0, 2 pi)^2, with its mesh in memory

#ifndef ielm_squareCase_H
#define ielm_squareCase_H

#include <gtest/gtest.h>

#include "OSspecific.H"
#include "flow.H"

#include <fstream>

namespace Foam
{
namespace ielm
{

struct caseOptions
{
    label cells = 8;

    //- The amplitude of a smooth displacement of the points
    scalar distortion = 0.2;

    //- Left and right are always cyclic. Bottom and top are too, or else they
    //  are a slip wall and a lid.
    bool periodic = false;

    //- Whether Smagorinsky's model adds to the viscosity
    bool eddies = false;

    scalar nu = 0.1;
    scalar step = 0.1;
    std::string ddt = "backward";
    std::string grad = "Gauss linear";
    std::string div = "Gauss linear";
    std::string snGrad = "corrected";

    //- The entries of the IELM dictionary
    std::string entries;
};

class squareCase
{
    const caseOptions options_;
    const fileName path_;

    faceList faces_;
    labelList owner_;
    labelList neighbour_;

    autoPtr<Time> runTime_;
    autoPtr<fvMesh> mesh_;
    autoPtr<flow> flow_;

    void write(
        const fileName& file,
        const std::string& text,
        const char* type = "dictionary") const
    {
        mkDir((path_ / file).path());
        std::ofstream(path_ / file)
            << "FoamFile { version 2.0; format ascii; class " << type
            << "; object " << file.name() << "; }\n"
            << text << '\n';
    }

    void writeFiles() const
    {
        write(
            "system/controlDict",
            "startFrom startTime; startTime 0; stopAt endTime; endTime 2;"
            "writeControl timeStep; writeInterval 1000000; deltaT "
                + name(options_.step) + ";");
        write(
            "system/fvSchemes",
            "ddtSchemes { default " + options_.ddt + "; }"
                + "gradSchemes { default " + options_.grad + "; }"
                + "divSchemes { default Gauss linear; div(phi,U) "
                + options_.div + "; }"
                + "laplacianSchemes { default Gauss linear " + options_.snGrad
                + "; } snGradSchemes { default " + options_.snGrad + "; }"
                + "interpolationSchemes { default linear; }");
        write(
            "system/fvSolution",
            "solvers { p { solver PCG; preconditioner DIC; tolerance 1e-14; }"
            "U { solver PBiCGStab; preconditioner DILU; tolerance 1e-15; } }"
            "PISO { pRefCell 0; pRefValue 0; } IELM {"
                + options_.entries + "}");
        write(
            "constant/transportProperties",
            "nu " + name(options_.nu)
                + (options_.eddies ? "; transportModel Newtonian;" : ";"));

        const std::string rest = "sides { type empty; }"
                                 "\".*\" { type cyclic; } }";
        const bool walls = !options_.periodic;
        write(
            "0/U",
            std::string("dimensions [0 1 -1 0 0 0 0];"
                        "internalField uniform (0 0 0); boundaryField {")
                + (walls ? "bottom { type slip; }"
                           "top { type fixedValue; value uniform (1 0 0); }"
                         : "")
                + rest,
            "volVectorField");
        const std::string zeros =
            std::string("internalField uniform 0; boundaryField {")
            + (walls ? "bottom { type zeroGradient; }"
                       "top { type zeroGradient; }"
                     : "")
            + rest;
        write("0/p", "dimensions [0 2 -2 0 0 0 0];" + zeros, "volScalarField");

        if (options_.eddies)
        {
            write(
                "0/nut",
                "dimensions [0 2 -1 0 0 0 0];" + zeros,
                "volScalarField");
            write(
                "constant/turbulenceProperties",
                "simulationType LES; LES { LESModel Smagorinsky; turbulence on;"
                "delta cubeRootVol; cubeRootVolCoeffs {} }");
        }
    }

    pointField points() const
    {
        const label n = options_.cells + 1;
        const scalar h = constant::mathematical::twoPi / options_.cells;
        pointField all(2 * n * n);
        forAll(all, i)
        {
            const scalar x = h * (i % n);
            const scalar y = h * (i / n % n);

            // The cosine makes the cells across the cyclic differ in width
            const scalar twist = sin(x) * sin(y);
            const label layer = i / (n * n);
            all[i] = point(x, y, layer)
                + options_.distortion * vector(twist + 1 - cos(x), twist, 0);
        }
        return all;
    }

    //- Add the face of a cell at the low or the high end of an axis
    void addFace(const label cell, const label axis, const bool high)
    {
        const label n = options_.cells + 1;
        const label strides[] = {1, n, n * n};
        const label first = cell + cell / (n - 1) + high * strides[axis];
        const label a = strides[(axis + 1) % 3];
        const label b = strides[(axis + 2) % 3];
        const face outward({first, first + a, first + a + b, first + b});
        faces_.append(high ? outward : outward.reverseFace());
        owner_.append(cell);
    }

    void makeMesh()
    {
        const label n = options_.cells;
        const label strides[] = {1, n};
        for (label cell = 0; cell < n * n; ++cell)
        {
            for (const label axis : {0, 1})
            {
                if (cell / strides[axis] % n < n - 1)
                {
                    addFace(cell, axis, true);
                    neighbour_.append(cell + strides[axis]);
                }
            }
        }
        for (label side = 0; side < 4; ++side)
        {
            const label axis = side / 2;
            const label first = side % 2 * (n - 1) * strides[axis];
            for (label i = 0; i < n; ++i)
            {
                addFace(first + i * strides[1 - axis], axis, side % 2);
            }
        }
        for (label i = 0; i < 2 * n * n; ++i)
        {
            addFace(i / 2, 2, i % 2);
        }

        mesh_.reset(new fvMesh(
            IOobject(
                polyMesh::defaultRegion,
                runTime_->constant(),
                *runTime_,
                IOobject::READ_IF_PRESENT),
            points(),
            faceList(faces_),
            labelList(owner_),
            labelList(neighbour_)));
    }

    void addPatches()
    {
        const label n = options_.cells;
        const wordList names{"left", "right", "bottom", "top", "sides"};
        List<polyPatch*> patches(names.size());
        forAll(patches, i)
        {
            const bool cyclic = i < (options_.periodic ? 4 : 2);
            dictionary dict;
            dict.add(
                "type",
                word(
                    cyclic      ? "cyclic"
                        : i < 4 ? "wall"
                                : "empty"));
            dict.add("startFace", neighbour_.size() + i * n);
            dict.add("nFaces", i < 4 ? n : 2 * n * n);
            if (cyclic)
            {
                dict.add("neighbourPatch", names[i ^ 1]);
            }
            patches[i] =
                polyPatch::New(names[i], dict, i, mesh_->boundaryMesh()).ptr();
        }
        mesh_->addFvPatches(patches);
    }

    static fileName newFolder()
    {
        static label count = 0;
        return testing::TempDir() + "ielmSplitting" + name(pid()) + "-"
            + name(++count);
    }

public:
    explicit squareCase(const caseOptions& options)
        : options_(options),
          path_(newFolder())
    {
        messageStream::level = 0;
        writeFiles();
        runTime_.reset(new Time(
            Time::controlDictName,
            path_.path(),
            path_.name(),
            "system",
            "constant",
            false,
            false));
        makeMesh();
        addPatches();
        flow_.reset(new flow(*mesh_));
    }

    ~squareCase()
    {
        rmDir(path_);
    }

    Time& runTime()
    {
        return *runTime_;
    }

    flow& fluid()
    {
        return *flow_;
    }
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

#include "modelStep.H"
#include "place.H"
#include "solverControls.H"
#include "versions.H"
#include "watchdog.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- A residual starts at 1 or less, so a solve that ends above this has diverged
constexpr scalar divergedResidual = 10;

//- Copies of the fields of one type in which a model may keep its state
template<class GeoField>
class modelFields
{
    std::vector<std::pair<GeoField*, PtrList<scalarList>>> copies_;

public:
    explicit modelFields(const flow& fluid)
    {
        for (const word& name : fluid.mesh.sortedNames<GeoField>())
        {
            GeoField& field = fluid.mesh.lookupObjectRef<GeoField>(name);
            if (name == fluid.p.name()
                || field.writeOpt() != IOobject::AUTO_WRITE)
            {
                continue;
            }
            PtrList<scalarList> parts(field.boundaryField().size() + 1);
            forAll(parts, part)
            {
                parts.set(part, new scalarList(numbersOf(field, part)));
            }
            copies_.emplace_back(&field, std::move(parts));
        }
    }

    void putBack() const
    {
        for (const auto& copy : copies_)
        {
            copy.first->setUpToDate();
            forAll(copy.second, part)
            {
                numbersOf(*copy.first, part).deepCopy(copy.second[part]);
            }
        }
    }
};

//- The scalar fields that the model has solved for in this step
wordList solvedFields(const flow& fluid)
{
    wordList names;
    for (const word& name : solvesOf(fluid.mesh).toc())
    {
        if (name != fluid.p.name()
            && fluid.mesh.foundObject<volScalarField>(name))
        {
            names.append(name);
        }
    }
    return names;
}

//- The first of them whose solve has diverged, if there is one
word divergedField(const flow& fluid)
{
    for (const word& name : solvedFields(fluid))
    {
        // OpenFOAM keeps residuals as text, and cannot read an overflow there
        ITstream& text = solvesOf(fluid.mesh).lookup(name);
        const auto overflow = [](const token& item)
        {
            return item.isWord()
                && (item.wordToken() == "nan" || item.wordToken() == "inf");
        };
        if (std::any_of(text.begin(), text.end(), overflow)
            || List<solverPerformance>(text).last().finalResidual()
                > divergedResidual)
        {
            return name;
        }
    }
    return word::null;
}

//- The model takes its controls from the mesh, so they are changed there for
//  as long as it needs
void correctWithKrylov(flow& fluid, const bool final)
{
    std::map<dictionary*, dictionary> usual;
    for (const word& name : solvedFields(fluid))
    {
        auto& controls = const_cast<dictionary&>(
            fluid.mesh.solverDict(final ? word(name + "Final") : name));
        usual.emplace(&controls, controls);
        turnToKrylov(controls);
        const_cast<dictionary&>(solvesOf(fluid.mesh)).remove(name);
    }
    fluid.correctTurbulence(final);
    for (const auto& controls : usual)
    {
        *controls.first = controls.second;
    }
}

} // namespace


void advanceModel(flow& fluid, const flowHistory& past, const settings& given)
{
    if (!fluid.turbulent())
    {
        fluid.correctTurbulence(given.pimple);
        return;
    }

    const fvMesh& mesh = fluid.mesh;
    const modelFields<volScalarField> scalars(fluid);
    const modelFields<volSymmTensorField> stresses(fluid);
    fluid.correctTurbulence(given.pimple);

    word name = divergedField(fluid);
    if (!name.empty() && given.fallBack)
    {
        Info << "Step check at time " << mesh.time().value()
             << ": the solver for " << name << " has diverged" << nl
             << "    Redoing the model's step with PBiCGStab and DILU; give it "
             << "those in system/fvSolution to save time" << endl;
        scalars.putBack();
        stresses.putBack();
        correctWithKrylov(fluid, given.pimple);
        name = divergedField(fluid);
    }
    if (!name.empty())
    {
        stopDiverged(
            fluid,
            past,
            given,
            "the solve for " + name + " fails at "
                + placeOfGreatest(
                    mesh, mesh.lookupObject<volScalarField>(name)));
    }

    const tmp<volScalarField> nu = fluid.nuEff();
    if (!(gSum(nu().primitiveField()) < absurdValue))
    {
        stopDiverged(
            fluid,
            past,
            given,
            "the turbulence model's viscosity overflows at "
                + placeOfGreatest(mesh, nu()));
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "modelStep.H"
#include "fieldHistory.H"
#include "overflowingSolves.H"
#include "place.H"
#include "solverControls.H"
#include "versions.H"
#include "watchdog.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Copies of the fields of one type in which a model may keep its state
template<class GeoField>
class modelFields
{
    std::vector<std::pair<GeoField*, PtrList<scalarList>>> copies_;

public:
    modelFields(const flow& fluid, const bool wanted)
    {
        for (const word& name :
             wanted ? fluid.mesh.sortedNames<GeoField>() : wordList())
        {
            GeoField& field = fluid.mesh.lookupObjectRef<GeoField>(name);

            // Old levels move on once in a step, however often it is tried
            if (name == fluid.p.name()
                || (name.size() > 2 && name.substr(name.size() - 2) == "_0")
                || field.writeOpt() != IOobject::AUTO_WRITE)
            {
                continue;
            }
            PtrList<scalarList> parts(field.boundaryField().size() + 1);
            forAll(parts, part)
            {
                parts.set(part, new scalarList(componentsOf(field, part)));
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
                componentsOf(*copy.first, part).deepCopy(copy.second[part]);
            }
            forgetNeighbours(*copy.first);
        }
    }
};

template<class Type>
using cellField = GeometricField<Type, fvPatchField, volMesh>;

//- Whether the model's solve for a field of this type has diverged in this step
template<class Type>
bool modelDiverged(const flow& fluid)
{
    for (const entry& solves : solvesOf(fluid.mesh))
    {
        if (solves.keyword() != fluid.p.name()
            && fluid.mesh.foundObject<cellField<Type>>(solves.keyword())
            && solveDiverged<Type>(fluid.mesh, solves.keyword()))
        {
            return true;
        }
    }
    return false;
}

} // namespace


modelStep::modelStep(flow& fluid)
    : flow_(fluid),
      guard_(fluid.turbulent() ? new modelGuard(fluid.mesh) : nullptr)
{
}


bool modelStep::corrects(const bool final, const bool monotone)
{
    bool converged = false;
    solvesWithoutOverflow(
        [&]
        {
            guard_->advance(flow_, final, monotone);
            converged = !modelDiverged<scalar>(flow_)
                && !modelDiverged<symmTensor>(flow_);
        });
    return converged;
}


bool modelStep::correctsWithKrylov(const bool final, const bool monotone)
{
    // The model takes its controls from the mesh, so they are changed there for
    // as long as it needs
    const fvMesh& mesh = flow_.mesh;
    std::map<dictionary*, dictionary> usual;
    wordList names(mesh.sortedNames<volScalarField>());
    names.append(mesh.sortedNames<volSymmTensorField>());
    for (const word& name : names)
    {
        const word key(name + (final ? "Final" : ""));
        if (name != flow_.p.name()
            && mesh.solutionDict().subDict("solvers").isDict(key))
        {
            auto& controls = const_cast<dictionary&>(mesh.solverDict(key));
            usual.emplace(&controls, controls);
            turnToKrylov(controls);
            editSolvesOf(mesh).remove(name);
        }
    }
    const bool converged = corrects(final, monotone);
    for (const auto& controls : usual)
    {
        *controls.first = controls.second;
    }
    return converged;
}


std::function<void()> modelStep::copy(const bool wanted) const
{
    const bool held = wanted && flow_.hasStressModel();
    const auto scalars =
        std::make_shared<modelFields<volScalarField>>(flow_, held);
    const auto stresses =
        std::make_shared<modelFields<volSymmTensorField>>(flow_, held);
    return [=]
    {
        scalars->putBack();
        stresses->putBack();
    };
}


void modelStep::advance(const settings& given, const bool final)
{
    if (!guard_.valid())
    {
        flow_.correctTurbulence(final);
        return;
    }

    const fvMesh& mesh = flow_.mesh;
    const auto putBack = copy(given.fallBack);
    bool converged = corrects(final, false);
    const auto redo = [&](const string& why, const bool monotone)
    {
        Info << "At time " << mesh.time().value() << ' ' << why.c_str() << nl
             << "    Redoing the model's step with "
             << (monotone
                     ? "equations that keep it positive; give them Euler and "
                       "Gauss upwind in system/fvSchemes"
                     : "PBiCGStab and DILU; give it those in system/fvSolution")
             << " to save time" << endl;
        putBack();
        converged = correctsWithKrylov(final, monotone);
    };

    const string diverged("a solver of the turbulence model has diverged");
    if (given.fallBack && !converged)
    {
        redo(diverged, false);
    }
    if (given.fallBack && !(converged && guard_->unbounded().empty()))
    {
        redo(
            converged ? string(guard_->unbounded() + " falls far below zero")
                      : diverged,
            true);
    }

    const tmp<volScalarField> nu = flow_.nuEff();
    if (!converged || !(gSum(nu().primitiveField()) < tuning::absurdValue))
    {
        stopDiverged(
            mesh,
            "the turbulence model fails; its viscosity is greatest at "
                + placeOfGreatest(mesh, nu()),
            firstCures(given, given.scheme, convectionTerm::implicitTerm));
    }
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later
//
// An fvOption that adds the exact solution's body force to U's equation:
//
//     force { type exactForce; }

#include "exactSolution.H"
#include "addToRunTimeSelectionTable.H"
#include "fvMatrices.H"
#include "fvOption.H"
#include "sampler.H"

namespace Foam
{
namespace ielm
{

class exactForce : public fv::option
{
    const exactSolution& solution_;
    List<sampler> cells_;

public:
    TypeName("exactForce");

    exactForce(
        const word& name,
        const word& modelType,
        const dictionary& dict,
        const fvMesh& mesh)
        : fv::option(name, modelType, dict, mesh),
          solution_(exactSolution::New(mesh))
    {
        fieldNames_.resize(1, "U");
        applied_.resize(1, false);
    }

    using fv::option::addSup;

    void addSup(fvMatrix<vector>& eqn, const label) override
    {
        const scalar t = mesh_.time().value();
        if (cells_.empty() || mesh_.changing())
        {
            cells_ = sampler::ofCells(mesh_);
        }
        const scalarField& volumes = mesh_.cellVolumes();
        vectorField& source = eqn.source();

        // A matrix keeps its explicit terms with the opposite sign.
        forAll(source, celli)
        {
            source[celli] -= volumes[celli]
                * cells_[celli]([&](const point& x)
                                { return solution_.force(x, t); });
        }
    }
};

defineTypeNameAndDebug(exactForce, 0);

using fv::option;
addToRunTimeSelectionTable(option, exactForce, dictionary);

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "modelGuard.H"
#include "fvMatrices.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Lends an option to a list, which would otherwise delete it
class loan
{
    PtrList<fv::option>& list_;

public:
    loan(PtrList<fv::option>& list, fv::option& option)
        : list_(list)
    {
        list_.resize(list_.size() + 1);
        list_.set(list_.size() - 1, &option);
    }

    loan(const loan&) = delete;
    loan& operator=(const loan&) = delete;

    ~loan()
    {
        static_cast<UPtrList<fv::option>&>(list_).set(
            list_.size() - 1, nullptr);
        list_.resize(list_.size() - 1);
    }
};

} // namespace


modelGuard::modelGuard(const fvMesh& mesh)
    : fv::option("ielmModelGuard", "none", dictionary::null, mesh)
{
    fieldNames_ = wordList{"all"};
    applied_ = List<bool>(1, true);
}


void modelGuard::advance(flow& fluid, const bool final, const bool dominant)
{
    dominant_ = dominant;
    unbounded_.clear();
    const loan joined(fluid.options(), *this);
    fluid.correctTurbulence(final);
}


void modelGuard::constrain(fvScalarMatrix& eqn, label)
{
    if (dominant_)
    {
        eqn.relax(1);
    }
    const scalarField& values = eqn.psi();
    mean_ = gMin(values) < 0 ? 0 : gAverage(values);
}


void modelGuard::constrain(fvSymmTensorMatrix& eqn, label)
{
    if (dominant_)
    {
        eqn.relax(1);
    }
}


void modelGuard::correct(volScalarField& field)
{
    if (mean_ > 0 && gMin(field.primitiveField()) < -mean_
        && unbounded_.empty())
    {
        unbounded_ = field.name();
    }
    mean_ = 0;
}

} // namespace ielm
} // namespace Foam

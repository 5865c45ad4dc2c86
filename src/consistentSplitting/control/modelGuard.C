// SPDX-License-Identifier: GPL-3.0-or-later

#include "modelGuard.H"
#include "fvMatrices.H"
#include "meshLoops.H"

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

//- Add the least diffusion across each face that leaves no coefficient of a
//  neighbour positive, and make the diagonal dominant. The solution then has no
//  minimum that its sources do not give it.
template<class Type>
void makeMonotone(fvMatrix<Type>& eqn)
{
    const fvMesh& mesh = eqn.psi().mesh();
    scalarField& lower = eqn.lower();
    scalarField& upper = eqn.upper();
    scalarField& diag = eqn.diag();
    forFaces(
        mesh,
        [&](const label face, const label own, const label nei)
        {
            const scalar added = max(max(upper[face], lower[face]), 0.0);
            upper[face] -= added;
            lower[face] -= added;
            diag[own] += added;
            diag[nei] += added;
        });

    // The cell beyond has minus our own coefficient for this one
    for (const fvPatch& patch : mesh.boundary())
    {
        Field<Type>& own = eqn.internalCoeffs()[patch.index()];
        Field<Type>& beyond = eqn.boundaryCoeffs()[patch.index()];
        if (patch.coupled())
        {
            const Field<Type> added(
                -min(min(own, beyond), pTraits<Type>::zero));
            own += added;
            beyond += added;
        }
    }
    eqn.relax(1);
}

} // namespace


modelGuard::modelGuard(const fvMesh& mesh)
    : fv::option("ielmModelGuard", "none", dictionary::null, mesh)
{
    fieldNames_ = wordList{"all"};
    applied_ = List<bool>(1, true);
}


void modelGuard::advance(flow& fluid, const bool final, const bool monotone)
{
    monotone_ = monotone;
    unbounded_.clear();
    const loan joined(fluid.options(), *this);
    fluid.correctTurbulence(final);
}


void modelGuard::constrain(fvScalarMatrix& eqn, label)
{
    const scalarField& values = eqn.psi();
    mean_ = gMin(values) < 0 ? 0 : gAverage(values);
    if (!monotone_)
    {
        return;
    }
    makeMonotone(eqn);

    // A sink, such as backward makes of a field that falls fast, is taken in
    // proportion to the new value, which then cannot pass zero
    scalarField& source = eqn.source();
    scalarField& diag = eqn.diag();
    for (label cell = 0; mean_ > 0 && cell < values.size(); ++cell)
    {
        diag[cell] +=
            max(-source[cell], 0.0) / max(values[cell], SMALL * mean_);
        source[cell] = max(source[cell], 0.0);
    }
}


void modelGuard::constrain(fvSymmTensorMatrix& eqn, label)
{
    if (monotone_)
    {
        makeMonotone(eqn);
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

// SPDX-License-Identifier: GPL-3.0-or-later

#include "place.H"
#include "StringStream.H"

namespace Foam
{
namespace ielm
{

namespace
{

string describe(const fvMesh& mesh, const label cell)
{
    OStringStream text;
    text.precision(4);
    text << mesh.cellCentres()[cell] << ", cell " << cell;
    if (Pstream::parRun())
    {
        text << " of processor " << Pstream::myProcNo();
    }
    for (const fvPatch& patch : mesh.boundary())
    {
        if (patch.index() < mesh.boundaryMesh().nNonProcessor()
            && patch.faceCells().found(cell))
        {
            text << ", at patch " << patch.name();
            break;
        }
    }
    return text.str();
}

} // namespace


std::string placeOfGreatest(const fvMesh& mesh, const UList<scalar>& values)
{
    label found = -1;
    scalar greatest = -VGREAT;
    for (label cell = 0; cell < mesh.nCells(); ++cell)
    {
        const scalar value =
            std::isfinite(values[cell]) ? values[cell] : VGREAT;
        if (found < 0 || value > greatest)
        {
            found = cell;
            greatest = value;
        }
    }

    const bool here =
        returnReduce(greatest, maxOp<scalar>()) == greatest && found >= 0;
    string text(here ? describe(mesh, found) : string());
    reduce(
        text,
        [](const string& a, const string& b) { return a.empty() ? b : a; });
    return text;
}


std::string placeOfGreatest(const volVectorField& U)
{
    return placeOfGreatest(U.mesh(), cmptMax(cmptMag(U.primitiveField()))());
}

} // namespace ielm
} // namespace Foam

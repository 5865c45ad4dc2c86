// SPDX-License-Identifier: GPL-3.0-or-later

// Notices edits to fvSchemes, fvSolution and transportProperties during a run.
//
// OpenFOAM gives no notice of reading a dictionary again. But when any file has
// changed it asks every object in the registry to read, and so this one too.

#ifndef ielm_dictionaryWatch_H
#define ielm_dictionaryWatch_H

#include "flow.H"
#include "SHA1Digest.H"

namespace Foam
{
namespace ielm
{

class dictionaryWatch : public regIOobject
{
    const flow& flow_;
    List<SHA1Digest> digests_;
    bool anyFileRead_ = false;

    List<SHA1Digest> digests() const
    {
        return {
            flow_.mesh.schemesDict().digest(),
            flow_.mesh.solutionDict().digest(),
            flow_.transportProperties().digest()};
    }

public:
    explicit dictionaryWatch(const flow& fluid)
        : regIOobject(IOobject(
            "ielmDictionaryWatch", fluid.mesh.time().constant(), fluid.mesh)),
          flow_(fluid),
          digests_(digests())
    {
    }

    //- Whether one of the solver's dictionaries has changed since the last call
    bool changed()
    {
        if (!anyFileRead_)
        {
            return false;
        }
        anyFileRead_ = false;
        const List<SHA1Digest> before(digests_);
        digests_ = digests();
        return digests_ != before;
    }

    bool readIfModified() override
    {
        anyFileRead_ = true;
        return false;
    }

    bool writeData(Ostream&) const override
    {
        return true;
    }
};

} // namespace ielm
} // namespace Foam

#endif

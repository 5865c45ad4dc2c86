// SPDX-License-Identifier: GPL-3.0-or-later

// Notices edits to fvSchemes, fvSolution and transportProperties during a run.
//
// OpenFOAM gives no notice of reading a dictionary again. But when any file has
// changed it asks every object in the registry to read, and so this one too.

#ifndef ielm_dictionaryWatch_H
#define ielm_dictionaryWatch_H

#include "flow.H"
#include "StringStream.H"

namespace Foam
{
namespace ielm
{

class dictionaryWatch : public regIOobject
{
    const flow& flow_;
    string text_;
    bool anyFileRead_ = false;

    string text() const
    {
        OStringStream all;
        all.precision(std::numeric_limits<scalar>::max_digits10);
        all << flow_.mesh.schemesDict() << flow_.mesh.solutionDict()
            << flow_.transportProperties();
        return all.str();
    }

public:
    explicit dictionaryWatch(const flow& fluid)
        : regIOobject(IOobject(
            "ielmDictionaryWatch", fluid.mesh.time().constant(), fluid.mesh)),
          flow_(fluid),
          text_(text())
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
        const string before(text_);
        text_ = text();
        return text_ != before;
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

// SPDX-License-Identifier: GPL-3.0-or-later

// The tokens of a ddtSchemes entry, and the error that refuses it

#ifndef ielm_schemeEntry_H
#define ielm_schemeEntry_H

#include "scalarList.H"
#include "token.H"

#include <vector>

namespace Foam
{
namespace ielm
{

class schemeEntry
{
    const Istream& is_;
    std::vector<token> tokens_;
    size_t position_;

public:
    //- Take all that is left in the stream
    explicit schemeEntry(Istream& is);

    bool finished() const
    {
        return position_ == tokens_.size();
    }

    //- The next token; an undefined one at the end
    token next();

    //- The numbers of a list in round brackets; none if it is malformed
    scalarList nextList();

    //- Stop with a FatalIOError, unless the objection is empty
    void refuse(const std::string& objection) const;
};

//- A short decimal form that reads back as the same number
string exactText(scalar value);

//- The same for a list, on one line and without its size
string exactText(const scalarList& values);

//- Whether a stream is at its end. That has to be seen beforehand: reading on
//  looks like a malformed number in text, and is fatal in a list of tokens.
bool exhausted(Istream& is);

} // namespace ielm
} // namespace Foam

#endif

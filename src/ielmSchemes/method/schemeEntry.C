// SPDX-License-Identifier: GPL-3.0-or-later

#include "schemeEntry.H"

#include "ISstream.H"
#include "ITstream.H"
#include "error.H"

#include <limits>
#include <sstream>

namespace Foam
{
namespace ielm
{
namespace
{

bool isPunctuation(const token& t, const token::punctuationToken mark)
{
    return t.isPunctuation() && t.pToken() == mark;
}

} // namespace

bool exhausted(Istream& is)
{
    if (const ITstream* tokens = dynamic_cast<ITstream*>(&is))
    {
        return is.eof() || tokens->empty();
    }
    ISstream* text = dynamic_cast<ISstream*>(&is);
    return text ? !(text->stdStream() >> std::ws).good() : is.eof();
}

schemeEntry::schemeEntry(Istream& is)
    : is_(is),
      position_(0)
{
    while (!exhausted(is))
    {
        const token t(is);
        if (t.undefined())
        {
            break;
        }
        tokens_.push_back(t);
        if (!t.good())
        {
            break;
        }
    }
}

token schemeEntry::next()
{
    return finished() ? token() : tokens_[position_++];
}

scalarList schemeEntry::nextList()
{
    // OpenFOAM writes a list with its size in front
    const token first(next());
    if (!isPunctuation(first.isLabel() ? next() : first, token::BEGIN_LIST))
    {
        return scalarList();
    }

    scalarList values;
    token t(next());
    for (; t.isNumber() && std::isfinite(t.number()); t = next())
    {
        values.append(t.number());
    }

    const bool whole = isPunctuation(t, token::END_LIST)
        && (!first.isLabel() || first.labelToken() == values.size());
    return whole ? values : scalarList();
}

void schemeEntry::refuse(const std::string& objection) const
{
    if (!objection.empty())
    {
        FatalIOErrorInFunction(is_)
            << "Bad ddtSchemes entry. " << objection.c_str() << nl
            << exit(FatalIOError);
    }
}

string exactText(const scalar value)
{
    typedef std::numeric_limits<scalar> limits;

    for (int digits = limits::digits10;; ++digits)
    {
        std::ostringstream text;
        text.precision(digits);
        text << (value == 0 ? scalar(0) : value);

        scalar back = 0;
        if (digits == limits::max_digits10
            || (readScalar(text.str().c_str(), back) && back == value))
        {
            return text.str();
        }
    }
}

string exactText(const scalarList& values)
{
    string text("(");
    forAll(values, j)
    {
        text += (j ? " " : "") + exactText(values[j]);
    }
    return text + ")";
}

} // namespace ielm
} // namespace Foam

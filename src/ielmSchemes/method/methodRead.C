// SPDX-License-Identifier: GPL-3.0-or-later

// From a ddtSchemes entry to a method

#include "method.H"
#include "schemeEntry.H"
#include "userWeights.H"

namespace Foam
{
namespace ielm
{
namespace
{

const std::string choices =
    "\nUse one of: Euler, backward, CrankNicolson, GBDF k [beta|auto] with"
    " k = 2..5,\nSIELM k [gamma|auto] with k = 2..9, IELM (a..) (b..) (c..).";

std::string whyUnknown(const word& family)
{
    if (family.empty())
    {
        return "It must begin with the name of a scheme.";
    }
    if (family == "steadyState" || family == "localEuler")
    {
        return family
            + " does not follow the flow in time, as IELM methods"
              " do. For a steady state, run until nothing changes.";
    }
    if (family == "bounded")
    {
        return "There is no bounded form of an IELM method: remove the word"
               " bounded.";
    }
    return "Unknown scheme " + family + ".";
}

} // namespace

method method::readFamily(const word& family, schemeEntry& entry)
{
    const token k(entry.next());
    const label order = k.isLabel() ? k.labelToken() : 0;
    entry.refuse(objection(family, order));

    const bool given = !entry.finished();
    const token value(entry.next());
    const bool automatic = value.isWord() && value.wordToken() == "auto";

    scalar parameter = certifiedParameter(family, order);
    if (given && !automatic)
    {
        // What is not a number gets the message with the valid range too
        parameter = value.isNumber() ? value.number() : 0;
        entry.refuse(objection(family, order, parameter));
    }

    method result(family, order, parameter);
    result.automatic_ = automatic;
    return result;
}

method method::readWeights(schemeEntry& entry)
{
    method result("Euler", 1, 1);

    scalarList typed[3];
    for (scalarList& list : typed)
    {
        list = entry.nextList();
        if (list.empty() || list.size() > maxSteps)
        {
            entry.refuse(
                "IELM takes three lists a, b and c of 1 to "
                + Foam::name(maxSteps) + " finite decimal numbers each, as in"
                + "\n    IELM (1.5 -0.5) (1) (2 -1)");
        }
        result.typedWeights_ += " " + exactText(list);
    }

    const userWeights weights(typed[0], typed[1], typed[2], entry);
    result.family_ = "IELM";
    result.order_ = weights.order;
    result.aD_ = weights.aD;
    result.bD_ = weights.bD;
    result.cD_ = weights.cD;
    return result;
}

method method::read(Istream& is)
{
    const token first(exhausted(is) ? token() : token(is));
    return read(first.isWord() ? first.wordToken() : word::null, is);
}

method method::read(const word& family, Istream& is)
{
    schemeEntry entry(is);

    const bool crankNicolson = family == "CrankNicolson";
    const bool backward = crankNicolson || family == "backward";
    if (!backward && family != "IELM" && !greatestOrder(family))
    {
        entry.refuse(whyUnknown(family) + choices);
    }

    method result(
        backward                ? method("GBDF", 2, 1)
            : family == "Euler" ? method(family, 1, 1)
            : family == "IELM"  ? readWeights(entry)
                                : readFamily(family, entry));
    result.replacesCrankNicolson_ = crankNicolson;

    // CrankNicolson's off-centring has many forms, and none of them applies
    if (!crankNicolson && !entry.finished())
    {
        entry.refuse(
            "There is more in it than " + family
            + " takes: remove the rest, or add a missing semicolon." + choices);
    }
    return result;
}

} // namespace ielm
} // namespace Foam

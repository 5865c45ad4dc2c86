// SPDX-License-Identifier: GPL-3.0-or-later

#include "method.H"

#include "bisection.H"
#include "differencePolynomial.H"
#include "error.H"
#include "schemeEntry.H"

#include <map>

namespace Foam
{
namespace ielm
{
namespace
{

// In D, the paper's rho_b is the series of (1 - D)^(1 - beta) for GBDF and
// (1 + (gamma - 1) D)^(k - 1) for SIELM. The order conditions give a and c.
widePolynomial implicitPolynomial(
    const word& family, const label k, const wideScalar parameter)
{
    widePolynomial b(k, 1);
    for (label j = 1; j < k; ++j)
    {
        const wideScalar factor =
            family == "GBDF" ? parameter + (j - 2) : (parameter - 1) * (k - j);
        b[j] = b[j - 1] * factor / j;
    }
    return b;
}

scalar findLeastParameter(const word& family, const label order)
{
    // SIELM's b has the one root 1 - 1/gamma, which is better known than a
    // multiple root can be computed. No GBDF scheme reaches below 1/2 either.
    const scalar leastForB = 0.5;

    const auto zeroStable = [&](const scalar parameter)
    {
        const widePolynomial b(implicitPolynomial(family, order, parameter));
        return isSchur(narrow(derivativeSeries(b)))
            && (family != "GBDF" || isSchur(narrow(b)));
    };

    // Rounded up, so that a message can give the very limit that applies
    const scalar resolution = 1e9;
    const scalar least =
        onset(leastForB, method::certifiedParameter(family, order), zeroStable);
    return std::ceil(least * resolution - 1e-3) / resolution;
}

void stopIf(const string& objection)
{
    if (!objection.empty())
    {
        FatalErrorInFunction << objection.c_str() << exit(FatalError);
    }
}

} // namespace

constexpr label method::maxSteps;
constexpr label method::greatestParameter;

string method::objection(const word& family, const label order)
{
    const label greatest = greatestOrder(family);
    if (!greatest)
    {
        return family + " is not one of the families Euler, GBDF and SIELM.";
    }

    const label least = min(label(2), greatest);
    if (order < least || order > greatest)
    {
        return "The order of " + family + " must be a whole number from "
            + Foam::name(least) + " to " + Foam::name(greatest)
            + ". First order is Euler, and SIELM goes up to "
            + Foam::name(greatestOrder("SIELM")) + ".";
    }
    return string();
}

string method::objection(
    const word& family, const label order, const scalar parameter)
{
    const scalar least = leastParameter(family, order);
    if (std::isfinite(parameter) && parameter > least
        && parameter <= greatestParameter)
    {
        return string();
    }

    return "The parameter of " + family + " " + Foam::name(order)
        + " must be auto or a number in the valid range: above "
        + exactText(least) + ", where the scheme is zero-stable, and at most "
        + Foam::name(greatestParameter) + ".\nLeave it out for the certified "
        + "value, " + exactText(certifiedParameter(family, order)) + ".";
}

method::method(const word& family, const label order, const scalar parameter)
    : family_(family),
      order_(order),
      parameter_(hasParameter() ? parameter : 1),
      automatic_(false),
      replacesCrankNicolson_(false)
{
    stopIf(objection(family, order, parameter));

    const widePolynomial b(implicitPolynomial(family, order, parameter));
    aD_ = narrow(derivativeSeries(b));
    bD_ = narrow(b);
    cD_ = narrow(extrapolationSeries(b));
}

label method::greatestOrder(const word& family)
{
    return family == "SIELM" ? 9 : family == "GBDF" ? 5 : family == "Euler";
}

scalar method::certifiedParameter(const word& family, const label order)
{
    static const scalar beta[] = {1, 3, 5.5, 9, 20};
    static const scalar gamma[] = {
        1, 3, 5.6, 8.3, 10.9, 13.6, 16.2, 18.9, 21.6};

    stopIf(objection(family, order));
    return (family == "GBDF" ? beta : gamma)[order - 1];
}

scalar method::leastParameter(const word& family, const label order)
{
    // Every fvm::ddt reads its entry again
    static std::map<std::pair<std::string, label>, scalar> known;

    scalar& least = known[{family, order}];
    if (least == 0)
    {
        least = findLeastParameter(family, order);
    }
    return least;
}

method method::withParameter(const scalar parameter) const
{
    if (!hasParameter())
    {
        stopIf(family_ + " has no parameter. Use GBDF or SIELM.");
    }

    method result(family_, order_, parameter);
    result.automatic_ = automatic_;
    return result;
}

string method::name() const
{
    if (hasParameter())
    {
        return family_ + " " + Foam::name(order_) + " " + exactText(parameter_);
    }
    return family_ + typedWeights_;
}

scalarList method::a() const
{
    return narrow(changeBasis(widen(aD_)));
}

scalarList method::b() const
{
    return narrow(changeBasis(widen(bD_)));
}

scalarList method::c() const
{
    return narrow(changeBasis(widen(cD_)));
}

} // namespace ielm
} // namespace Foam

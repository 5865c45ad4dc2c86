// SPDX-License-Identifier: GPL-3.0-or-later

#include "properties.H"

#include "differencePolynomial.H"
#include "indicators.H"
#include "kernels.H"
#include "modelEquation.H"
#include "schemeEntry.H"

#include <iomanip>
#include <sstream>

namespace Foam
{
namespace ielm
{
namespace
{

// Weights are printed in full. The rest is computed to about this many digits.
std::string rounded(const scalar value, const int width = 0)
{
    std::ostringstream text;
    text << std::left << std::setw(width) << std::setprecision(10) << value;
    return text.str();
}

void put(Ostream& os, std::string key, const std::string& value)
{
    key.resize(23, ' ');
    os << (key + value).c_str() << ';' << endl;
}

void writeTable(Ostream& os, const word& family)
{
    os << family << nl << '{' << nl
       << "    // parameter    sigmaF       sigmaE       lambdaI      intensity"
          "    threshold    leastParameter"
       << nl;

    for (label k = 2; k <= method::greatestOrder(family); ++k)
    {
        const method scheme(family, k, method::certifiedParameter(family, k));

        std::string row;
        for (const scalar value :
             {scheme.parameter(),
              sigmaF(scheme),
              sigmaE(scheme),
              lambdaI(scheme),
              intensity(scheme),
              threshold(family, k)})
        {
            row += rounded(value, 12) + ' ';
        }
        row += rounded(method::leastParameter(family, k));
        os << "    k" << k << " (" << row.c_str() << ");" << nl;
    }
    os << '}' << endl;
}

} // namespace

void writeProperties(Ostream& os, const method& scheme)
{
    const word& family = scheme.family();
    const label order = scheme.order();

    if (scheme.replacesCrankNicolson())
    {
        os << "// CrankNicolson runs as backward" << nl;
    }
    if (scheme.automatic())
    {
        os << "// auto needs a case: this is the certified parameter" << nl;
    }

    put(os, "scheme", scheme.name());
    put(os, "order", name(order));
    put(os, "steps", name(scheme.steps()));
    if (scheme.hasParameter())
    {
        put(os, "parameter", exactText(scheme.parameter()));
        put(os,
            "leastParameter",
            rounded(method::leastParameter(family, order)));
        put(os, "threshold", rounded(threshold(family, order)));
    }

    put(os, "a", exactText(scheme.a()));
    put(os, "b", exactText(scheme.b()));
    put(os, "c", exactText(scheme.c()));
    put(os, "aD", exactText(scheme.aD()));
    put(os, "bD", exactText(scheme.bD()));
    put(os, "cD", exactText(scheme.cD()));

    put(os, "schur", isSchur(scheme.aD()) ? "true" : "false");
    put(os, "rootRadius", rounded(rootRadius(scheme.aD())));
    put(os, "sigmaF", rounded(sigmaF(scheme)));
    put(os, "sigmaE", rounded(sigmaE(scheme)));
    put(os, "lambdaI", rounded(lambdaI(scheme)));
    put(os, "intensity", rounded(intensity(scheme)));
    put(os, "certified", certified(scheme) ? "true" : "false");
    put(os, "implicitErrorConstant", rounded(implicitErrorConstant(scheme)));
    put(os, "explicitErrorConstant", rounded(explicitErrorConstant(scheme)));
    put(os, "explicitLimit", rounded(explicitLimit(scheme)));
    put(os, "strictExplicitLimit", rounded(explicitLimit(scheme, 1e-6)));
}

void writeKernels(Ostream& os, const method& scheme, const label count)
{
    put(os, "docKernels", exactText(docKernels(scheme, count)));
    put(os, "bHat", exactText(implicitKernels(scheme, count)));
    put(os, "cHat", exactText(explicitKernels(scheme, count)));
}

void writeTables(Ostream& os)
{
    writeTable(os, "GBDF");
    writeTable(os, "SIELM");
}

} // namespace ielm
} // namespace Foam

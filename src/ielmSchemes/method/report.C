// SPDX-License-Identifier: GPL-3.0-or-later

#include "report.H"

#include "indicators.H"

namespace Foam
{
namespace ielm
{

void report(Ostream& os, const method& scheme)
{
    if (scheme.replacesCrankNicolson())
    {
        os << "IELM: CrankNicolson runs as backward, which is "
           << scheme.name().c_str() << nl;
    }

    os << "IELM: scheme " << scheme.name().c_str()
       << (scheme.automatic() ? " (auto)" : "") << ", order " << scheme.order()
       << ", intensity " << intensity(scheme) << nl;

    if (!certified(scheme))
    {
        os << "IELM: this scheme is not certified, as is usual: the paper's "
              "proof"
              " of stability needs an intensity above sqrt(2)/2";
        if (scheme.hasParameter())
        {
            const method safe(scheme.withParameter(
                method::certifiedParameter(scheme.family(), scheme.order())));
            os << ", as in " << safe.name().c_str();
        }
        os << nl;
    }
    os.flush();
}

} // namespace ielm
} // namespace Foam

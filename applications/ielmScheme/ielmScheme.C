// SPDX-License-Identifier: GPL-3.0-or-later

// Prints the weights and stability properties of an IELM time scheme

#include "IOstreams.H"
#include "OSspecific.H"
#include "StringStream.H"
#include "argList.H"
#include "properties.H"

using namespace Foam;

int main(int argc, char* argv[])
{
    argList::addNote(
        "Print the weights and stability properties of a time scheme as a"
        " dictionary.\nThe scheme is a ddtSchemes entry:\n"
        "    Euler | backward\n"
        "    GBDF k [beta]       k = 2..5\n"
        "    SIELM k [gamma]     k = 2..9\n"
        "    IELM \"(a..)\" \"(b..)\" \"(c..)\"");
    argList::noBanner();
    argList::noJobInfo();
    argList::noParallel();
    argList::noFunctionObjects();
    argList::removeOption("case");
    argList::noMandatoryArgs();
    argList::addArgument("scheme ...");
    argList::addOption("kernels", "N", "Add N DOC and composited kernels");
    argList::addBoolOption("tables", "Print the GBDF and SIELM tables");

    // A negative number would be taken for an option, unless after a space
    stringList padded(argc);
    for (int i = 1; i < argc; ++i)
    {
        if (argv[i][0] == '-' && (isdigit(argv[i][1]) || argv[i][1] == '.'))
        {
            padded[i] = std::string(" ") + argv[i];
            argv[i] = &padded[i][0];
        }
    }

    // Started by a program that leaves PWD stale, OpenFOAM would put a warning
    // in front of the dictionary
    setEnv("PWD", cwd(false), true);

    const argList args(argc, argv, false, true, false);

    const label maxKernels = 1000000;
    label kernels = 0;
    if (args.found("kernels")
        && (!read(args.options()["kernels"].c_str(), kernels) || kernels < 1
            || kernels > maxKernels))
    {
        FatalErrorInFunction << "-kernels takes a whole number from 1 to "
                             << maxKernels << '.' << exit(FatalError);
    }

    if (args.size() > 1 || kernels || !args.found("tables"))
    {
        string entry;
        for (label i = 1; i < args.size(); ++i)
        {
            entry += args[i] + ' ';
        }
        IStringStream is(entry);
        is.name() = "command-line";

        const ielm::method scheme(ielm::method::read(is));
        ielm::writeProperties(Sout, scheme);
        if (kernels)
        {
            ielm::writeKernels(Sout, scheme, kernels);
        }
    }

    if (args.found("tables"))
    {
        ielm::writeTables(Sout);
    }
    return 0;
}

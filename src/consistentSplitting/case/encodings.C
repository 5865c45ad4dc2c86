// SPDX-License-Identifier: GPL-3.0-or-later

#include "encodings.H"
#include "OSspecific.H"

#include <fstream>

namespace Foam
{
namespace ielm
{

namespace
{

//- More than the banner and the header of any file
constexpr std::streamsize openingBytes = 4096;

bool opensWith(const std::string& text, const std::string& mark)
{
    return text.compare(0, mark.size(), mark) == 0;
}

//- Whether a comment runs on over an entry, as no line feed ends it
bool commentSwallows(const std::string& text)
{
    if (text.find('\n') != std::string::npos)
    {
        return false;
    }

    size_t at = text.find('/');
    while (at != std::string::npos && text.compare(at, 2, "//") != 0)
    {
        at = text.compare(at, 2, "/*") == 0 ? text.find("*/", at + 2) : at;
        at = at == std::string::npos ? at : text.find('/', at + 2);
    }
    return text.find(';', text.find('\r', at)) != std::string::npos;
}

//- What is wrong with a file, and the cure; empty if nothing is
std::string faultOf(const fileName& path)
{
    std::string text(openingBytes, '\0');
    std::ifstream file(path, std::ios::binary);
    text.resize(file.read(&text[0], openingBytes).gcount());

    if (opensWith(text, "\xEF\xBB\xBF"))
    {
        return "begins with a byte-order mark, which OpenFOAM cannot read.\n"
               "Save it as UTF-8 without a BOM, or run dos2unix on it.";
    }

    // Without a mark, every other byte of its first letters is zero
    if (opensWith(text, "\xFF\xFE") || opensWith(text, "\xFE\xFF")
        || (text.size() > 3 && !text[0] != !text[1] && !text[0] == !text[2]
            && !text[1] == !text[3]))
    {
        return "is saved as UTF-16, which OpenFOAM cannot read.\n"
               "Save it as UTF-8 without a BOM.";
    }
    if (commentSwallows(text))
    {
        return "has bare CR line ends, so OpenFOAM reads all after a // as a "
               "comment.\nSave it with LF line ends, or run mac2unix on it.";
    }
    return "";
}

void checkFolder(const fileName& folder, const wordHashSet& read)
{
    for (const fileName& name : readDir(folder, fileName::FILE, false))
    {
        const std::string fault = faultOf(folder / name);
        if (fault.empty())
        {
            continue;
        }
        if (read.found(name))
        {
            FatalErrorInFunction << folder / name << ' ' << fault.c_str()
                                 << exit(FatalError);
        }
        WarningInFunction << folder / name << ' ' << fault.c_str() << endl;
    }
}

} // namespace


void checkEncodings(const argList& args)
{
    const fileName path(args.rootPath() / args.globalCaseName());
    checkFolder(
        path / "system",
        {"controlDict", "fvSchemes", "fvSolution", "fvOptions"});
    checkFolder(
        path / "constant",
        {"dynamicMeshDict",
         "fvOptions",
         "momentumTransport",
         "MRFProperties",
         "physicalProperties",
         "SRFProperties",
         "transportProperties",
         "turbulenceProperties"});
    checkFolder(args.path() / "constant" / "polyMesh", {"boundary"});
}


void checkEncodings(const Time& runTime)
{
    checkFolder(runTime.timePath(), {"U", "Urel", "p", "phi"});
}

} // namespace ielm
} // namespace Foam

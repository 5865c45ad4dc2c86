// SPDX-License-Identifier: GPL-3.0-or-later

#include "csvTables.H"
#include "IFstream.H"
#include "IOdictionary.H"
#include "StringStream.H"
#include "pointFields.H"
#include "stringOps.H"
#include "volFields.H"

namespace Foam
{
namespace ielm
{

namespace
{

const char* const cure = "Remove that row, or mend it, or the table's header "
                         "lines, columns or separator.";

//- What csvFile and the readerType csv of a table are told about a file
class csvLayout
{
    label nHeaderLines_ = 0;
    char separator_ = ',';
    bool merged_ = false;
    labelList columns_;

    static bool isNumber(const std::string& text)
    {
        // Reading "nan" would raise a floating-point exception
        scalar value = 0;
        return text.find_first_of("nN") == std::string::npos
            && readScalar(text, value);
    }

    static bool opensWithNumber(const std::string& row)
    {
        const std::string text = stringOps::trim(row);
        return isNumber(text.substr(0, text.find_first_of(" \t,;")));
    }

    stringList cellsOf(const std::string& row) const
    {
        stringList cells;
        std::istringstream text(row);
        for (string cell; std::getline(text, cell, separator_);)
        {
            if (!merged_ || !cell.empty())
            {
                cells.append(cell);
            }
        }
        return cells;
    }

    //- Empty if the row gives all its numbers
    std::string faultOf(const std::string& row) const
    {
        const stringList cells(cellsOf(row));
        for (const label column : columns_)
        {
            if (column < 0 || column >= cells.size()
                || !isNumber(cells[column]))
            {
                return "has no number in column " + name(column)
                    + ", counted from 0";
            }
        }
        return "";
    }

public:
    fileName file;

    explicit csvLayout(const dictionary& dict)
    {
        separator_ = dict.getOrDefault<string>("separator", ",")[0];
        merged_ = dict.getOrDefault("mergeSeparators", false);
        nHeaderLines_ = dict.found("nHeaderLine")
            ? dict.get<label>("nHeaderLine")
            : dict.get<bool>("hasHeaderLine");
        for (const word key : {"refColumn", "timeColumn"})
        {
            if (dict.found(key))
            {
                columns_.append(dict.get<label>(key));
            }
        }
        for (const word key : {"componentColumns", "valueColumns"})
        {
            columns_.append(dict.getOrDefault(key, labelList()));
        }
        file = dict.get<fileName>(dict.found("file") ? "file" : "fileName");
        file.expand();
    }

    //- The first fault of the file, and its cure; empty if it has none
    std::string fault() const
    {
        IFstream is(file);
        if (!is.good())
        {
            return "";
        }

        label end = 0;
        label nRows = 0;
        for (label number = 1; is.good(); ++number)
        {
            string row;
            is.getLine(row);
            if (number <= nHeaderLines_)
            {
                continue;
            }
            if (!end && row.find(separator_) == std::string::npos)
            {
                end = number;
            }

            // Notes may follow the end, but no data
            const std::string fault = faultOf(row);
            if (end && (number == end ? opensWithNumber(row) : fault.empty()))
            {
                return "Row " + name(end) + " has no '" + separator_
                    + "', so OpenFOAM would drop it and all after it.\n" + cure;
            }
            if (!end && !fault.empty())
            {
                return "Row " + name(number) + ' ' + fault + ".\n" + cure;
            }
            nRows += !end;
        }
        return nRows ? ""
                     : "It has no row of numbers after its header.\nCheck its "
                       "line ends, and the table's header lines and separator.";
    }
};

bool namesTable(const std::string& text)
{
    return text.find("HeaderLine") != std::string::npos;
}

//- While one lives, OpenFOAM's errors are thrown, and macros are not expanded
class literalReading
{
    const int macros_ = entry::disableFunctionEntries;
    const bool errors_ = FatalError.throwExceptions();
    const bool ioErrors_ = FatalIOError.throwExceptions();

public:
    literalReading()
    {
        entry::disableFunctionEntries = 1;
    }

    literalReading(const literalReading&) = delete;
    literalReading& operator=(const literalReading&) = delete;

    ~literalReading()
    {
        entry::disableFunctionEntries = macros_;
        FatalError.throwExceptions(errors_);
        FatalIOError.throwExceptions(ioErrors_);
    }
};

//- Of the first bad table in a dictionary, at any depth
std::string firstFault(const dictionary& dict)
{
    for (const word key : {"active", "enabled"})
    {
        if (!dict.isDict(key) && !dict.getOrDefault(key, true))
        {
            return "";
        }
    }
    if (dict.found("nHeaderLine") || dict.found("hasHeaderLine"))
    {
        const csvLayout layout(dict);
        const std::string fault = layout.fault();
        return fault.empty()
            ? fault
            : "Cannot read the table " + layout.file + '\n' + fault;
    }
    for (const entry& item : dict)
    {
        std::string fault = item.isDict() ? firstFault(item.dict()) : "";
        if (!fault.empty())
        {
            return fault;
        }
    }
    return "";
}

//- An entry that makes no sense here is left to OpenFOAM, which knows more
void refuseFirst(const std::function<std::string()>& findFault)
{
    std::string fault;
    try
    {
        const literalReading literally;
        fault = findFault();
    }
    catch (const error&)
    {
        return;
    }
    if (!fault.empty())
    {
        FatalErrorInFunction << fault.c_str() << exit(FatalError);
    }
}

template<class GeoField>
void checkConditions(const fvMesh& mesh)
{
    for (const word& name : mesh.sortedNames<GeoField>())
    {
        for (const auto& patch :
             mesh.lookupObject<GeoField>(name).boundaryField())
        {
            if (patch.type() != patch.patch().type())
            {
                OStringStream text;
                patch.write(text);
                checkTables(text.str());
            }
        }
    }
}

} // namespace


void checkTables(const std::string& text)
{
    if (namesTable(text))
    {
        refuseFirst([&]
                    { return firstFault(dictionary(IStringStream(text)())); });
    }
}


void checkTables(const fvMesh& mesh)
{
    checkConditions<volScalarField>(mesh);
    checkConditions<volVectorField>(mesh);
    checkConditions<pointScalarField>(mesh);
    checkConditions<pointVectorField>(mesh);
    for (const objectRegistry* registry :
         {&mesh.thisDb(), &mesh.time().thisDb()})
    {
        for (const word& name : registry->sortedNames<IOdictionary>())
        {
            refuseFirst(
                [&] {
                    return firstFault(
                        registry->lookupObject<IOdictionary>(name));
                });
        }
    }
}

} // namespace ielm
} // namespace Foam

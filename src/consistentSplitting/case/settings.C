// SPDX-License-Identifier: GPL-3.0-or-later

#include "settings.H"
#include "Enum.H"
#include "boussinesq.H"
#include "findRefCell.H"
#include "hostedState.H"
#include "refusals.H"
#include "stringOps.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{

namespace
{

const Enum<convectionTerm> convectionNames{
    {convectionTerm::automatic, "auto"},
    {convectionTerm::explicitTerm, "explicit"},
    {convectionTerm::implicitTerm, "implicit"},
    {convectionTerm::extrapolated, "extrapolated"},
    {convectionTerm::none, "none"}};

const Enum<fluxRule> fluxNames{
    {fluxRule::automatic, "auto"},
    {fluxRule::carried, "carried"},
    {fluxRule::projected, "projected"}};

const Enum<startRule> startNames{
    {startRule::accurate, "accurate"}, {startRule::cold, "cold"}};

//- The one token of an entry; an undefined one if it has any other form
token soleToken(const dictionary& dict, const word& key)
{
    return !dict.isDict(key) && dict.lookup(key).size() == 1
        ? dict.lookup(key)[0]
        : token();
}

void refuseEntry(const dictionary& dict, const word& key, const string& wanted)
{
    const string text = dict.isDict(key) ? string("a dictionary")
                                         : schemeText(dict.lookup(key));
    FatalIOErrorInFunction(dict)
        << key << " is " << text.c_str() << nl << "Give " << wanted.c_str()
        << '.' << exit(FatalIOError);
}

template<class Type>
Type oneOf(const dictionary& dict, const word& key, const Enum<Type>& names)
{
    const token given = soleToken(dict, key);
    if (!given.isWord() || !names.found(given.wordToken()))
    {
        string wanted("one of:");
        for (const word& name : names.names())
        {
            wanted += ' ' + name;
        }
        refuseEntry(dict, key, wanted);
    }
    return names[given.wordToken()];
}

bool onOrOff(const dictionary& dict, const word& key)
{
    const token given = soleToken(dict, key);
    if (!given.isLabel() && !given.isWord())
    {
        refuseEntry(
            dict, key, key == "fallBack" ? "on, off or always" : "on or off");
    }
    return dict.get<bool>(key);
}

label wholeUpTo(const dictionary& dict, const word& key, const label greatest)
{
    const token given = soleToken(dict, key);
    if (!given.isLabel() || given.labelToken() < 0
        || given.labelToken() > greatest)
    {
        refuseEntry(dict, key, "a whole number from 0 to " + name(greatest));
    }
    return given.labelToken();
}

scalar numberBetween(
    const dictionary& dict,
    const word& key,
    const scalar least,
    const scalar greatest)
{
    const token given = soleToken(dict, key);
    if (!given.isNumber()
        || !(given.number() >= least && given.number() <= greatest))
    {
        refuseEntry(
            dict,
            key,
            "a number from " + name(least) + " to " + name(greatest)
                + ", or remove the entry");
    }
    return given.number();
}

//- The solver's own dictionary under another name, or in another place
void checkPlace(const fvMesh& mesh)
{
    const dictionary& solution = mesh.solutionDict();
    for (const entry& item : solution)
    {
        const word& key = item.keyword();
        std::string letters(key);
        letters.erase(
            std::remove_if(
                letters.begin(),
                letters.end(),
                [](const unsigned char c) { return c > 127; }),
            letters.end());
        if (stringOps::upper(letters) == "IELM"
            && !(key == "IELM" && item.isDict()))
        {
            FatalIOErrorInFunction(solution)
                << key << " is not the solver's dictionary." << nl
                << "Write IELM { ... }" << exit(FatalIOError);
        }
        if (item.isDict() && item.dict().found("IELM", keyType::LITERAL))
        {
            FatalIOErrorInFunction(item.dict())
                << "IELM stands inside " << item.keyword() << '.' << nl
                << "Move it to the top level of the file."
                << exit(FatalIOError);
        }
    }

    for (const dictionary* other :
         {&mesh.time().controlDict(), &mesh.schemesDict()})
    {
        if (other->isDict("IELM", keyType::LITERAL))
        {
            IOWarningInFunction(*other)
                << "IELM has no effect in this file." << nl
                << "    Move it to system/fvSolution." << endl;
        }
    }
}

method readScheme(ITstream& entry)
{
    if (entry.size() && entry[0] == word("bounded"))
    {
        Info << "bounded in ddtSchemes has no effect at constant density"
             << endl;
        const token skipped(entry);
    }
    return method::read(entry);
}

//- A scalar shares the flow's history, and so its scheme
void checkOwnDdt(const fvMesh& mesh, const word& field, const word& U)
{
    const ITstream& entry = mesh.ddtScheme("ddt(" + field + ')');
    const string ofFlow(schemeText(mesh.ddtScheme("ddt(" + U + ')')));
    if (schemeText(entry) != ofFlow)
    {
        IOWarningInFunction(entry)
            << "ddt(" << field << ") is " << schemeText(entry).c_str()
            << ", which has no effect." << nl << "    " << field
            << " takes the scheme of " << U << ": " << ofFlow.c_str() << endl;
    }
}

//- A solver of all components has one for each. 1e-6 is OpenFOAM's default.
scalar toleranceOf(const dictionary& controls)
{
    if (!controls.found("tolerance"))
    {
        return 1e-6;
    }
    scalar most = 0;
    for (const token& item : controls.lookup("tolerance"))
    {
        most = item.isNumber() ? max(most, item.number()) : most;
    }
    return most;
}

//- The form for SIMPLE, which pimpleFoam refuses
void passOverPlainResiduals(const dictionary& solution)
{
    dictionary* const loop =
        const_cast<dictionary&>(solution).findDict("PIMPLE");
    dictionary* const limits =
        loop ? loop->findDict("residualControl") : nullptr;
    for (const word& key : limits ? limits->toc() : wordList())
    {
        if (!limits->isDict(key, keyType::LITERAL))
        {
            IOWarningInFunction(*limits)
                << key << " has no effect." << nl
                << "    Give it as a dictionary of tolerance and relTol."
                << endl;
            limits->remove(key);
        }
    }
}

} // namespace


string schemeText(const ITstream& entry)
{
    OStringStream text;
    forAll(entry, i)
    {
        text << (i ? " " : "") << entry[i];
    }
    return text.str();
}


settings::settings(flow& fluid)
    : mesh_(fluid.mesh),
      UName_(fluid.U.name()),
      pName_(fluid.p.name()),
      physics_(fluid.frame.description()),
      scheme(readScheme(mesh_.ddtScheme("ddt(" + UName_ + ')'))),
      // No start makes up for the lower order of a turbulence model
      start(
          fluid.turbulent() && !(fluid.algebraic() && scheme.order() > 2)
              ? startRule::gentle
              : startRule::accurate)
{
    const dictionary& solution = mesh_.solutionDict();
    checkPlace(mesh_);
    if (solution.found("IELM"))
    {
        readOwn(solution.subDict("IELM"));
    }
    for (const auto& one : fluid.scalars)
    {
        physics_ += ", " + one->field.name();
        checkOwnDdt(mesh_, one->field.name(), UName_);
    }
    hosted_ = vouched_ ? string() : hostedState(fluid);
    if (spatialOrder == 4 && fluid.frame.meshMoves())
    {
        FatalIOErrorInFunction(solution.subDict("IELM"))
            << "spatialOrder 4 needs a mesh that does not move." << nl
            << "Remove the entry, or else constant/dynamicMeshDict."
            << exit(FatalIOError);
    }

    pimple = solution.found("PIMPLE") && !solution.found("PISO");
    const dictionary loop(solution.subOrEmptyDict(pimple ? "PIMPLE" : "PISO"));
    const label nOuter = loop.found("nOuterCorrectors")
        ? max(wholeUpTo(loop, "nOuterCorrectors", labelMax), 1)
        : 1;
    nOuterCorrectors = pimple ? nOuter : 1;
    relaxes = nOuterCorrectors > 1
        && ((mesh_.relaxEquation(UName_)
             && mesh_.equationRelaxationFactor(UName_) < 1)
            || (mesh_.relaxField(pName_)
                && mesh_.fieldRelaxationFactor(pName_) < 1));
    loopMark = 1.0
        + uint32_t(std::hash<std::string>()(
            loop.digest().str()
            + solution.subOrEmptyDict("relaxationFactors").digest().str()));
    if (fluid.frame.meshMoves()
        && loop.getOrDefault("moveMeshOuterCorrectors", false))
    {
        nMeshCorrectors = nOuter;
    }
    if (pimple)
    {
        passOverPlainResiduals(solution);
    }
    if (!alwaysPimple)
    {
        Info << "The correctors and relaxation of "
             << (pimple ? "PIMPLE" : "PISO")
             << (fallBack ? " apply to steps that fall back to it"
                          : " have no effect, as fallBack is off")
             << endl;
    }
    if (solution.found("PIMPLE") && !pimple)
    {
        Info << "PISO is read, so PIMPLE has no effect" << endl;
    }

    for (const word& field : {UName_, pName_})
    {
        solverTolerance = max(solverTolerance, toleranceOf(solver(field)));
    }

    const word correctors("nNonOrthogonalCorrectors");
    nNonOrthogonalCorrectors =
        loop.found(correctors) ? wholeUpTo(loop, correctors, 1000) : 0;
    if (fluid.p.needReference() && loop.found("pRefCell") && Pstream::master())
    {
        if (mesh_.nCells() == 0)
        {
            refuseEntry(
                loop,
                "pRefCell",
                "pRefPoint in its place, as the first rank has no cell");
        }
        wholeUpTo(loop, "pRefCell", mesh_.nCells() - 1);
    }
    setRefCell(
        fluid.heat() ? fluid.heat()->p : fluid.p,
        fluid.p,
        loop,
        pRefCell,
        pRefValue);
    refuseOutside(
        loop,
        "pRefValue",
        pRefValue,
        -tuning::greatestSetting,
        tuning::greatestSetting);

    const dictionary interpolation(
        mesh_.schemesDict().subOrEmptyDict("interpolationSchemes"));
    for (const word key : {"default", "flux(U)", "flux(HbyA)"})
    {
        const string text = interpolation.found(key)
            ? schemeText(interpolation.lookup(key))
            : "none";
        if (text != "linear" && text != "none")
        {
            Info << "The flux of U is "
                 << (spatialOrder == 4 ? "fitted, or " : "")
                 << "interpolated linearly: " << key << ' ' << text.c_str()
                 << " in interpolationSchemes does not apply to it" << endl;
        }
    }
}


void settings::readOwn(const dictionary& dict)
{
    for (const entry& item : dict)
    {
        const word& key = item.keyword();
        if (key == "convection")
        {
            convection = oneOf(dict, key, convectionNames);
        }
        else if (key == "flux")
        {
            flux = oneOf(dict, key, fluxNames);
        }
        else if (key == "start")
        {
            start = oneOf(dict, key, startNames);
            vouched_ = start == startRule::accurate;
        }
        else if (key == "spatialOrder")
        {
            const token given = soleToken(dict, key);
            spatialOrder = given.isLabel() ? given.labelToken() : 0;
            if (spatialOrder != 2 && spatialOrder != 4)
            {
                refuseEntry(dict, key, "2 or 4");
            }
        }
        else if (key == "stabilityCheck")
        {
            stabilityCheck = onOrOff(dict, key);
        }
        else if (key == "skewCorrection")
        {
            skewCorrection = onOrOff(dict, key);
        }
        else if (key == "chooseSolver")
        {
            chooseSolver = onOrOff(dict, key);
        }
        else if (key == "purgeHistory")
        {
            purgeHistory = wholeUpTo(dict, key, labelMax);
        }
        else if (key == "fallBack")
        {
            alwaysPimple = soleToken(dict, key) == word("always");
            fallBack = alwaysPimple || onOrOff(dict, key);
        }
        else if (key == "divergenceDamping")
        {
            divergenceDamping = numberBetween(dict, key, 0, GREAT);
        }
        else if (key == "tolerance")
        {
            tolerance = numberBetween(dict, key, 1e-13, 0.1);
        }
        else if (key != "scalars")
        {
            FatalIOErrorInFunction(dict)
                << key << " is not an entry of IELM." << nl
                << "Use chooseSolver, convection, divergenceDamping, fallBack, "
                << "flux, purgeHistory, scalars, skewCorrection, spatialOrder, "
                << "stabilityCheck, start or tolerance." << exit(FatalIOError);
        }
    }

    if (scheme.automatic() && !stabilityCheck)
    {
        FatalIOErrorInFunction(dict)
            << "stabilityCheck is off, but the parameter auto in ddtSchemes "
            << "depends on it." << nl
            << "Switch it on, or give the parameter as a number."
            << exit(FatalIOError);
    }
}


string settings::undivided() const
{
    const Time& runTime = mesh_.time();
    if (!vouched_ && nObjects_ != runTime.functionObjects().size())
    {
        nObjects_ = runTime.functionObjects().size();
        object_ = objectWithState(runTime);
    }
    return hostsState() ? hosted_ : object_;
}


bool settings::adjustTimeStep() const
{
    return mesh_.time().controlDict().getOrDefault("adjustTimeStep", false);
}


string settings::signature() const
{
    const string name = scheme.automatic()
        ? string(scheme.family() + ' ' + Foam::name(scheme.order()) + " auto")
        : scheme.name();
    return name + ", convection " + convectionNames[convection] + ", flux "
        + fluxNames[flux] + physics_
        + (spatialOrder == 4 ? ", spatialOrder 4" : "");
}


const dictionary& settings::solver(const word& field, const bool final) const
{
    const dictionary& solvers = mesh_.solutionDict().subDict("solvers");
    const word last(field + "Final");
    return solvers.subDict(
        solvers.found(last) && (final || !solvers.found(field)) ? last : field);
}


word settings::laplacianName(const word& field) const
{
    const wordList names = field == UName_
        ? wordList{"laplacian(nu," + field + ')', "laplacian(nuEff," + field + ')'}
        : pName_ != "p" ? wordList{"laplacian(rAUf,p_rgh)"}
                        : wordList{
                            "laplacian((1|A(U)),p)",
                            "laplacian(rAU,p)",
                            "laplacian(rAUf,p)",
                            "laplacian((1|A(Urel)),p)",
                            "laplacian((1|((1|(1|A(U)))-H(1))),p)"};

    for (const word& name : names)
    {
        if (mesh_.schemesDict().subDict("laplacianSchemes").found(name))
        {
            return name;
        }
    }
    return names[0];
}

} // namespace ielm
} // namespace Foam

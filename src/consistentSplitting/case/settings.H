// SPDX-License-Identifier: GPL-3.0-or-later

// What fvSchemes and fvSolution ask of the solver. See docs/settings.md.

#ifndef ielm_settings_H
#define ielm_settings_H

#include "flow.H"
#include "method.H"

namespace Foam
{
namespace ielm
{

enum class convectionTerm
{
    automatic,

    //- Extrapolated, as in the paper
    explicitTerm,

    //- Of the new velocity, by the flux of the pressure equation
    implicitTerm,

    //- Of the extrapolated velocity: Huang and Shen's variant
    extrapolated,

    //- The Stokes problem
    none
};

enum class fluxRule
{
    automatic,

    //- From the pressure equation, at no cost
    carried,

    //- The solenoidal part of the flux of U, for a second solve
    projected
};

//- When the first steps are divided
enum class startRule
{
    //- Wherever the order or the stiffness calls for it
    accurate,
    //- Where an eddy viscosity is too great for them
    gentle,
    cold
};

class settings
{
    const fvMesh& mesh_;
    const word UName_;
    const word pName_;

    //- The frame and the scalars, in words
    string physics_;

    //- Whether the case says start accurate
    bool vouched_ = false;

    //- From hostedState.H. The objects are looked at when their count changes.
    string hosted_;
    mutable string object_;
    mutable label nObjects_ = 0;

    void readOwn(const dictionary& dict);

public:
    const method scheme;

    convectionTerm convection = convectionTerm::automatic;
    fluxRule flux = fluxRule::automatic;
    startRule start;

    //- 2 or 4
    label spatialOrder = 2;

    bool stabilityCheck = true;
    bool skewCorrection = true;

    //- Whether a faster solver for p may take the place of the case's
    bool chooseSolver = true;

    //- The newest time folders that keep their history; 0 for all
    label purgeHistory = 0;

    //- Whether passes are repeated, and PIMPLE steps taken, where needed
    bool fallBack = true;

    //- Whether every step is one of those
    bool alwaysPimple = false;

    //- Negative if it is left to the solver
    scalar divergenceDamping = -1;

    //- Zero if the step is not chosen by its error
    scalar tolerance = 0;

    //- Whether the loop's dictionary is PIMPLE
    bool pimple;

    label nNonOrthogonalCorrectors;

    //- 1 for PISO
    label nOuterCorrectors = 1;

    //- Whether those under-relax U or p
    bool relaxes = false;

    //- A number above 0 that changes with the loop's entries and its relaxation
    scalar loopMark = 1;

    //- How often a step is solved with a motion that may feel the flow
    label nMeshCorrectors = 1;
    //- The looser of those for U and for p
    scalar solverTolerance = 0;

    label pRefCell = -1;
    scalar pRefValue = 0;

    //- Read, check, and log what has no part in this solver
    explicit settings(flow& fluid);

    //- Whether conditions and sources must first be asked when the clock has
    //  moved on, and with the last level, as a stock solver asks them
    bool hostsState() const
    {
        return !hosted_.empty();
    }

    //- Whether the initial field is made solenoidal
    bool projectsStart() const
    {
        return !hostsState() && !alwaysPimple;
    }

    //- What keeps a step from being divided, in words; empty if nothing does
    string undivided() const;

    bool adjustTimeStep() const;

    //- Whether the solver chooses the step
    bool stepVaries() const
    {
        return tolerance > 0 || adjustTimeStep();
    }

    //- The entries that stored history depends on
    string signature() const;

    //- The Final solver of a field if there is one, or else its plain one
    const dictionary& solver(const word& field, bool final = true) const;

    //- The name under which the case gives a field's Laplacian scheme
    word laplacianName(const word& field) const;
};

//- The words of a scheme's entry
string schemeText(const ITstream& entry);

} // namespace ielm
} // namespace Foam

#endif

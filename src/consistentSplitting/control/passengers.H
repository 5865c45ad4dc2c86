// SPDX-License-Identifier: GPL-3.0-or-later

// The fields that the case's function objects carry, after each step. They
// have no part in it, but the size of the step and the parameter of auto are to
// suit them too.

#ifndef ielm_passengers_H
#define ielm_passengers_H

#include "scalarHistory.H"
#include "settings.H"
#include "uniformDimensionedFields.H"

namespace Foam
{
namespace ielm
{

class passengers
{
    struct watched
    {
        filter weights;
        fieldHistory<volScalarField> past;
        valueRange range;
        scalar time;

        watched(const method& scheme, const volScalarField& field);
    };

    const flow& flow_;
    const fvMesh& mesh_;
    wordList names_;

    //- Only if their errors steer the run
    std::map<word, std::unique_ptr<watched>> watched_;

    //- What auto means in their entries of ddtSchemes
    autoPtr<uniformDimensionedScalarField> parameter_;

    watched& watch(const word& name, const volScalarField& field);

public:
    explicit passengers(const flow& fluid);

    //- Find them in controlDict, and refuse one that the step carries too
    void read(const settings& given);

    const wordList& names() const
    {
        return names_;
    }

    //- Stop if the solve for one has diverged: its object would go on with it
    void check() const;

    //- Once they have caught up with the flow: note their errors in its level
    void observe(const settings& given, flowStatistics& level);

    void setParameter(scalar value);

    void keep(archive& store);
};

} // namespace ielm
} // namespace Foam

#endif

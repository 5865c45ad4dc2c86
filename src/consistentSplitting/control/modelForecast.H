// SPDX-License-Identifier: GPL-3.0-or-later

// Second order in time for an LES model that has equations of its own.
//
// Such a model takes its coefficients from its fields as they stand, and the
// flow takes its viscosity from them. So before a step they are moved on to the
// new time. A value whose last two changes disagree stays, which keeps a stiff
// source from ringing, and none loses more than half.

#ifndef ielm_modelForecast_H
#define ielm_modelForecast_H

#include "archive.H"
#include "flow.H"

namespace Foam
{
namespace ielm
{

class modelForecast
{
    struct course
    {
        volScalarField& field;

        //- Its last two rates of change
        fieldHistory<volScalarField> last;
        fieldHistory<volScalarField> before;

        explicit course(volScalarField& values);
    };

    const flow& flow_;

    //- Empty until the first forecast
    PtrList<course> courses_;

    //- The values from which this step has started
    List<scalarList> starts_;

    void hold();

public:
    explicit modelForecast(const flow& fluid);

    //- Before the flow's step. If moves is not set, only note the values.
    void predict(bool moves);

    //- After the model's step
    void learn();

    void keep(archive& store);
};

} // namespace ielm
} // namespace Foam

#endif

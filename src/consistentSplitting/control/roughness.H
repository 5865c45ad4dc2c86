// SPDX-License-Identifier: GPL-3.0-or-later

// Where U and p are not smooth in time.
//
// While a step resolves the flow, the backward differences of a cell's values
// shrink from one order to the next. A growing wave of the scheme shows as a
// higher difference that outweighs the first, or as an extrapolation that
// misses by as much as the value has moved. Each cell keeps a running mean of
// that excess, so that a turning point in a smooth flow does not count.
//
// p is the first to show a wave, and takes the third difference. That is in
// phase with the first, so the excess of a slow wave does not flicker.

#ifndef ielm_roughness_H
#define ielm_roughness_H

#include "flowHistory.H"

namespace Foam
{
namespace ielm
{

class roughness
{
    const flow& flow_;

    //- The last step's first differences, and p's second
    fieldHistory<volVectorField> changeOfU_;
    fieldHistory<volScalarField> changeOfP_;
    fieldHistory<volScalarField> bendOfP_;

    //- The running means, of squares over the scale's
    fieldHistory<volScalarField> excessOfU_;
    fieldHistory<volScalarField> excessOfP_;

public:
    struct reading
    {
        //- The root of the greatest running mean
        scalar U;
        scalar p;
    };

    //- The step that is being looked at
    struct step
    {
        //- The history that it has read, and not yet joined
        const history& U;
        const history& p;

        //- Whether its scheme is above order 2
        bool highOrder;

        //- Its size over the last one's; 0 if there is none to compare with
        scalar growth;

        //- Its weight in the running means
        scalar weight;

        scalar speedScale;
        scalar pressureScale;
    };

    explicit roughness(const flow& fluid);

    //- Take in the flow as it stands
    reading update(const step& taken);

    const scalarField& ofU() const
    {
        return excessOfU_.level(0);
    }

    const scalarField& ofP() const
    {
        return excessOfP_.level(0);
    }

    void keep(archive& store);
};

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// The past of a list of numbers, in filter form (see filter.H). Every
// operation is one pass over the history, without temporaries.

#ifndef ielm_history_H
#define ielm_history_H

#include "filter.H"
#include "scalarField.H"

namespace Foam
{
namespace ielm
{

class history
{
    const filter& filter_;

    //- The last value, then the states
    List<scalarField> levels_;

public:
    //- Of numbers that have always been zero. The filter must outlive it.
    history(const filter& weights, label size);

    label nLevels() const
    {
        return levels_.size();
    }

    scalarField& level(const label j)
    {
        return levels_[j];
    }

    const scalarField& level(const label j) const
    {
        return levels_[j];
    }

    //- Take in the new values of the numbers from start on. When every
    //  history of the filter has, advance the filter.
    void push(const UList<scalar>& values, label start = 0);

    //- The values extrapolated to the end of the coming step
    void extrapolate(UList<scalar> values, label start = 0) const;

    //- The values x0 for which the derivative is rate (x - x0)
    void base(UList<scalar> values, label start = 0) const;

    //- Both of those
    void predict(
        UList<scalar> extrapolated, UList<scalar> base, label start = 0) const;

    //- Become the history that another filter would hold, by way of a fitted
    //  polynomial. Degrees at which noise or roughness outgrows the signal
    //  are left out, alike on all ranks. Returns the degree kept.
    label refit(const List<filter::mode>& modes);
};

} // namespace ielm
} // namespace Foam

#endif

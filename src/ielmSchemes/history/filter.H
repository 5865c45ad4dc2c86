// SPDX-License-Identifier: GPL-3.0-or-later

// A method in filter form: the weights with which history is read and written.
//
// The history of x is its last value and the states s_j = D^j w, for j from 0
// to k - 2, where b(D) w = Dx. From them, at the new level n,
//
//     (a/b) Dx/tau      = rate (x^n - x^(n-1) - base.s)
//     (c/b) x^(n-1)     = x^(n-1) + extrapolation.s
//
// States are updated in the same way whatever the step. The filter runs the
// powers of t through that update as well (the moments), and so knows how to
// correct the weights to be exact for polynomials on any sequence of steps.
// With equal steps the correction is zero; at parameter 1 it gives
// variable-coefficient BDF. Its size is bounded, for stability: an abrupt
// change of step, or a start from nothing, lowers the order for a while.

#ifndef ielm_filter_H
#define ielm_filter_H

#include "dictionary.H"
#include "method.H"
#include "nestedBasis.H"

namespace Foam
{
namespace ielm
{

class filter
{
public:
    //- One degree's share of a polynomial fitted to the states
    struct mode
    {
        //- The weights on the old states that give its amplitude
        scalarList analysis;

        //- The new states for unit amplitude
        scalarList synthesis;

        //- The size of those, on a scale common to all modes
        scalar size;
    };

private:
    method scheme_;

    //- The sums b_0 + ... + b_j of the coefficients of b(D)
    scalarList partialSums_;

    //- Cholesky factor of the covariance of (s, Dx) when x is white noise
    wideMatrix noise_;

    //- The states for x = t, t^2, ..., in units of the last step and with
    //  t = 0 at the last level
    List<scalarList> moments_;

    //- The same after very many equal steps
    List<scalarList> evenMoments_;

    //- Whether the moments are those
    bool even_;

    //- Zero if there has been none
    scalar lastStep_;

    scalar step_;
    scalar rate_;
    scalarList base_;
    scalarList extrapolation_;

    void absorb(wideVector& states, wideScalar increment) const;

    //- The moments in units of another step
    wideMatrix moments(scalar step) const;

    //- Correct weights so that weights.rows = targets, for as many rows as
    //  the bound allows
    void correct(
        wideVector& weights,
        const wideMatrix& rows,
        const wideVector& targets) const;

public:
    //- With no past
    explicit filter(const method& scheme);

    //- With a long past of equal steps
    filter(const method& scheme, scalar step);

    const method& scheme() const
    {
        return scheme_;
    }

    label nStates() const
    {
        return scheme_.steps() - 1;
    }

    //- About how many steps each state remembers: the parameter
    scalar memory() const;

    const scalarList& partialSums() const
    {
        return partialSums_;
    }

    //- Zero if there has been none
    scalar lastStep() const
    {
        return lastStep_;
    }

    //- Set the weights for the coming step
    void weigh(scalar step);

    //- Then extrapolate only this share of the way, and take Euler's derivative
    //  if firstOrder is set
    void temper(scalar share, bool firstOrder);

    scalar rate() const
    {
        return rate_;
    }

    const scalarList& base() const
    {
        return base_;
    }

    const scalarList& extrapolation() const
    {
        return extrapolation_;
    }

    //- Accept the step that was last weighed
    void advance();

    //- How to turn states of this filter into those of another, by degree
    List<mode> modesFor(const filter& other) const;

    void write(dictionary& dict) const;

    void read(const dictionary& dict);
};

} // namespace ielm
} // namespace Foam

#endif

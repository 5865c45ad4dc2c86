// SPDX-License-Identifier: GPL-3.0-or-later

// The history of one number, and the model problem that is solved with it

#ifndef ielm_series_H
#define ielm_series_H

#include "../method/samples.H"
#include "history.H"

namespace Foam
{
namespace ielm
{

struct series : public history
{
    series(const filter& weights, const scalar first)
        : history(weights, 1)
    {
        level(0) = first;
    }

    void take(scalar value)
    {
        push(UList<scalar>(&value, 1));
    }

    scalar ahead() const
    {
        scalar value = 0;
        extrapolate(UList<scalar>(&value, 1));
        return value;
    }

    scalar origin() const
    {
        scalar value = 0;
        base(UList<scalar>(&value, 1));
        return value;
    }
};

//- u' = -damping u [implicit] + growth u [explicit] + source [implicit]
struct modelProblem
{
    filter weights;
    series past;
    scalar damping;
    scalar growth;

    modelProblem(
        const filter& start, const scalar u, const scalar d, const scalar g)
        : weights(start),
          past(weights, u),
          damping(d),
          growth(g)
    {
    }

    scalar step(const scalar size, const scalar source, const scalar noise = 0)
    {
        weights.weigh(size);
        const scalar rate = weights.rate();
        const scalar u = noise
            + (rate * past.origin() + growth * past.ahead() + source)
                / (rate + damping);
        past.take(u);
        weights.advance();
        return u;
    }
};

//- Every family: certified, at parameter 1, and a user's weights
inline std::vector<method> allFamilies()
{
    std::vector<method> methods = certifiedMethods();
    for (const char* entry :
         {"Euler",
          "GBDF 2 1",
          "GBDF 3 1",
          "GBDF 5 1",
          "SIELM 3 1",
          "SIELM 4 2",
          "IELM (1.5 -0.5) (1) (2 -1)"})
    {
        methods.push_back(parse(entry));
    }
    return methods;
}

} // namespace ielm
} // namespace Foam

#endif

// SPDX-License-Identifier: GPL-3.0-or-later

// An implicit-explicit linear multistep (IELM) method for u' = F + G,
//
//     sum a_j (u^(n-j) - u^(n-j-1))/tau = sum b_j F^(n-j) + sum c_j G^(n-j-1)
//
// with j from 0 to k - 1, or, in powers of the backward difference D,
//
//     a(D) Du^n/tau = b(D) F^n + c(D) G^(n-1)
//
// Its entry in ddtSchemes is one of
//
//     Euler                       first order
//     backward                    GBDF 2 1
//     CrankNicolson ...           runs as backward
//     GBDF k [beta|auto]          k = 2..5
//     SIELM k [gamma|auto]        k = 2..9
//     IELM (a..) (b..) (c..)      the user's own weights

#ifndef ielm_method_H
#define ielm_method_H

#include "scalarList.H"
#include "word.H"

namespace Foam
{
namespace ielm
{

class schemeEntry;

class method
{
    word family_;
    label order_;
    scalar parameter_;
    bool automatic_;
    bool replacesCrankNicolson_;

    scalarList aD_;
    scalarList bD_;
    scalarList cD_;

    //- The user's weights as they were typed. Rounding the corrected ones
    //  for name() would give a slightly different method.
    string typedWeights_;

    //- Why there is no such member of a family; empty if there is
    static string objection(const word& family, label order);
    static string objection(const word& family, label order, scalar parameter);

    static method readFamily(const word& family, schemeEntry& entry);
    static method readWeights(schemeEntry& entry);

public:
    //- The most weights that a method has in one list
    static constexpr label maxSteps = 12;

    //- The upper end of the valid range. A method remembers about as many
    //  steps as its parameter, so more than this can only be a mistake.
    static constexpr label greatestParameter = 1000;

    //- A member of the family GBDF or SIELM, or ("Euler", 1, 1)
    method(const word& family, label order, scalar parameter);

    //- Read a whole ddtSchemes entry. A bad one is a FatalIOError.
    static method read(Istream& is);

    //- Read an entry whose first word has been taken from the stream
    static method read(const word& family, Istream& is);

    //- 5 for GBDF, 9 for SIELM, 1 for Euler and 0 for any other word
    static label greatestOrder(const word& family);

    //- The parameter that the paper certifies
    static scalar certifiedParameter(const word& family, label order);

    //- The lower end of the valid range, itself excluded. Above it both a and
    //  b are Schur polynomials.
    static scalar leastParameter(const word& family, label order);

    //- Euler, GBDF, SIELM or IELM
    const word& family() const
    {
        return family_;
    }

    //- The number k of weights in each list
    label steps() const
    {
        return bD_.size();
    }

    //- The order of accuracy: k, or less with the user's own weights
    label order() const
    {
        return order_;
    }

    //- Whether the family is GBDF or SIELM
    bool hasParameter() const
    {
        return greatestOrder(family_) > 1;
    }

    //- beta or gamma; 1 in a family that has neither
    scalar parameter() const
    {
        return parameter_;
    }

    //- Whether the entry leaves the parameter to the solver. Until the solver
    //  chooses, it is the certified one.
    bool automatic() const
    {
        return automatic_;
    }

    //- Whether the entry asked for CrankNicolson
    bool replacesCrankNicolson() const
    {
        return replacesCrankNicolson_;
    }

    //- The same family and order, as automatic as before
    method withParameter(scalar parameter) const;

    //- The entry that read() turns into exactly these weights. It gives the
    //  parameter as a number even if that is automatic.
    string name() const;

    //- The paper's weights, each list with sum 1. They cancel to many digits
    //  at high order, so compute with aD, bD and cD instead.
    scalarList a() const;
    scalarList b() const;
    scalarList c() const;

    //- The k coefficients of a(D), from the constant term 1 upward
    const scalarList& aD() const
    {
        return aD_;
    }

    //- The same for b(D)
    const scalarList& bD() const
    {
        return bD_;
    }

    //- The same for c(D)
    const scalarList& cD() const
    {
        return cD_;
    }
};

} // namespace ielm
} // namespace Foam

#endif

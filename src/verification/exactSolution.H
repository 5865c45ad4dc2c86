// SPDX-License-Identifier: GPL-3.0-or-later
//
// The exact flow that a case is measured against. It is named once, in
// constant/exactSolution, for exactForce, exactVelocity and flowNorms:
//
//     solution    huangShen;      // the paper's Example 2, on (-1, 1)^2
//     nu          1;
//
//     solution    taylorGreen;    // 2D, of period 2 pi/wavenumber
//     nu          0.01;
//     wavenumber  1;              // optional
//     stream      (0 0 0);        // optional
//
//     solution    ethierSteinman; // 3D
//     nu          1;
//     a           0.785398;       // optional, pi/4
//     d           1.570796;       // optional, pi/2
//
// With spatialOrder 4 the three take its means over cells and faces, and else
// its values at their centres.

#ifndef ielm_exactSolution_H
#define ielm_exactSolution_H

#include "regIOobject.H"
#include "vector.H"

namespace Foam
{
namespace ielm
{

class exactSolution : public regIOobject
{
public:
    TypeName("exactSolution");

    explicit exactSolution(const objectRegistry& mesh);

    //- Whether the case names a solution
    static bool named(const objectRegistry& mesh);

    //- The case's solution, read on first use and kept in the registry
    static const exactSolution& New(const objectRegistry& mesh);

    virtual vector U(const vector& x, scalar t) const = 0;

    virtual scalar p(const vector& x, scalar t) const = 0;

    //- A field whose curl is U
    virtual vector potential(const vector& x, scalar t) const = 0;

    //- The body force that sustains the flow; by default none
    virtual vector force(const vector& x, scalar t) const;

    bool writeData(Ostream&) const override;
};

} // namespace ielm
} // namespace Foam

#endif

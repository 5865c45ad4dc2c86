// SPDX-License-Identifier: GPL-3.0-or-later

// The discretisation in space: the operators of the two equations.
//
// This class is their plain form, in OpenFOAM's fvc:: and fvm:: with the case's
// schemes. One that is derived from it may compute them faster (fusedSpace.H),
// and tests/unit/splitting holds it to these answers. fourthOrderSpace.H is the
// other discretisation. All add skewCorrection.H's terms.

#ifndef ielm_space_H
#define ielm_space_H

#include "archive.H"
#include "cellShapes.H"
#include "fieldSchemes.H"
#include "scratch.H"
#include "skewCorrection.H"

namespace Foam
{
namespace ielm
{

//- What a discretisation may answer by changing its operators
enum class occasion
{
    splitStep,
    pimpleStep,

    //- Sources resist the flow
    resistance,

    //- Steps have fallen back soon after a return
    relapse,

    //- The stability check has found a viscous mode that grows
    viscousGrowth
};

//- Whether its order is below the case's wish, and whether that is for good
struct spaceState
{
    bool narrowed = false;
    bool unfit = false;

    void keep(archive& store)
    {
        store.keepOptional("narrowed", narrowed);
        store.keepOptional("unfit", unfit);
    }
};

class space
{
protected:
    flow& flow_;
    const fvMesh& mesh_;
    const settings& settings_;

    //- The gradient in the cells, before cellShapes corrects it
    virtual void schemeGradient(
        const volScalarField& p, vectorField& grad) const;

public:
    fieldSchemes<scalar> pSchemes;
    cellShapes shapes;

    //- Whether div(phi,U) is Gauss linear
    const bool central;

    mutable workspace work;

protected:
    mutable skewCorrection skew_;
    wallStress walls_;

    //- For each of the flow's scalars
    std::vector<std::unique_ptr<fieldSchemes<scalar>>> scalarSchemes_;

private:
    const bool gaussGradient_;

    void chooseWalls();

    //- viscousTerm, as OpenFOAM has it
    tmp<fvVectorMatrix> laplacianTerm(const volVectorField& U) const;

public:
    space(flow& fluid, const settings& given);

    space(const space&) = delete;
    space& operator=(const space&) = delete;

    virtual ~space() = default;

    //- After the mesh has moved
    virtual void followMesh();

    //- True if that changes the operators. The text is a cure, for the log.
    virtual bool adapt(occasion, const std::string&)
    {
        return false;
    }

    virtual spaceState state() const
    {
        return spaceState();
    }

    virtual void resume(const spaceState&)
    {
    }

    //- The greatest frequency that convection gives a wave, over U/h
    virtual scalar fastestWave() const
    {
        return 1;
    }

    //- The factor by which a solve shrinks the error of the corrections, which
    //  the matrices lack; an estimate
    virtual scalar lag() const
    {
        return tuning::skewShare * skew_.laggedSkew();
    }

    //- Whether OpenFOAM's own operators, in a PIMPLE step, leave much to lag
    bool slanted() const
    {
        return pSchemes.skew() > tuning::slantedMesh;
    }

    //- Whether a part of the gradient of p is left to addCorrection
    bool corrected() const
    {
        return lag() > 0;
    }

    //- The part that is not, for each difference across a face
    virtual const surfaceScalarField& pressureDeltas() const
    {
        return pSchemes.deltaCoeffs();
    }

    //- Give p and U on the patches what forces are to be found from, after a
    //  step with these operators. p must be as its equation has left it. It
    //  saves a reduction to know that all walls rest.
    virtual void showOnWalls(bool wallsRest);

    //- Give the scalars their slopeGains, likewise
    virtual void showScalars();

    //- Whether the operators are for the means over cells, at fourth order
    virtual bool fitted() const
    {
        return false;
    }

    skewedCells& skewed() const
    {
        return skew_.cells();
    }

    //- flux(U), interpolated linearly
    virtual void flux(const volVectorField& U, surfaceScalarField& phi) const;

    //- grad(p), as the momentum of the cells feels it. Here and below, p is any
    //  field that is to take the pressure's schemes.
    virtual void gradient(const volScalarField& p, vectorField& grad) const;

    //- div(phi, U)
    virtual void convection(vectorField& g) const;

    //- phi += factor |Sf| (the non-orthogonal correction of snGrad(p))
    virtual void addCorrection(
        const volScalarField& p, scalar factor, surfaceScalarField& phi);

    //- R += flux(H) - |Sf| snGrad(p)
    virtual void addFaceForce(
        const volVectorField& H,
        const volScalarField& p,
        surfaceScalarField& R);

    //- -laplacian(nu, U), for any field that bears U's name: the whole stress
    //  if the viscosity is constant
    virtual tmp<fvVectorMatrix> viscousTerm(const volVectorField& U) const;

    //- div(flux, T) - laplacian(D, T), for one of the flow's scalars, in a step
    //  of this rate
    virtual tmp<fvScalarMatrix> transport(
        label i, const surfaceScalarField& flux, scalar rate);

    //- The implicit terms of the momentum equation, and a known one that may be
    //  empty:  rate U [+ div(phi, U)] - div(stress) + known
    struct momentumTerms
    {
        scalar rate;
        bool convection;
        const vectorField& known;
    };

    //- Make their matrix, in the storage of an earlier one of the same terms if
    //  there is one. If again is set, rate, phi and the viscosity are those of
    //  that one: it may then get only a new source, and the result is false.
    virtual bool assemble(
        const momentumTerms& terms, bool again, autoPtr<fvVectorMatrix>& UEqn);
};

} // namespace ielm
} // namespace Foam

#endif

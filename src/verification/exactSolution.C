// SPDX-License-Identifier: GPL-3.0-or-later

#include "exactSolution.H"
#include "IOdictionary.H"
#include "Time.H"
#include "mathematicalConstants.H"

namespace Foam
{
namespace ielm
{

defineTypeNameAndDebug(exactSolution, 0);

namespace
{

using constant::mathematical::pi;

IOobject solutionFile(const objectRegistry& mesh)
{
    return IOobject(
        exactSolution::typeName,
        mesh.time().constant(),
        mesh,
        IOobject::MUST_READ,
        IOobject::NO_WRITE,
        false);
}


//- The viscosity, once no entry but the solution's own has been found
scalar checkedViscosity(const dictionary& dict, wordList known)
{
    known.append("solution");
    known.append("nu");
    for (const word& key : dict.toc())
    {
        if (key != "FoamFile" && !known.found(key))
        {
            FatalIOErrorInFunction(dict)
                << "Unknown entry " << key << ". This solution takes "
                << flatOutput(known) << exit(FatalIOError);
        }
    }
    return dict.get<scalar>("nu");
}


class huangShen : public exactSolution
{
    const scalar nu_;

    static vector shape(const vector& x)
    {
        const scalar X = pi * x.x();
        const scalar Y = pi * x.y();
        return vector(sin(2 * Y) * sqr(sin(X)), -sin(2 * X) * sqr(sin(Y)), 0);
    }

public:
    huangShen(const objectRegistry& mesh, const dictionary& dict)
        : exactSolution(mesh),
          nu_(checkedViscosity(dict, wordList()))
    {
    }

    vector U(const vector& x, const scalar t) const override
    {
        return shape(x) * sin(pi * t);
    }

    scalar p(const vector& x, const scalar t) const override
    {
        return cos(pi * x.x()) * sin(pi * x.y()) * sin(pi * t);
    }

    vector potential(const vector& x, const scalar t) const override
    {
        return vector(
            0, 0, sqr(sin(pi * x.x()) * sin(pi * x.y())) * sin(pi * t) / pi);
    }

    vector force(const vector& x, const scalar t) const override
    {
        const scalar sx = sin(pi * x.x());
        const scalar cx = cos(pi * x.x());
        const scalar sy = sin(pi * x.y());
        const scalar cy = cos(pi * x.y());
        const scalar amplitude = sin(pi * t);

        const vector convection =
            4 * pi * sqr(sx * sy) * vector(sx * cx, sy * cy, 0);
        const vector gradp = pi * vector(-sx * sy, cx * cy, 0);
        const vector laplacian = 4 * sqr(pi)
            * vector(sy * cy * (1 - 4 * sqr(sx)),
                     -sx * cx * (1 - 4 * sqr(sy)),
                     0);

        return pi * cos(pi * t) * shape(x) + sqr(amplitude) * convection
            + amplitude * (gradp - nu_ * laplacian);
    }
};


class taylorGreen : public exactSolution
{
    const scalar nu_;
    const scalar k_;
    const vector stream_;

    vector phase(const vector& x, const scalar t) const
    {
        return k_ * (x - t * stream_);
    }

    scalar decay(const scalar t) const
    {
        return exp(-2 * nu_ * sqr(k_) * t);
    }

public:
    taylorGreen(const objectRegistry& mesh, const dictionary& dict)
        : exactSolution(mesh),
          nu_(checkedViscosity(dict, {"wavenumber", "stream"})),
          k_(dict.getOrDefault<scalar>("wavenumber", 1)),
          stream_(dict.getOrDefault<vector>("stream", Zero))
    {
        if (k_ <= 0)
        {
            FatalIOErrorInFunction(dict)
                << "Make wavenumber positive." << exit(FatalIOError);
        }
    }

    vector U(const vector& x, const scalar t) const override
    {
        const vector s = phase(x, t);
        return stream_
            + decay(t)
            * vector(sin(s.x()) * cos(s.y()), -cos(s.x()) * sin(s.y()), 0);
    }

    scalar p(const vector& x, const scalar t) const override
    {
        const vector s = phase(x, t);
        return sqr(decay(t)) * (cos(2 * s.x()) + cos(2 * s.y())) / 4;
    }

    vector potential(const vector& x, const scalar t) const override
    {
        const vector s = phase(x, t);
        return (stream_ ^ x) / 2
            + vector(0, 0, decay(t) * sin(s.x()) * sin(s.y()) / k_);
    }
};


class ethierSteinman : public exactSolution
{
    const scalar nu_;
    const scalar a_;
    const scalar d_;

    scalar component(const scalar x, const scalar y, const scalar z) const
    {
        return exp(a_ * x) * sin(a_ * y + d_ * z)
            + exp(a_ * z) * cos(a_ * x + d_ * y);
    }

public:
    ethierSteinman(const objectRegistry& mesh, const dictionary& dict)
        : exactSolution(mesh),
          nu_(checkedViscosity(dict, {"a", "d"})),
          a_(dict.getOrDefault<scalar>("a", pi / 4)),
          d_(dict.getOrDefault<scalar>("d", pi / 2))
    {
        if (d_ <= 0)
        {
            FatalIOErrorInFunction(dict)
                << "Make d positive." << exit(FatalIOError);
        }
    }

    vector U(const vector& x, const scalar t) const override
    {
        return -a_ * exp(-nu_ * sqr(d_) * t)
            * vector(
                component(x.x(), x.y(), x.z()),
                component(x.y(), x.z(), x.x()),
                component(x.z(), x.x(), x.y()));
    }

    // A Beltrami flow, curl(U) = d U: pressure alone balances convection.
    scalar p(const vector& x, const scalar t) const override
    {
        return -magSqr(U(x, t)) / 2;
    }

    vector potential(const vector& x, const scalar t) const override
    {
        return U(x, t) / d_;
    }
};


exactSolution* readSolution(const objectRegistry& mesh)
{
    const IOdictionary dict(solutionFile(mesh));
    const word name(dict.get<word>("solution"));

    if (name == "huangShen")
    {
        return new huangShen(mesh, dict);
    }
    if (name == "taylorGreen")
    {
        return new taylorGreen(mesh, dict);
    }
    if (name != "ethierSteinman")
    {
        FatalIOErrorInFunction(dict)
            << "Unknown solution " << name
            << ". Choose huangShen, taylorGreen or ethierSteinman."
            << exit(FatalIOError);
    }
    return new ethierSteinman(mesh, dict);
}

} // namespace


exactSolution::exactSolution(const objectRegistry& mesh)
    : regIOobject(IOobject(typeName, mesh.time().constant(), mesh))
{
}


bool exactSolution::named(const objectRegistry& mesh)
{
    return solutionFile(mesh).typeHeaderOk<IOdictionary>(true);
}


const exactSolution& exactSolution::New(const objectRegistry& mesh)
{
    const exactSolution* known = mesh.findObject<exactSolution>(typeName);
    return known ? *known : regIOobject::store(readSolution(mesh));
}


vector exactSolution::force(const vector&, scalar) const
{
    return Zero;
}


bool exactSolution::writeData(Ostream&) const
{
    return true;
}

} // namespace ielm
} // namespace Foam

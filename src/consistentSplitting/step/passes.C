// SPDX-License-Identifier: GPL-3.0-or-later

#include "passes.H"
#include "reductions.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- The strides on this rank of cells that have so many components each.
//  miss(block, first) is to set the residuals of the numbers from first on.
template<label width, class Miss>
stride strideOf(const UList<scalar>& now, const history& past, const Miss& miss)
{
    const scalar* const last = past.level(0).cdata();
    FixedList<scalar, 64 * width> block;
    stride most;
    for (label first = 0; first < now.size(); first += block.size())
    {
        UList<scalar> residuals(
            block.data(), min(block.size(), now.size() - first));
        miss(residuals, first);
        for (label cell = 0; cell < residuals.size(); cell += width)
        {
            stride sum;
            for (label i = cell; i < cell + width; ++i)
            {
                sum.residual += sqr(residuals[i]);
                sum.change += sqr(now[first + i] - last[first + i]);
            }
            most.residual = max(most.residual, sum.residual);
            most.change = max(most.change, sum.change);
        }
    }
    most.residual = sqrt(most.residual);
    most.change = sqrt(most.change);
    return most;
}

void reduceStrides(trial& next)
{
    struct
    {
        stride U, p;
    } both{next.U, next.p};
    reduceEach<maxOp>(both);
    next.U = both.U;
    next.p = both.p;
}

//- U, R and p, end to end. A face that two patches share counts once.
tmp<scalarField> inputOf(
    const flowHistory& past,
    const UList<scalar>& U,
    const surfaceScalarField& R,
    const UList<scalar>& p)
{
    const fvMesh& mesh = R.mesh();
    const scalar step = 1 / past.weights.rate();
    DynamicList<scalar> numbers(U);
    numbers.append(
        scalarField(step * R.primitiveField() / mesh.magSf().primitiveField()));
    for (const fvPatch& patch : mesh.boundary())
    {
        for (label j = 0; patch.coupled() && j < patch.size(); ++j)
        {
            numbers.append(
                sqrt(0.5) * step * R.boundaryField()[patch.index()][j]
                / wholeArea(patch, j));
        }
    }
    numbers.append(p);
    return tmp<scalarField>(new scalarField(std::move(numbers)));
}

//- Call visit(numbers) for all that a pass leaves
template<class Visitor>
void forResults(flow& fluid, trial& next, const Visitor& visit)
{
    for (label part = 0; part <= fluid.mesh.boundary().size(); ++part)
    {
        visit(componentsOf(fluid.U, part));
        visit(componentsOf(fluid.p, part));
        visit(componentsOf(fluid.phi, part));
        visit(componentsOf(*next.R, part));
    }
    if (next.g)
    {
        visit(componentsOf(*next.g, 0));
    }
}

} // namespace


void measureFirstPass(const flow& fluid, const flowHistory& past, trial& next)
{
    const scalar step = fluid.mesh.time().deltaTValue();
    const UList<scalar> U = componentsOf(fluid.U, 0);
    const UList<scalar> p = componentsOf(fluid.p, 0);
    next.U = strideOf<vector::nComponents>(
        U,
        past.U,
        [&](UList<scalar>& block, const label first)
        {
            past.U.history::extrapolate(block, first);
            forAll(block, i)
            {
                block[i] -= U[first + i];
            }
        });


    const scalar* const trend =
        past.trend.valid() ? past.trend->level(0).cdata() : nullptr;
    next.p = strideOf<1>(
        p,
        past.p,
        [&](UList<scalar>& block, const label first)
        {
            past.p.history::extrapolate(block, first);
            forAll(block, i)
            {
                block[i] = p[first + i] - block[i];
                if (trend)
                {
                    const scalar before = step * trend[first + i];
                    block[i] = 2 * sqrt(max(-before * block[i], 0.0));
                }
            }
        });

    // At any step p jumps, by a share of the mesh's error, as a sliding face
    // passes the next
    if (fluid.frame.slides())
    {
        next.p.residual = 0;
    }
    reduceStrides(next);

    if (trend && past.age > 0
        && next.U.change < tuning::unresolvedError * next.statistics.maxSpeed)
    {
        next.U.residual = 0;
    }
}


tmp<scalarField> passInput(
    const flow& fluid, const flowHistory& past, const trial& next)
{
    return inputOf(past, componentsOf(fluid.U, 0), *next.R, fluid.p);
}


tmp<scalarField> extrapolatedInput(const flow& fluid, const flowHistory& past)
{
    scalarField U(vector::nComponents * fluid.U.size());
    scalarField p(fluid.p.size());
    tmp<surfaceScalarField> R = past.R.blank("R");
    past.U.history::extrapolate(U);
    past.p.history::extrapolate(p);
    past.R.extrapolate(R.ref());
    return inputOf(past, U, R(), p);
}


void mixPasses(
    flow& fluid, const flowHistory& past, const scalarField& input, trial& next)
{
    DynamicList<scalar> gathered;
    forResults(
        fluid, next, [&](const UList<scalar>& part) { gathered.append(part); });
    scalarField result;
    result.transfer(gathered);
    scalarField residual(passInput(fluid, past, next) - input);
    const label pStart = residual.size() - fluid.p.size();

    next.passes->mix(result, residual, pStart);

    const scalar* from = result.cdata();
    forResults(
        fluid,
        next,
        [&](UList<scalar> part)
        {
            std::copy_n(from, part.size(), part.data());
            from += part.size();
        });
    fluid.U.setUpToDate();
    fluid.p.setUpToDate();
    fluid.phi.setUpToDate();
    forgetNeighbours(fluid.U);
    forgetNeighbours(fluid.p);

    next.U = strideOf<vector::nComponents>(
        componentsOf(fluid.U, 0),
        past.U,
        [&](UList<scalar>& block, const label first)
        { std::copy_n(&residual[first], block.size(), block.data()); });
    next.p = strideOf<1>(
        fluid.p,
        past.p,
        [&](UList<scalar>& block, const label first) {
            std::copy_n(&residual[pStart + first], block.size(), block.data());
        });
    reduceStrides(next);
}

} // namespace ielm
} // namespace Foam

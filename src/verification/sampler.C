// SPDX-License-Identifier: GPL-3.0-or-later

#include "sampler.H"

namespace Foam
{
namespace ielm
{

namespace
{

typedef List<std::pair<point, scalar>> cubature;

bool wantsMeans(const fvMesh& mesh)
{
    const dictionary* given = mesh.solutionDict().findDict("IELM");
    return given && given->getOrDefault<label>("spatialOrder", 2) == 4;
}

//- The corners of a simplex, drawn in to where their mean is exact for a
//  quadratic
void addSimplex(const pointField& corners, const scalar size, cubature& rule)
{
    const point middle = average(corners);
    for (const point& corner : corners)
    {
        rule.append(
            {middle + (corner - middle) / sqrt(corners.size() + 1.0),
             size / corners.size()});
    }
}

//- Seven points at most with the same mean and spread. For a box that is exact
//  for a cubic.
cubature condensed(const cubature& rule)
{
    scalar size = 0;
    point mean = Zero;
    for (const auto& sample : rule)
    {
        size += sample.second;
        mean += sample.second * sample.first;
    }
    mean /= size;
    symmTensor spread = Zero;
    for (const auto& sample : rule)
    {
        spread += sample.second / size * sqr(sample.first - mean);
    }

    // The columns of Cholesky's factor
    cubature few(1, {mean, 1});
    const scalar least = 1e-12 * tr(spread);
    for (direction i = 0; i < 3; ++i)
    {
        const vector row = tensor(spread).row(i);
        if (row[i] > least)
        {
            const vector arm = row / sqrt(row[i]);
            spread -= sqr(arm);
            few.append({mean + sqrt(1.8) * arm, 1 / 3.6});
            few.append({mean - sqrt(1.8) * arm, 1 / 3.6});
            few[0].second -= 1 / 1.8;
        }
    }
    return few;
}

//- The triangles about a face's centre or, if there is an apex, the tetrahedra
//  over them
void addFace(
    const fvMesh& mesh, const label i, const point* apex, cubature& rule)
{
    const face& f = mesh.faces()[i];
    const point& middle = mesh.faceCentres()[i];
    forAll(f, j)
    {
        pointField corners(List<point>{
            middle, mesh.points()[f[j]], mesh.points()[f.nextLabel(j)]});
        const vector area = (corners[1] - middle) ^ (corners[2] - middle);
        if (apex)
        {
            corners.append(*apex);
        }
        addSimplex(
            corners, apex ? mag(area & (middle - *apex)) : mag(area), rule);
    }
}

} // namespace


sampler sampler::ofCell(const fvMesh& mesh, const label cell)
{
    sampler one;
    const point& centre = mesh.cellCentres()[cell];
    if (!wantsMeans(mesh))
    {
        one.rule_.append({centre, 1});
        return one;
    }
    for (const label face : mesh.cells()[cell])
    {
        addFace(mesh, face, &centre, one.rule_);
    }
    one.rule_ = condensed(one.rule_);
    return one;
}


sampler sampler::ofFace(const fvMesh& mesh, const label face)
{
    sampler one;
    if (!wantsMeans(mesh))
    {
        one.rule_.append({mesh.faceCentres()[face], 1});
        return one;
    }
    addFace(mesh, face, nullptr, one.rule_);
    one.rule_ = condensed(one.rule_);
    return one;
}


List<sampler> sampler::ofCells(const fvMesh& mesh)
{
    List<sampler> all(mesh.nCells());
    forAll(all, cell)
    {
        all[cell] = ofCell(mesh, cell);
    }
    return all;
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

#include "moments.H"

namespace Foam
{
namespace ielm
{

namespace
{

//- Sums the moments of triangles or tetrahedra, about a point near them
class momentSum
{
    const point origin_;
    scalar size_ = 0;
    moments raw_;

public:
    explicit momentSum(const point& origin)
        : origin_(origin)
    {
    }

    //- A simplex with one corner at the origin, and the others here
    template<unsigned nOthers>
    void add(const scalar size, const FixedList<point, nOthers>& others)
    {
        const scalar first = size / (nOthers + 1);
        const scalar second = first / (nOthers + 2);
        const scalar third = second / (nOthers + 3);

        vector sum = Zero;
        symmTensor squares = Zero;
        for (const point& corner : others)
        {
            const vector x = corner - origin_;
            const symmTensor square = sqr(x);
            sum += x;
            squares += square;
            for (direction i = 0; i < 3; ++i)
            {
                raw_.third[i] += (2 * third * x[i]) * square;
            }
        }

        size_ += size;
        raw_.centre += first * sum;
        raw_.second += second * (sqr(sum) + squares);
        for (direction i = 0; i < 3; ++i)
        {
            raw_.third[i] += third
                * (sum[i] * (sqr(sum) + squares)
                   + twoSymm(sum * tensor(squares).row(i)));
        }
    }

    moments central() const
    {
        const vector mean = raw_.centre / size_;
        moments result;
        result.centre = origin_ + mean;
        result.second = raw_.second / size_ - sqr(mean);
        for (direction i = 0; i < 3; ++i)
        {
            result.third[i] = raw_.third[i] / size_
                - mean[i] * (sqr(mean) + result.second)
                - twoSymm(mean * tensor(result.second).row(i));
        }
        return result;
    }
};

//- Call visit(area vector, one corner, the next) for each triangle of a face
template<class Visitor>
void forTriangles(const polyMesh& mesh, const label i, const Visitor& visit)
{
    const face& corners = mesh.faces()[i];
    const point& middle = mesh.faceCentres()[i];
    forAll(corners, j)
    {
        const point& from = mesh.points()[corners[j]];
        const point& to = mesh.points()[corners.nextLabel(j)];
        visit(((from - middle) ^ (to - middle)) / 2, from, to);
    }
}

} // namespace


moments moments::in(const tensor& axes, const point& origin) const
{
    moments local;
    local.centre = axes & (centre - origin);
    local.second = transform(axes, second);
    for (direction j = 0; j < 3; ++j)
    {
        const symmTensor slice = transform(axes, third[j]);
        for (direction i = 0; i < 3; ++i)
        {
            local.third[i] += axes(i, j) * slice;
        }
    }
    return local;
}


moments faceMoments(const polyMesh& mesh, const label face)
{
    momentSum sum(mesh.faceCentres()[face]);
    const vector whole = mesh.faces()[face].areaNormal(mesh.points());
    forTriangles(
        mesh,
        face,
        [&](const vector& area, const point& from, const point& to) {
            sum.add(area & whole, FixedList<point, 2>{from, to});
        });
    return sum.central();
}


moments cellMoments(const polyMesh& mesh, const label cell)
{
    const point& apex = mesh.cellCentres()[cell];
    momentSum sum(apex);
    for (const label face : mesh.cells()[cell])
    {
        const point& middle = mesh.faceCentres()[face];
        const vector height =
            mesh.faceOwner()[face] == cell ? middle - apex : apex - middle;
        forTriangles(
            mesh,
            face,
            [&](const vector& area, const point& from, const point& to) {
                sum.add(area & height, FixedList<point, 3>{middle, from, to});
            });
    }
    return sum.central();
}


tensor twist(const polyMesh& mesh, const label face, const point& centre)
{
    const point& middle = mesh.faceCentres()[face];
    tensor sum = Zero;
    forTriangles(
        mesh,
        face,
        [&](const vector& area, const point& from, const point& to)
        { sum += area * ((middle + from + to) / 3 - centre); });
    return sum;
}

} // namespace ielm
} // namespace Foam

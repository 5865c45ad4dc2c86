// SPDX-License-Identifier: GPL-3.0-or-later

#include "nestedBasis.H"

#include <cmath>

namespace Foam
{
namespace ielm
{

wideScalar dot(const wideVector& a, const wideVector& b)
{
    wideScalar sum = 0;
    for (size_t i = 0; i < a.size(); ++i)
    {
        sum += a[i] * b[i];
    }
    return sum;
}


wideVector whiten(const wideMatrix& L, wideVector v)
{
    for (size_t i = 0; i < v.size(); ++i)
    {
        for (size_t j = 0; j < i; ++j)
        {
            v[i] -= L[i][j] * v[j];
        }
        v[i] /= L[i][i];
    }
    return v;
}


wideMatrix cholesky(const wideMatrix& gram)
{
    wideMatrix L;
    for (const wideVector& row : gram)
    {
        const size_t i = L.size();
        wideVector factor = row;
        factor.resize(i);
        factor = whiten(L, factor);
        factor.push_back(std::sqrt(row[i] - dot(factor, factor)));
        L.push_back(factor);
    }
    return L;
}


bool nestedBasis::add(const wideVector& states, wideVector image)
{
    wideVector v = whiten(L_, states);
    const wideScalar whole = std::sqrt(dot(v, v));

    // Twice is enough to be orthogonal to round-off
    for (int pass = 0; pass < 2; ++pass)
    {
        for (size_t d = 0; d < directions_.size(); ++d)
        {
            const wideScalar part = dot(directions_[d], v);
            for (size_t i = 0; i < v.size(); ++i)
            {
                v[i] -= part * directions_[d][i];
            }
            for (size_t i = 0; i < image.size(); ++i)
            {
                image[i] -= part * images_[d][i];
            }
        }
    }

    // The moments are stored as doubles: less than this is their round-off
    const wideScalar rest = std::sqrt(dot(v, v));
    if (!(rest > 1e-12L * whole))
    {
        return false;
    }

    for (wideScalar& value : v)
    {
        value /= rest;
    }
    for (wideScalar& value : image)
    {
        value /= rest;
    }
    directions_.push_back(v);
    images_.push_back(image);
    return true;
}


wideVector nestedBasis::weights() const
{
    return solveTransposed(L_, directions_.back());
}


wideVector solveTransposed(const wideMatrix& L, wideVector w)
{
    for (size_t i = w.size(); i-- > 0;)
    {
        for (size_t j = i + 1; j < w.size(); ++j)
        {
            w[i] -= L[j][i] * w[j];
        }
        w[i] /= L[i][i];
    }
    return w;
}

} // namespace ielm
} // namespace Foam

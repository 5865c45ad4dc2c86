// SPDX-License-Identifier: GPL-3.0-or-later

#include "denseAlgebra.H"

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

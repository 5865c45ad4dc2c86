// SPDX-License-Identifier: GPL-3.0-or-later

#include "hessenberg.H"

namespace Foam
{
namespace ielm
{

wideComplexList hessenbergValues(const wideMatrix& columns)
{
    // The characteristic polynomials of the leading blocks, in value/scale,
    // which keeps the roots clear of the pole of a growth factor at 1
    const wideScalar scale = 4;
    wideMatrix polynomials(1, wideVector(1, 1));
    for (size_t j = 0; j < columns.size(); ++j)
    {
        wideVector next(j + 2, 0);
        wideScalar chain = 1;
        for (size_t i = j + 1; i-- > 0;)
        {
            for (size_t power = 0; power <= i; ++power)
            {
                next[power] -=
                    chain * columns[j][i] / scale * polynomials[i][power];
            }
            chain *= i ? columns[i - 1][i] / scale : 0;
        }
        for (size_t power = 0; power <= j; ++power)
        {
            next[power + 1] += polynomials[j][power];
        }
        polynomials.push_back(next);
    }

    wideComplexList values = growthFactors(
        wideComplexList(polynomials.back().begin(), polynomials.back().end()));
    for (wideComplex& value : values)
    {
        value = scale * (wideScalar(1) - wideScalar(1) / value);
    }
    return values;
}


wideComplexList hessenbergVector(
    const wideMatrix& columns, const wideComplex& value)
{
    // Each row gives the entry before its diagonal (Hyman's method)
    wideComplexList y(columns.size(), wideScalar(1));
    for (size_t i = y.size() - 1; i > 0; --i)
    {
        wideComplex sum = value * y[i];
        for (size_t j = i; j < y.size(); ++j)
        {
            sum -= columns[j][i] * y[j];
        }
        y[i - 1] = sum / columns[i - 1][i];
    }
    return y;
}

} // namespace ielm
} // namespace Foam

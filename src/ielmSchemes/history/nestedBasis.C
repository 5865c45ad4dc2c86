// SPDX-License-Identifier: GPL-3.0-or-later

#include "nestedBasis.H"

#include <cmath>

namespace Foam
{
namespace ielm
{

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

} // namespace ielm
} // namespace Foam

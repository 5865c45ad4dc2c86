// SPDX-License-Identifier: GPL-3.0-or-later
//
// What stands for a function in a cell or on a face: its value at the centre
// or, if the case has spatialOrder 4, its mean.

#ifndef ielm_sampler_H
#define ielm_sampler_H

#include "fvMesh.H"

namespace Foam
{
namespace ielm
{

class sampler
{
    //- Points and their weights
    List<std::pair<point, scalar>> rule_;

public:
    sampler() = default;

    static sampler ofCell(const fvMesh& mesh, label cell);
    static sampler ofFace(const fvMesh& mesh, label face);

    template<class Function>
    auto operator()(const Function& f) const -> decltype(f(point()))
    {
        decltype(f(point())) sum = Zero;
        for (const auto& sample : rule_)
        {
            sum += sample.second * f(sample.first);
        }
        return sum;
    }

    //- For all cells
    static List<sampler> ofCells(const fvMesh& mesh);
};

} // namespace ielm
} // namespace Foam

#endif

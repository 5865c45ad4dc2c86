// SPDX-License-Identifier: GPL-3.0-or-later

// Where a run's time and iterations go

#ifndef ielm_effort_H
#define ielm_effort_H

#include "scalar.H"

#include <chrono>

namespace Foam
{
namespace ielm
{

struct effort
{
    scalar seconds = 0;
    scalar solves = 0;
    scalar iterations = 0;

    //- Adds its lifetime to the seconds
    class timer
    {
        typedef std::chrono::steady_clock clock;

        effort& account_;
        const clock::time_point start_ = clock::now();

    public:
        explicit timer(effort& account)
            : account_(account)
        {
        }

        timer(const timer&) = delete;
        timer& operator=(const timer&) = delete;

        ~timer()
        {
            account_.seconds +=
                std::chrono::duration<scalar>(clock::now() - start_).count();
        }
    };
};

struct efforts
{
    effort pressure;
    effort velocity;
    effort models;
    effort checks;
    effort steps;
};

} // namespace ielm
} // namespace Foam

#endif

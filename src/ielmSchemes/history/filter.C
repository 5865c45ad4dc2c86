// SPDX-License-Identifier: GPL-3.0-or-later

#include "filter.H"

#include <cmath>

namespace Foam
{
namespace ielm
{

namespace
{

//- Steps, and moments, that differ by less than this fraction are equal
constexpr scalar sameToRoundOff = 1e-10;

wideVector runningSums(const scalarList& p)
{
    wideVector sums = widen(p);
    for (size_t j = 1; j < sums.size(); ++j)
    {
        sums[j] += sums[j - 1];
    }
    return sums;
}

//- The states D^(j+1) x/b(D) of x = t^degree at t = 0, for unit steps
scalarList evenStates(const scalarList& b, const label degree)
{
    // differences[m] = D^m t^degree, from D^m t^q = m (D^(m-1) - D^m) t^(q-1)
    wideVector differences(degree + 1, 0);
    differences[0] = 1;
    for (label q = 1; q <= degree; ++q)
    {
        for (label m = q; m > 0; --m)
        {
            differences[m] = m * (differences[m - 1] - differences[m]);
        }
        differences[0] = 0;
    }

    // Solve b(D) w = Dx from the highest difference down
    wideVector w(degree + b.size(), 0);
    for (label j = degree - 1; j >= 0; --j)
    {
        w[j] = differences[j + 1];
        for (label i = 1; i < b.size(); ++i)
        {
            w[j] -= b[i] * w[j + i];
        }
    }
    w.resize(b.size() - 1);
    return narrow(w);
}

} // namespace


filter::filter(const method& scheme)
    : scheme_(scheme),
      partialSums_(narrow(runningSums(scheme.bD()))),
      moments_(scheme.order(), scalarList(nStates(), Zero)),
      evenMoments_(scheme.order()),
      even_(false),
      lastStep_(0),
      step_(0),
      rate_(0)
{
    forAll(evenMoments_, q)
    {
        evenMoments_[q] = evenStates(scheme.bD(), q + 1);
    }

    // The covariance is the Gram matrix of the responses to an impulse
    const label k = scheme.steps();
    wideMatrix gram(k, wideVector(k, 0));
    wideVector states(nStates(), 0);
    for (label n = 0; n < label(10 * k * memory()); ++n)
    {
        wideVector response = states;
        response.push_back(n == 0 ? 1 : n == 1 ? -1 : 0);
        for (label i = 0; i < k; ++i)
        {
            for (label j = 0; j <= i; ++j)
            {
                gram[i][j] += response[i] * response[j];
            }
        }
        absorb(states, response.back());
    }
    noise_ = cholesky(gram);
}


filter::filter(const method& scheme, const scalar step)
    : filter(scheme)
{
    moments_ = evenMoments_;
    even_ = true;
    lastStep_ = step;
}


scalar filter::memory() const
{
    if (scheme_.hasParameter() || !nStates())
    {
        return max(scheme_.parameter(), 1.0);
    }
    return max(std::pow(partialSums_.last(), 1.0 / nStates()), 1.0);
}


void filter::absorb(wideVector& states, const wideScalar increment) const
{
    wideScalar top = increment;
    for (label j = 0; j < nStates(); ++j)
    {
        top -= partialSums_[j] * states[j];
    }
    top /= partialSums_.last();

    for (label j = nStates() - 1; j >= 0; --j)
    {
        top += states[j];
        states[j] = top;
    }
}


wideMatrix filter::moments(const scalar step) const
{
    wideMatrix result;
    wideScalar scale = 1;
    for (const scalarList& row : moments_)
    {
        scale *= wideScalar(lastStep_) / step;
        result.push_back(widen(row));
        for (wideScalar& value : result.back())
        {
            value *= scale;
        }
    }
    return result;
}


void filter::correct(
    wideVector& weights,
    const wideMatrix& rows,
    const wideVector& targets) const
{
    // The squared noise gain that may be added. With it, an error in the stiff
    // model problem grows no faster than the step does, and only while it
    // does. A quarter of it would stop that too, but costs SIELM 9 its start.
    wideScalar gain = 0;
    for (size_t j = 0; j < weights.size(); ++j)
    {
        wideScalar part = 0;
        for (size_t i = j; i < weights.size(); ++i)
        {
            part += noise_[i][j] * weights[i];
        }
        gain += part * part;
    }
    wideScalar allowance = std::max(gain, wideScalar(1)) / sqr(memory());

    nestedBasis basis(noise_);
    wideVector change(weights.size(), 0);
    for (size_t q = 0; q < rows.size() && allowance > 0; ++q)
    {
        if (!basis.add(rows[q], {targets[q] - dot(weights, rows[q])}))
        {
            break;
        }

        // Beyond the bound, fade out, so that weights vary continuously
        const wideScalar wanted = basis.image()[0];
        const wideScalar taken =
            wanted * wanted > allowance ? allowance / wanted : wanted;
        allowance -= wanted * wanted;

        const wideVector direction = basis.weights();
        for (size_t j = 0; j < change.size(); ++j)
        {
            change[j] += taken * direction[j];
        }
    }

    for (size_t j = 0; j < change.size(); ++j)
    {
        weights[j] += change[j];
    }
}


void filter::weigh(const scalar step)
{
    const bool sameStep = mag(step - lastStep_) < sameToRoundOff * step;
    step_ = sameStep ? lastStep_ : step;

    // The weights for equal steps. The derivative's last is that of Dx^n.
    const label n = nStates();
    const wideVector a = runningSums(scheme_.aD());
    wideVector derivative(n + 1, a[n] / partialSums_[n]);
    wideVector ahead(n);
    for (label j = 0; j < n; ++j)
    {
        derivative[j] = a[j] - derivative[n] * partialSums_[j];
        ahead[j] = wideScalar(scheme_.cD()[j + 1]) - scheme_.bD()[j + 1];
    }

    // The step as the filter sees it, in units of the true one
    wideScalar seen = 1;

    if (!even_ || !sameStep)
    {
        wideMatrix rows = moments(step_);
        const wideMatrix lower(rows.begin(), rows.end() - 1);

        // Reaching less far ahead for a shorter step costs no stability
        wideScalar reach = 1;
        for (size_t q = 0; q < std::min<size_t>(lower.size(), 2); ++q)
        {
            const wideScalar power = std::abs(dot(ahead, lower[q]));
            reach = std::max(reach, q ? std::sqrt(power) / memory() : power);
        }
        for (wideScalar& weight : ahead)
        {
            weight /= reach;
        }
        correct(ahead, lower, wideVector(lower.size(), 1));

        // Dividing by the filtered step is first order and always stable,
        // so it is the correction to that which is bounded
        wideVector slopes;
        for (wideVector& row : rows)
        {
            row.push_back(1);
            slopes.push_back(
                wideScalar(slopes.size() + 1) * dot(derivative, rows[0]));
        }

        // After a sharp drop of the step the filter undershoots. No weights
        // near these serve then, and the step is Euler's.
        seen = slopes[0];
        if (seen < 0.25)
        {
            seen = 1;
            derivative.assign(n + 1, 0);
            derivative[n] = 1;
            for (size_t q = 0; q < slopes.size(); ++q)
            {
                slopes[q] = wideScalar(q + 1);
            }
        }
        correct(derivative, rows, slopes);
    }

    rate_ = scalar(derivative[n] / (seen * step_));
    extrapolation_ = narrow(ahead);
    base_.setSize(n);
    forAll(base_, j)
    {
        base_[j] = scalar(-derivative[j] / derivative[n]);
    }
}


void filter::temper(const scalar share, const bool firstOrder)
{
    for (scalar& weight : extrapolation_)
    {
        weight *= share;
    }
    if (firstOrder)
    {
        rate_ = 1 / step_;
        base_ = 0;
    }
}


void filter::advance()
{
    if (even_ && step_ == lastStep_)
    {
        return;
    }

    wideMatrix rows = moments(step_);
    for (wideVector& row : rows)
    {
        absorb(row, 1);
    }

    // Move t = 0 to the new level: (t - 1)^q by the binomial theorem
    even_ = true;
    for (label q = 1; q <= moments_.size(); ++q)
    {
        wideVector shifted = rows[q - 1];
        wideScalar binomial = 1;
        for (label i = q - 1; i > 0; --i)
        {
            binomial *= -wideScalar(i + 1) / (q - i);
            for (label j = 0; j < nStates(); ++j)
            {
                shifted[j] += binomial * rows[i - 1][j];
            }
        }
        moments_[q - 1] = narrow(shifted);

        const wideVector wanted = whiten(noise_, widen(evenMoments_[q - 1]));
        for (label j = 0; j < nStates(); ++j)
        {
            shifted[j] -= evenMoments_[q - 1][j];
        }
        const wideVector error = whiten(noise_, shifted);
        even_ = even_
            && dot(error, error) <= sqr(sameToRoundOff) * dot(wanted, wanted);
    }

    if (even_)
    {
        moments_ = evenMoments_;
    }
    lastStep_ = step_;
}


List<filter::mode> filter::modesFor(const filter& other) const
{
    const wideMatrix rows = moments(other.lastStep_);
    const label degree = min(moments_.size(), other.moments_.size());

    List<mode> modes;
    nestedBasis basis(noise_);
    for (label q = 0; q < min(degree, nStates()); ++q)
    {
        if (!basis.add(rows[q], widen(other.moments_[q])))
        {
            break;
        }
        const wideVector scaled = whiten(other.noise_, basis.image());
        modes.append(mode{
            narrow(basis.weights()),
            narrow(basis.image()),
            scalar(std::sqrt(dot(scaled, scaled)))});
    }
    return modes;
}


void filter::write(dictionary& dict) const
{
    dict.add("scheme", scheme_.name());
    dict.add("lastStep", lastStep_);
    dict.add("even", word(even_ ? "true" : "false"));
    dict.add("moments", moments_);
}


void filter::read(const dictionary& dict)
{
    const string stored = dict.get<string>("scheme");
    const List<scalarList> moments(dict.get<List<scalarList>>("moments"));

    bool fits = moments.size() == moments_.size();
    for (const scalarList& row : moments)
    {
        fits = fits && row.size() == nStates();
    }
    if (stored != scheme_.name() || !fits)
    {
        FatalIOErrorInFunction(dict)
            << "it is that of " << stored.c_str() << ", not of "
            << scheme_.name().c_str() << exit(FatalIOError);
    }

    moments_ = moments;
    lastStep_ = dict.get<scalar>("lastStep");
    even_ = dict.get<bool>("even");
}

} // namespace ielm
} // namespace Foam

// SPDX-License-Identifier: GPL-3.0-or-later

// The rules for passes and for falling back, and the mixing of passes

#include <gtest/gtest.h>

#include "fallBack.H"
#include "passRule.H"
#include "stepFault.H"
#include "tuning.H"

namespace Foam
{
namespace ielm
{
namespace
{

//- x = 1 + gains x, after so many mixed passes from zero
scalarField mixed(const scalarField& gains, const label nPasses)
{
    mixer passes;
    scalarField x(gains.size(), Zero);
    for (label n = 0; n < nPasses; ++n)
    {
        scalarField result(1 + gains * x);
        scalarField residual(result - x);
        passes.take(result, residual, x.size());
        passes.result(0, x);
    }
    return x;
}


TEST(mixer, solvesALinearMapThatRepetitionWouldBlowUp)
{
    const scalarField gains(scalarList{-6, 0.5, 3, -6, 0.5});
    EXPECT_LT(max(mag(mixed(gains, 4) - 1 / (1 - gains))), 1e-12);
    EXPECT_GT(max(mag(mixed(gains, 3) - 1 / (1 - gains))), 1e-3);
}


TEST(mixer, keepsAFixedPointAndWhatNoPassChanges)
{
    const scalarField gains(scalarList{-2, 0});
    EXPECT_NEAR(mixed(gains, 12)[0], 1.0 / 3, 1e-14);
    EXPECT_EQ(mixed(gains, 12)[1], 1);
}


//- A step that changes p by a tenth of its range
trial afterPass(const label n, const scalar residual)
{
    trial next;
    next.nPasses = n;
    next.statistics.maxSpeed = next.statistics.pressureRange = 1;
    next.p.change = 0.1;
    next.p.residual = residual;
    return next;
}


TEST(passRule, asksMoreOfARepeatedPassThanOfTheFirst)
{
    EXPECT_FALSE(repeats(afterPass(1, 0.03), 1e-6));
    EXPECT_TRUE(repeats(afterPass(1, 0.2), 1e-6));
    EXPECT_TRUE(repeats(afterPass(2, 0.03), 1e-6));
    EXPECT_FALSE(repeats(afterPass(2, 0.003), 1e-6));
}


TEST(passRule, endsWhetherOrNotPassesConverge)
{
    EXPECT_FALSE(repeats(afterPass(100, 0.2), 1e-6));
    EXPECT_FALSE(converged(afterPass(100, 0.2)));
    EXPECT_TRUE(converged(afterPass(100, 0.03)));
}


TEST(passRule, letsNoiseBeInASteadyFlow)
{
    trial next = afterPass(1, 1e-6);
    next.p.change = 5e-7;
    EXPECT_FALSE(repeats(next, 1e-6));
    EXPECT_TRUE(repeats(next, 1e-12));
}


struct faults : testing::Test
{
    //- A sound step at a Courant number of 2, which has had two passes
    trial next = afterPass(2, 0);
    stepSetting setting;

    faults()
    {
        next.statistics.rmsSpeed = next.statistics.meanCourant = 1;
        next.statistics.sqrCrossingRate = 1;
        next.U.change = 0.2;
        setting.step = 2;
        setting.order = 3;
    }

    stepFault found() const
    {
        return faultOf(next, setting);
    }
};


TEST_F(faults, passesMustConvergeUnlessTheFluidRests)
{
    EXPECT_EQ(found(), stepFault::none);
    next.p.residual = 0.2;
    EXPECT_EQ(found(), stepFault::diverges);
    next.statistics.meanCourant = 0;
    EXPECT_EQ(found(), stepFault::none);
}


TEST_F(faults, aFlowThatTurnsRoundIsJudgedByItsFormerSpeed)
{
    next.statistics.maxMismatch = 3;
    EXPECT_EQ(found(), stepFault::departs);
    setting.speedScale = 10;
    EXPECT_EQ(found(), stepFault::none);
}


TEST_F(faults, aMismatchIsLagOnlyInALongStepThatChangesTheFlow)
{
    setting.loop = ownLoop::converges;
    next.statistics.meanMismatch = 0.1;
    EXPECT_EQ(found(), stepFault::lags);
    setting.step = 0.5;
    EXPECT_EQ(found(), stepFault::none);
    setting.step = 2;
    next.U.change = 0;
    EXPECT_EQ(found(), stepFault::none);
}


TEST_F(faults, pisoCuresOnlyAViscousLagInASlowFrame)
{
    next.statistics.meanMismatch = 0.1;
    EXPECT_EQ(found(), stepFault::none);
    next.statistics.viscousRate = 30;
    EXPECT_EQ(found(), stepFault::lags);
    setting.turn = 5;
    EXPECT_EQ(found(), stepFault::none);
    setting.loop = ownLoop::converges;
    EXPECT_EQ(found(), stepFault::lags);
}


TEST_F(faults, anUnstableLoopIsOnlyForPassesThatFail)
{
    setting.loop = ownLoop::unstable;
    next.statistics.maxMismatch = 3;
    EXPECT_EQ(found(), stepFault::none);
    next.p.residual = 0.2;
    EXPECT_EQ(found(), stepFault::diverges);
}


TEST(ownLoop, needsRelaxationWhereViscosityDominates)
{
    EXPECT_EQ(loopOf(2, false, true, 0.5), ownLoop::converges);
    EXPECT_EQ(loopOf(1, false, true, 0.5), ownLoop::stable);
    EXPECT_EQ(loopOf(2, false, true, 5), ownLoop::unstable);
    EXPECT_EQ(loopOf(2, false, false, 5), ownLoop::converges);
    EXPECT_EQ(loopOf(2, false, false, 50), ownLoop::stable);
    EXPECT_EQ(loopOf(2, false, false, 5000), ownLoop::unstable);
    EXPECT_EQ(loopOf(2, true, true, 5000), ownLoop::converges);
    EXPECT_EQ(loopOf(5, false, true, 5000), ownLoop::converges);
}


TEST(ownLoop, settlesIfItsLastCorrectorsDoLittle)
{
    loopMoves moves;
    moves.speed = 1;
    moves.inner = 0.01;
    EXPECT_TRUE(loopSettles(moves, 1, false));
    moves.inner = 0.3;
    EXPECT_FALSE(loopSettles(moves, 1, false));
    EXPECT_TRUE(loopSettles(moves, 100, false));
    EXPECT_TRUE(loopSettles(moves, 1, true));
    moves.outer = 0.3;
    EXPECT_FALSE(loopSettles(moves, 1, true));
    moves.step = 0.9;
    EXPECT_TRUE(loopSettles(moves, 1, false));
    moves.speed = VGREAT;
    EXPECT_FALSE(loopSettles(moves, 1, false));
}


TEST_F(faults, roughnessCountsWhereFallingBackWouldChangeTheScheme)
{
    next.statistics.extrapolationError = 0.2;
    EXPECT_EQ(found(), stepFault::rough);
    next.statistics.maxCourant = 5;
    EXPECT_EQ(found(), stepFault::none);
    next.statistics.maxCourant = 1;
    setting.order = 2;
    EXPECT_EQ(found(), stepFault::none);
}


//- The steps until a return, at a small Courant number
label stay(fallBack& rule)
{
    label n = 0;
    for (; rule.fallen(); ++n)
    {
        rule.review(1);
    }
    return n;
}


TEST(fallBack, followsTheCourantNumberWithoutChatter)
{
    fallBack rule;
    const scalar between =
        (tuning::greatestCourant + tuning::returnCourant) / 2;
    rule.review(between);
    EXPECT_FALSE(rule.fallen());
    rule.review(2 * between);
    for (label n = 0; n < 1000; ++n)
    {
        ASSERT_TRUE(rule.fallen());
        rule.review(between);
    }
    EXPECT_EQ(stay(rule), 1);
}


TEST(fallBack, triesEverMoreRarelyAndForgetsAfterACalm)
{
    fallBack rule;
    rule.fall();
    const label first = stay(rule);
    EXPECT_FALSE(rule.relapsed());
    rule.fall();
    EXPECT_GE(stay(rule), 2 * first);
    EXPECT_TRUE(rule.relapsed());

    for (label n = 0; n < 100000; ++n)
    {
        rule.review(1);
    }
    rule.fall();
    EXPECT_EQ(stay(rule), first);
}


TEST(fallBack, bearsDoubtThatPasses)
{
    fallBack rule;
    for (label n = 0; n < 100; ++n)
    {
        ASSERT_FALSE(rule.despairs(n % 4 > 0));
    }
    label n = 0;
    while (!rule.despairs(true))
    {
        ASSERT_LT(++n, 100);
    }
}

} // namespace
} // namespace ielm
} // namespace Foam

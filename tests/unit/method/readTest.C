// SPDX-License-Identifier: GPL-3.0-or-later

// Reading ddtSchemes entries, and refusing bad ones

#include "samples.H"

#include "dictionary.H"
#include "report.H"

#include <sstream>

using namespace Foam;
using namespace Foam::ielm;

namespace
{

// The way that a solver reads it
method lookUp(const std::string& entry)
{
    IStringStream is("ddtSchemes { default " + entry + "; }");
    is.name() = "fvSchemes";
    const dictionary dict(is);
    return method::read(dict.subDict("ddtSchemes").lookup("default"));
}

bool contains(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

void expectRefused(
    const std::vector<std::string>& entries, const std::string& cure)
{
    FatalIOError.throwExceptions();
    for (const std::string& entry : entries)
    {
        EXPECT_THROW(parse(entry), IOerror) << entry;
        try
        {
            lookUp(entry);
            ADD_FAILURE() << "accepted " << entry;
        }
        catch (const IOerror& refusal)
        {
            EXPECT_PRED2(contains, refusal.message(), cure) << entry;
            EXPECT_PRED2(contains, refusal.ioFileName(), "fvSchemes");
            EXPECT_PRED2(contains, refusal.ioFileName(), "default");
        }
    }
}

std::string typed(const method& m, const int digits, const scalar scale = 1)
{
    std::ostringstream text;
    text.precision(digits);
    text << "IELM";
    for (const scalarList& weights : {m.a(), m.b(), m.c()})
    {
        text << " (";
        for (const scalar weight : weights)
        {
            text << scale * weight << ' ';
        }
        text << ')';
    }
    return text.str();
}

void expectSame(const method& x, const method& y, const scalar tolerance)
{
    EXPECT_EQ(x.order(), y.order());
    expectClose(x.aD(), y.aD(), tolerance);
    expectClose(x.bD(), y.bD(), tolerance);
    expectClose(x.cD(), y.cD(), tolerance);
}

std::string logOf(const std::string& entry)
{
    OStringStream os;
    report(os, parse(entry));
    return os.str();
}

} // namespace

TEST(read, StockNames)
{
    const method euler(lookUp("Euler"));
    EXPECT_EQ(euler.name(), "Euler");
    EXPECT_EQ(euler.order(), 1);
    expectClose(euler.c(), {1.0});

    for (const char* entry :
         {"backward",
          "CrankNicolson",
          "CrankNicolson 0.9",
          "CrankNicolson ocCoeff { type constant; value 0.9; }"})
    {
        EXPECT_EQ(lookUp(entry).name(), "GBDF 2 1") << entry;
    }
}

TEST(read, Parameters)
{
    EXPECT_EQ(lookUp("GBDF 3").name(), "GBDF 3 5.5");
    EXPECT_EQ(lookUp("SIELM 9").name(), "SIELM 9 21.6");
    EXPECT_EQ(lookUp("SIELM 4 2").name(), "SIELM 4 2");
    EXPECT_FALSE(lookUp("SIELM 4").automatic());

    const method m(lookUp("SIELM 6 auto"));
    EXPECT_TRUE(m.automatic());
    EXPECT_EQ(m.parameter(), 13.6);
    EXPECT_TRUE(m.withParameter(2).automatic());
    expectSame(m.withParameter(2), method("SIELM", 6, 2), 0);
}

TEST(read, AfterTheFirstWord)
{
    const dictionary dict(IStringStream("one Euler; two GBDF 4 2.5;")());
    for (const auto& item :
         {std::make_pair("one", 1), std::make_pair("two", 4)})
    {
        Istream& is = dict.lookup(item.first);
        const word family(is);
        EXPECT_EQ(method::read(family, is).order(), item.second);
    }
}

TEST(read, NameRoundTrips)
{
    std::vector<method> methods(randomMethods(1000));
    methods.push_back(parse("Euler"));
    methods.push_back(parse(typed(method("SIELM", 5, 2.3), 9, 0.37)));

    for (const method& m : methods)
    {
        const method again(lookUp(m.name()));
        EXPECT_EQ(again.name(), m.name());
        expectSame(again, m, 0);
    }
}

TEST(read, RefusesOtherSchemes)
{
    expectRefused({"steadyState", "localEuler"}, "does not follow the flow");
    expectRefused({"bounded Euler", "bounded GBDF 3"}, "remove the word");
    expectRefused({"gbdf 3", "CoEuler phi rho 1", "3", ""}, "SIELM k");
}

TEST(read, RefusesBadOrders)
{
    expectRefused(
        {"GBDF", "GBDF 1", "GBDF 6", "GBDF -3", "GBDF 2.5", "GBDF auto"},
        "from 2 to 5");
    expectRefused({"SIELM 0", "SIELM 10", "SIELM 99999999999"}, "from 2 to 9");
}

TEST(read, RefusesBadParameters)
{
    expectRefused(
        {"GBDF 2 0.5",
         "GBDF 2 -1",
         "GBDF 2 1001",
         "GBDF 2 1e300",
         "GBDF 2 nan",
         "GBDF 2 inf",
         "GBDF 2 Auto",
         "GBDF 2 (3)",
         "GBDF 2 \"3\""},
        "above 0.5,");
    expectRefused({"GBDF 3 0.7"}, "above 0.7071");
    expectRefused({"SIELM 9 1", "SIELM 9 1.4537"}, "above 1.4537");
    EXPECT_THROW(parse("GBDF 3 1e999"), IOerror);
}

TEST(read, RefusesTrailingTokens)
{
    expectRefused(
        {"Euler 1",
         "backward 2",
         "GBDF 3 2 1",
         "SIELM 4 auto 3",
         "GBDF 3 5,5",
         "IELM (1) (1) (1) (1)"},
        "remove the rest");
}

TEST(read, ConstructorRefusesToo)
{
    FatalError.throwExceptions();
    EXPECT_THROW(method("BDF", 2, 1), error);
    EXPECT_THROW(method("GBDF", 6, 1), error);
    EXPECT_THROW(method("SIELM", 7, 1), error);
    EXPECT_THROW(method("GBDF", 2, std::nan("")), error);
    EXPECT_THROW(method::certifiedParameter("SIELM", 10), error);
    EXPECT_THROW(parse("IELM (1) (1) (1)").withParameter(2), error);
}

TEST(ownWeights, ArePaddedAndScaled)
{
    for (const char* entry :
         {"IELM (1.5 -0.5) (1) (2 -1)",
          "IELM (3 -1) (2 0) (4 -2)",
          "IELM 2(-3e-20 1e-20) 1(-2e-20) 2(-4e-20 2e-20)"})
    {
        const method m(lookUp(entry));
        EXPECT_EQ(m.family(), "IELM");
        expectSame(m, parse("backward"), 1e-15);
    }
}

TEST(ownWeights, MayHaveASimpleRootOfBOnTheCircle)
{
    const method m(parse("IELM (1) (0.5 0.5) (1.5 -0.5)"));
    EXPECT_EQ(m.order(), 2);
    expectClose(m.a(), {1, 0});
}

TEST(ownWeights, HaveTheOrderOfTheWeakerHalf)
{
    EXPECT_EQ(parse("IELM (1.5 -0.5) (1) (1)").order(), 1);
    EXPECT_EQ(parse("IELM (1) (1) (2 -1)").order(), 1);
    EXPECT_EQ(parse("IELM (1.5001 -0.5001) (1) (2 -1)").order(), 1);

    const method m(parse("IELM (1) (0.5625 0.375 0.0625) (1.5 -0.5)"));
    EXPECT_EQ(m.order(), 2);
    EXPECT_EQ(m.steps(), 3);
    expectClose(m.b(), {0.5625, 0.375, 0.0625});
}

TEST(ownWeights, AreMadeExactFromEightDigits)
{
    const method bdf3(
        parse("IELM (1.8333333 -1.1666667 0.33333333) (1) (3 -3 1)"));
    expectSame(bdf3, method("GBDF", 3, 1), 1e-16);

    for (label k = 2; k <= 5; ++k)
    {
        const method m("SIELM", k, 2.345678912);
        expectSame(parse(typed(m, 8, 1.0 / 7)), m, 1e-4);
    }
}

TEST(ownWeights, ReproduceEveryCertifiedSchemeFromFullDigits)
{
    for (const method& m : certifiedMethods())
    {
        // Their sum of 1 is known to the round-off of the largest weight
        SCOPED_TRACE(m.name());
        expectSame(parse(typed(m, 17)), m, 1e-13 * m.b()[0]);
    }
}

TEST(ownWeights, AreRefusedIfMalformed)
{
    expectRefused(
        {"IELM",
         "IELM (1) (1)",
         "IELM () () ()",
         "IELM 1 1 1",
         "IELM (3/2 -1/2) (1) (2 -1)",
         "IELM (nan) (1) (1)",
         "IELM 2(1) (1) (1)",
         "IELM (1 0 0 0 0 0 0 0 0 0 0 0 0) (1) (1)"},
        "three lists");
}

TEST(ownWeights, AreRefusedIfInconsistent)
{
    expectRefused(
        {"IELM (1) (1) (2)",
         "IELM (1.0001) (1) (1)",
         "IELM (0) (0) (0)",
         "IELM (1 -1) (1 -1) (1 -1)",
         typed(parse("SIELM 9"), 8)},
        "not consistent");
}

TEST(ownWeights, AreRefusedIfUnstable)
{
    expectRefused(
        {"IELM (1 2) (3) (3)",
         "IELM (1 1) (2) (2)",
         "IELM (0 1) (1) (1)",
         "IELM (1 1 1) (3) (3)"},
        "not zero-stable");
    expectRefused(
        {"IELM (3) (1 2) (3)", "IELM (4) (1 2 1) (4)", "IELM (1) (0 1) (1)"},
        "b has a root");
}

TEST(report, WarnsOnceAndOnlyIfUncertified)
{
    const std::string safe(logOf("SIELM 4"));
    EXPECT_PRED2(contains, safe, "SIELM 4 8.3, order 4, intensity 0.7093");
    EXPECT_FALSE(contains(safe, "certified"));

    const std::string unsafe(logOf("GBDF 3 1"));
    EXPECT_PRED2(contains, unsafe, "not certified");
    EXPECT_PRED2(contains, unsafe, "GBDF 3 5.5");
    EXPECT_EQ(unsafe.find("certified"), unsafe.rfind("certified"));
}

TEST(report, NotesCrankNicolson)
{
    EXPECT_PRED2(contains, logOf("CrankNicolson 0.9"), "runs as backward");
    EXPECT_FALSE(contains(logOf("backward"), "CrankNicolson"));
}

// SPDX-License-Identifier: GPL-3.0-or-later

#include "modelForecast.H"
#include "workFields.H"

namespace Foam
{
namespace ielm
{

modelForecast::course::course(volScalarField& values)
    : field(values),
      last(memoryless(), values),
      before(memoryless(), values)
{
    last.level(0) = 0;
    before.level(0) = 0;
}


modelForecast::modelForecast(const flow& fluid)
    : flow_(fluid)
{
}


void modelForecast::hold()
{
    for (label i = courses_.size(); i < flow_.modelScalars().size(); ++i)
    {
        courses_.append(new course(flow_.mesh.lookupObjectRef<volScalarField>(
            flow_.modelScalars()[i])));
    }
}


void modelForecast::predict(const bool moves)
{
    hold();
    starts_.resize(courses_.size());
    const scalar step = moves ? flow_.mesh.time().deltaTValue() : 0;
    forAll(courses_, j)
    {
        volScalarField& field = courses_[j].field;
        const scalarList& last = courses_[j].last.level(0);
        const scalarList& before = courses_[j].before.level(0);

        // Its time derivative is to start from the true values
        field.oldTime();
        field.storeOldTimes();
        field.setUpToDate();
        starts_[j].resize(last.size());
        forNumbers(
            field,
            [&](scalar& x, const label i)
            {
                // Van Albada's mean
                const scalar a = last[i];
                const scalar b = before[i];
                const scalar rate =
                    max(a * b, 0.0) * (a + b) / (a * a + b * b + VSMALL);
                starts_[j][i] = x;
                x += max(step * rate, -mag(x) / 2);
            });
        forgetNeighbours(field);
    }
}


void modelForecast::learn()
{
    const scalar step = flow_.mesh.time().deltaTValue();
    forAll(starts_, j)
    {
        scalarList& last = courses_[j].last.level(0);
        courses_[j].before.level(0) = last;
        forNumbers(
            courses_[j].field,
            [&](const scalar x, const label i)
            { last[i] = (x - starts_[j][i]) / step; });
    }
    starts_.clear();
}


void modelForecast::keep(archive& store)
{
    // Another model starts without a past
    for (const word& name : flow_.modelScalars())
    {
        bool stored = !courses_.empty();
        store.keepOptional("forecast_" + name, stored);
        if (!stored)
        {
            return;
        }
    }
    hold();
    for (course& one : courses_)
    {
        store.keep("flowRate_" + one.field.name(), one.last);
        store.keep("flowRateBefore_" + one.field.name(), one.before);
    }
}

} // namespace ielm
} // namespace Foam

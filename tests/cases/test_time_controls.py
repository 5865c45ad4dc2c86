# SPDX-License-Identifier: GPL-3.0-or-later
"""What sets the step and ends the run, and data that a tolerance must pass."""

import numpy as np
import pytest

import structured
from foamcase import Case, dictionary
from foamcase.output import has_words
from small_flows import (
    CONTROL, SCHEMES, SOLUTION, adjusted, cavity, continued, distance,
    vortices)

UTILITIES = ['"libutilityFunctionObjects.so"']


def as_stock(case, app="pimpleFoam"):
    """The log of a stock solver on a copy, and that copy."""
    stock = case.copy(case.path.with_name(app))
    stock.clean()
    stock.set(SCHEMES, "ddtSchemes/default", "backward")
    return stock.run(app), stock


def table(*rows):
    return {"type": "uniformFixedValue", "uniformValue": "table " +
            dictionary.format_value([(t, (u, 0, 0)) for t, u in rows])}


def recorded(case):
    """Samples of a wave, between which OpenFOAM draws straight lines."""
    folder = case.path / "constant/boundaryData/inlet"
    points = [(0, y, z) for y in (-1, 1) for z in (-1, 1.1)]
    dictionary.save(folder / "points", dictionary.format_value(points))
    for time in np.arange(12) / 10:
        speed = max(np.sin(5 * time - 1), 0.2 * (time > 0.5))
        dictionary.save(folder / f"{time:g}/U",
                        dictionary.format_value([(speed, 0, 0)] * 4))


ROUGH = {
    "smooth ramp": {"U": {"type": "uniformFixedValue", "uniformValue": {
        "type": "scale", "value": (1, 0, 0),
        "scale": {"type": "halfCosineRamp", "start": 0.3, "duration": 0.4}}}},
    "linear ramp": {"U": table((0, 0), (0.3, 0), (0.6, 1))},
    "ramp of p": {"U": "zeroGradient", "p": {
        "type": "uniformFixedValue",
        "uniformValue": "table ((0 0) (0.3 0) (0.6 4))"}},
    "recording": {"U": {"type": "timeVaryingMappedFixedValue",
                        "offset": (0, 0, 0), "setAverage": False}},
    "square wave": {"U": {"type": "uniformFixedValue", "uniformValue": {
        "type": "square", "frequency": 1.6, "amplitude": 0.5,
        "scale": (1, 0, 0), "level": (1, 0, 0)}}},
    "jump at a write": {"U": table((0, 1), (0.5 - 1e-13, 1), (0.5, 2))},
}


def channel(path, U, p="zeroGradient", **setup):
    case = Case.create(
        path, structured.channel(cells=(12, 8)), precise=True,
        U_boundary={"inlet": U, "outlet": "zeroGradient"},
        p_boundary={"inlet": p, "outlet": 0},
        **{"nu": 0.02, "end": 1, "write_interval": 0.5, "ddt": "GBDF 3 auto",
           "control": {"writeControl": "adjustableRunTime"}, **setup})
    recorded(case)
    return case


@pytest.mark.parametrize("ddt", ["backward", "GBDF 3 auto"])
@pytest.mark.parametrize("data", ROUGH)
def test_tolerance_holds_through_kinks_and_jumps(tmp_path, data, ddt):
    tolerance = 1e-3
    case = channel(tmp_path / "a", **ROUGH[data], ddt=ddt,
                   solution={"IELM/tolerance": tolerance})
    fine = channel(tmp_path / "b", **ROUGH[data], ddt="backward", dt=2e-4)
    log = case.run("ielmFoam", timeout=60)
    fine.run("ielmFoam")
    steps = log.summary.computed
    greatest = max(fine.norm(fine.field("U", time)) for time in fine.times)
    miss = case.norm(case.field("U") - fine.field("U")) / greatest
    print(steps, miss)
    assert "Warning" not in log
    # A step stands with twice the tolerance
    assert miss < 2 * tolerance
    # A first-order scheme would need about so many
    assert steps < 1 / tolerance


@pytest.mark.parametrize("data", ["square wave", "jump at a write"])
def test_restart_among_jumps_is_exact(tmp_path, data):
    case = channel(tmp_path / "a", **ROUGH[data],
                   solution={"IELM/tolerance": 1e-3})
    assert case.run("ielmFoam").summary.jumps > 0
    assert distance(continued(case, 0.5), case) < 1e-9


@pytest.mark.parametrize("ranks", [1, 3])
def test_noise_leaves_the_step_to_the_user(tmp_path, ranks):
    case = channel(tmp_path, {
        "type": "turbulentInlet", "referenceField": "uniform (1 0 0)",
        "fluctuationScale": (0.05, 0.05, 0), "alpha": 0.5}, end=3, dt=0.02,
        solution={"IELM/tolerance": 1e-4})
    log = case.run("ielmFoam", ranks=ranks, timeout=60)
    assert len(log.warnings("tolerance", "noise")) == 1
    assert np.median(np.diff(log.times)) == pytest.approx(0.02, rel=0.05)
    assert case.field("U")[:, 0].mean() == pytest.approx(1, rel=0.05)


@pytest.mark.parametrize("solution", [{}, {"IELM/tolerance": 1e-4}])
def test_function_object_sets_the_step(folder, solution):
    case = cavity(folder, ddt="GBDF 3 auto", end=1, solution=solution,
                  control=adjusted(0.05, functions={"step": {
                      "type": "setTimeStep", "libs": UTILITIES,
                      "deltaT": "table ((0 0.02) (1 0.06))"}}))
    log = case.run("ielmFoam")
    assert log.lines("function object", "maxCo")
    assert log.times == pytest.approx(as_stock(case)[0].times)


@pytest.mark.parametrize("ddt, ranks", [
    ("Euler", 1), ("backward", 1), ("GBDF 3 auto", 1), ("SIELM 5", 3)])
@pytest.mark.parametrize("field", ["U", "p"])
def test_stop_on_residuals_comes_when_the_stock_one_does(
        folder, field, ddt, ranks):
    case = cavity(folder, cells=16, ddt=ddt, dt=0.02, end=30, control={
        "functions/stop": {
            "type": "runTimeControl", "libs": UTILITIES, "conditions": {
                "steady": {"type": "equationInitialResidual", "value": 1e-4,
                           "fields": [field], "mode": "minimum"}}}})
    log = case.run("ielmFoam", ranks=ranks, timeout=90)
    # The residual falls by a factor e in a tenth of that time
    assert log.times[-1] == pytest.approx(as_stock(case)[0].times[-1], rel=0.1)
    assert log.times[-1] < 20 and not log.warnings("writeInterval")
    assert case.times[-1] == pytest.approx(log.times[-1])


def test_adjust_time_step_in_a_piso_case_gets_a_notice(folder):
    case = cavity(folder, end=1, dt=0.002, control={
        "adjustTimeStep": True, "maxCo": 0.5, "writeControl": "timeStep",
        "writeInterval": 100})
    log = case.run("ielmFoam")
    assert log.lines("adjustTimeStep", "pisoFoam") and len(log.times) < 100
    assert log.warnings("writeInterval") and case.times == [0]

    case.set(SOLUTION, "PISO", None)
    case.set(CONTROL, "writeInterval", 5)
    log = case.run("ielmFoam")
    assert not log.lines("adjustTimeStep", "pisoFoam")
    assert not log.warnings("writeInterval") and len(case.times) > 1


def test_fixed_step_beyond_the_end_gets_a_warning(folder):
    log = cavity(folder, dt=1, end=0.1).run("ielmFoam")
    assert log.warnings("endTime", "deltaT") and not len(log.times)


def overwriting(case, time, speed):
    """Have a function object put a uniform stream in place of the flow."""
    case.set(CONTROL, "functions/set", {
        "type": "setFlow", "libs": ['"libfieldFunctionObjects.so"'],
        "mode": "function", "velocity": speed, "scale": 1, **time})


@pytest.mark.parametrize("ddt", ["backward", "SIELM 6"])
def test_fields_set_from_outside_begin_a_new_history(folder, ddt):
    case = vortices(folder, ddt=ddt, dt=0.05, end=2)
    overwriting(case, {"timeStart": 0.99, "timeEnd": 1.01}, (0.2, 0.1, 0))
    log = case.run("ielmFoam")
    assert log.summary.overwrites == 1
    assert has_words(log.history.dropped[0], "U")
    assert np.abs(case.field("U") - (0.2, 0.1, 0)).max() < 1e-9


def test_step_grows_although_fields_are_set_in_every_one(folder):
    case = vortices(folder, dt=0.001, end=2, control=adjusted(0.2))
    overwriting(case, {}, (1, 0, 0))
    log = case.run("ielmFoam")
    assert log.summary.overwrites > 1 and len(log.history.dropped) == 1
    assert np.diff(log.times).max() == pytest.approx(0.2 * np.pi / 4, rel=0.1)

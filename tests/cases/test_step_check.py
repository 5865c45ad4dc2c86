# SPDX-License-Identifier: GPL-3.0-or-later
"""Steps that fall back and return, and runs that stop."""

import re
from functools import partial

import numpy as np
import pytest

import drawing
import structured
import tutorial_cases
from foamcase import Case, dictionary, meshes
from judging import judge
from small_flows import (
    CONTROL, FORCES, SCHEMES, SOLUTION, adjusted, assert_let_be,
    assert_refused, cavity, continued, distance, error, unchecked)

RAS_CAVITY = "incompressible/pisoFoam/RAS/cavity"
PLACE = r"at \(\S+ \S+ \S+\), cell \d+"


def channel(path, inlet=(1, 0, 0), outlet=0, **setup):
    usual = {"nu": 0.01, "dt": 0.02, "end": 3, "U": (1, 0, 0),
             "ddt": "GBDF 3 auto"}
    return Case.create(
        path, structured.channel(cells=(24, 8)), p_boundary={"outlet": outlet},
        U_boundary={"inlet": inlet, "outlet": "zeroGradient"},
        **{**usual, **setup})


def copying(path, **setup):
    """The outlet's p copies its cells: a lagged loop with a gain near 1."""
    return channel(path, outlet={"type": "fixedMean", "meanValue": 0}, **setup)


def resisted(path, gain, **setup):
    """A frictionless duct whose outlet has p = R Q, which lags by a step."""
    step, length = 0.05, 3
    resistance = gain * length / step
    case = Case.create(
        path, structured.channel(cells=(12, 2)), dt=step, end=10, nu=1e-6,
        U_boundary={"inlet": "zeroGradient", "outlet": "zeroGradient",
                    "top": "slip", "bottom": "slip"},
        p_boundary={"inlet": resistance, "outlet": {
            "type": "fanPressure", "direction": "out", "p0": "uniform 0",
            "file": '"<constant>/curve"', "outOfBounds": "clamp"}}, **setup)
    dictionary.save(case.path / "constant/curve",
                    f"((0 0) (100 {-100 * resistance}))")
    return case


def run_to(case, end):
    """The summary of the steps from the latest time to this one."""
    case.set(CONTROL, "endTime", end)
    return case.run("ielmFoam").summary


@pytest.mark.parametrize("ddt", ["backward", "GBDF 3 auto", "SIELM 6 auto"])
def test_resistance_gives_its_exact_flux(folder, ddt):
    case = resisted(folder, 1.5, ddt=ddt)
    log = case.run("ielmFoam")
    assert case.field("U")[:, 0] == pytest.approx(1, rel=1e-3)
    assert unchecked(case)[0].field("U")[:, 0] != pytest.approx(1, rel=1e-3)
    assert log.summary.fallbacks == 0 or re.search(PLACE, log.text)
    assert sum(log.summary.orders.values()) == len(log.times) == 200


def test_steps_are_divided_where_even_the_last_value_overshoots(folder):
    case = resisted(folder, 6, ddt="Euler")
    summary = case.run("ielmFoam").summary
    assert summary.pressure_solves > 1.5 * summary.steps
    assert case.field("U")[:, 0] == pytest.approx(1, rel=0.05)
    assert unchecked(case)[0].field("U")[:, 0] != pytest.approx(1, rel=0.05)


def test_switched_off_the_scheme_is_left_to_grow(tmp_path):
    case = copying(tmp_path / "a")
    checked = case.copy(tmp_path / "b")
    second = copying(tmp_path / "c", ddt="backward")
    case.set(SOLUTION, "IELM/fallBack", "off")
    log = case.run("ielmFoam", check=False)
    assert_refused(log, "diverged", "fallBack")

    checked.run("ielmFoam")
    assert second.run("ielmFoam").summary.fallbacks == 0
    assert error(checked, second.field("U")) < 0.002


def test_lasting_trouble_brings_ever_rarer_retries_and_no_jolts(tmp_path):
    """As the time trebles, no more than one try fails."""
    case = copying(tmp_path / "a", end=60, write_interval=2,
                   control={"functions/forces": FORCES})
    broken = case.copy(tmp_path / "b")
    legs = [run_to(broken, end) for end in (2, 6, 20, 60)]
    fallbacks = [leg.fallbacks for leg in legs]
    assert case.run("ielmFoam").summary.fallbacks == sum(fallbacks)
    assert fallbacks[:2] == [1, 1] and max(fallbacks) == 1
    assert sum(3 in leg.orders for leg in legs[1:]) >= 2

    table = case.table("forces", "force.dat")
    drag = table["values"][table["Time"] > 10, 0]
    assert np.abs(np.diff(drag)).max() < 1e-3 * abs(drag[-1])


def test_order_returns_when_the_trouble_has_passed(tmp_path):
    """The lid is too fast for the step, and then slows down."""
    lid = {"type": "uniformFixedValue", "uniformValue":
           "table ((0 (25 0 0)) (3 (25 0 0)) (5 (0.3 0 0)))"}
    case = cavity(tmp_path, cells=12, ddt="GBDF 3 1", nu=0.003, dt=0.1, end=60,
                  precise=False, U_boundary={"top": lid})
    summary = case.run("ielmFoam").summary
    assert summary.orders[3] > 300 and summary.fallbacks > 0
    assert run_to(case, 61).orders == {3: 10}


@pytest.mark.parametrize("ddt", ["Euler", "backward", "GBDF 3 auto"])
def test_kinks_in_the_data_cost_no_order(folder, ddt):
    rows = [(0.6 * n, (1 + 0.3 * (n % 2), 0, 0)) for n in range(11)]
    case = channel(folder, {
        "type": "uniformFixedValue",
        "uniformValue": "table " + dictionary.format_value(rows)},
        ddt=ddt, end=6)
    assert_let_be(case)


def test_fluid_at_rest_under_a_force_is_let_be(folder):
    case = Case.create(
        folder, meshes.box((10, 10)), ddt="GBDF 3 auto", end=3, files={
            "constant/fvOptions": {"weight": {
                "type": "vectorSemiImplicitSource", "selectionMode": "all",
                "volumeMode": "specific",
                "injectionRateSuSp": {"U": "((0 -10 0) 0)"}}}})
    assert "Warning" not in assert_let_be(case)
    assert np.abs(case.field("U")).max() < 1e-6


def test_noise_from_an_inlet_is_found_to_be_the_flows_own(tmp_path):
    case = channel(tmp_path, {
        "type": "turbulentInlet", "referenceField": "uniform (1 0 0)",
        "fluctuationScale": (0.02, 0.02, 0), "alpha": 0.5},
        ddt="backward", end=20)
    assert case.run("ielmFoam").summary.orders[2] > 750
    assert case.field("U", patch="inlet")[:, 0].std() > 1e-3


def test_violent_noise_gets_a_warning_and_whole_steps(tmp_path):
    case = channel(tmp_path, {
        "type": "turbulentInlet", "referenceField": "uniform (1 0 0)",
        "fluctuationScale": (0.3, 0.3, 0), "alpha": 1},
        ddt="backward", end=20)
    log = case.run("ielmFoam")
    assert re.search(PLACE, log.warnings("noise")[0])
    assert log.summary.parts < len(log.times)


@pytest.mark.parametrize("make", [
    lambda path, **setup: copying(path, end=4, write_interval=0.4, **setup),
    lambda path, **setup: resisted(path, 1.5, write_interval=0.5, **setup)])
def test_restart_is_exact_on_every_rung(tmp_path, make):
    case = make(tmp_path / "a", precise=True)
    assert case.run("ielmFoam").summary.fallbacks > 0
    for time in case.times[1:9]:
        assert distance(continued(case, time), case) < 1e-11


def test_three_ranks_fall_back_as_one(tmp_path):
    """The loop would magnify round-off in each part of an accurate start."""
    serial = copying(tmp_path / "a", precise=True,
                     solution={"IELM/start": "cold"})
    parallel = serial.copy(tmp_path / "b")
    logs = (serial.run("ielmFoam"),
            parallel.run("ielmFoam", ranks=3, timeout=90))
    one, three = (log.summary.orders for log in logs)
    assert one == three and len(one) > 1
    assert logs[1].lines("processor 2", "patch")
    assert distance(parallel, serial) < 1e-6


def explosive(path, rate):
    """A source that makes a periodic stream grow for ever."""
    return Case.create(
        path, meshes.box((6, 6), cyclic="xy"), U=(1, 0, 0), dt=0.01, end=100,
        write_interval=1, files={"constant/fvOptions": {"boost": {
            "type": "vectorSemiImplicitSource", "selectionMode": "all",
            "volumeMode": "specific",
            "injectionRateSuSp": {"U": f"((0 0 0) {rate})"}}}})


def singular(path):
    """An inlet whose speed grows without bound as time nears 1."""
    rows = [(1 - 2 ** -n, (2 ** n, 0, 0)) for n in range(22)]
    return channel(path, {
        "type": "uniformFixedValue",
        "uniformValue": "table " + dictionary.format_value(rows)},
        ddt="backward", end=100, control=adjusted(1), schemes={
            "divSchemes/div(phi,U)": "Gauss upwind"})


@pytest.mark.parametrize("make, words, ranks", [
    (partial(explosive, rate=20), "diverged", 1),
    (partial(explosive, rate=60), "grown", 2),
    (singular, "collapsed", 1), (singular, "collapsed", 2)])
def test_growth_that_no_step_cures_stops_the_run(tmp_path, make, words, ranks):
    case = make(tmp_path)
    log = case.run("ielmFoam", ranks=ranks, check=False, timeout=120)
    assert_refused(log, words, "sources")
    assert re.search(PLACE, log.text[log.text.index("FOAM FATAL"):])
    assert "stable" not in log


def creeping(path, step, **setup):
    """Pulsating flow, in which the viscous time of a cell is 0.008."""
    pulse = {"type": "uniformFixedValue", "uniformValue": {
        "type": "sine", "frequency": 0.1, "amplitude": 1, "scale": (1, 0, 0),
        "level": (0, 0, 0)}}
    return channel(path, pulse, U=(0, 0, 0), ddt="backward", nu=2, dt=step,
                   end=12.5, **setup)


def test_steps_too_long_for_a_creeping_flow_are_divided(tmp_path):
    short, long = creeping(tmp_path / "a", 0.02), creeping(tmp_path / "b", 0.5)
    assert_let_be(short)
    log = long.run("ielmFoam")
    assert "Warning" not in log
    assert log.summary.orders == {2: 25}
    assert error(long, short.field("U")) < 0.05
    assert error(unchecked(long)[0], short.field("U")) > 0.05


def test_restart_is_exact_among_divided_steps(tmp_path):
    case = creeping(tmp_path / "a", 0.5, precise=True, write_interval=2.5)
    solves = case.run("ielmFoam").summary.pressure_solves
    assert solves > 2 * unchecked(case)[1].summary.pressure_solves
    for time in case.times[1:4]:
        assert distance(continued(case, time), case) < 1e-11


def test_lag_gets_a_warning_if_steps_may_not_be_divided(tmp_path):
    case = creeping(tmp_path, 0.5, solution={"IELM/fallBack": "off"})
    assert case.run("ielmFoam").warnings("phi", "deltaT")


def test_jump_in_the_inflow_is_redone_once(tmp_path):
    case = channel(tmp_path, {
        "type": "uniformFixedValue", "uniformValue":
        "table ((0 (1 0 0)) (2.01 (1 0 0)) (2.02 (4 0 0)))"},
        ddt="backward", dt=0.05, end=3)
    assert case.run("ielmFoam").summary.rejected == 1


def test_delayed_start_at_a_long_step_is_no_leap(tmp_path):
    case = channel(tmp_path, {
        "type": "uniformFixedValue", "uniformValue":
        "table ((0 (0 0 0)) (2 (0 0 0)) (3 (1 0 0)))"},
        U=(0, 0, 0), ddt="backward", dt=0.5, end=5)
    summary = case.run("ielmFoam").summary
    assert (summary.rejected, summary.fallbacks) == (0, 0)


def test_missing_scheme_of_a_model_is_not_taken_for_divergence(tmp_path):
    case = Case.stock(RAS_CAVITY, tmp_path / "a")
    case.run("blockMesh")
    case.set(SCHEMES, "divSchemes/div(phi,k)", None)
    log = case.run("ielmFoam", check=False)
    assert_refused(log, "div(phi,k)", "fvSchemes")
    assert "diverged" not in log


@pytest.mark.parametrize("ddt, end", [("Euler", 10), ("backward", 4)])
def test_diverged_smoother_of_a_model_is_replaced(tmp_path, ddt, end):
    """Central differences at a long step leave no dominant diagonal."""
    def made(name, solver):
        case = tutorial_cases.level(Case.stock(RAS_CAVITY, tmp_path / name),
                                    "pisoFoam/RAS/cavity")
        case.run("blockMesh")
        case.update(CONTROL, {"deltaT": 0.2, "endTime": 0.2 * end,
                              "writeInterval": end, "writePrecision": 12})
        case.set(SCHEMES, "ddtSchemes/default", ddt)
        for field in "k", "epsilon":
            case.set(SCHEMES, f"divSchemes/div(phi,{field})", "Gauss linear")
            case.set(SOLUTION, f"solvers/{field}", {
                "solver": solver, "smoother": "GaussSeidel",
                "preconditioner": "DILU", "tolerance": 1e-12})
        return case

    smoothed, krylov = made("a", "smoothSolver"), made("b", "PBiCGStab")
    redone, plain = (case.run("ielmFoam") for case in (smoothed, krylov))
    assert re.search("PBiCGStab: +Solving for (k|epsilon),", redone.text)
    assert len(plain.solves("k")) == len(plain.solves("epsilon")) == end
    assert distance(smoothed, krylov, ("U", "k", "nut")) < 1e-4


def test_model_that_goes_unbounded_is_redone_and_stays_positive(tmp_path):
    """The solver gets no relaxation, even if pimpleFoam needs it."""
    trial = drawing.plain(drawing.SEED, 234, "sector")
    outcome = judge(trial, tmp_path, [(SOLUTION, "relaxationFactors", {})],
                    scored=False)
    log = (tmp_path / "ours/log.ielmFoam").read_text()
    # What is left below zero is the linear solver's error.
    steps = [re.findall(r"^bounding omega, min: (\S+)", step, re.M)
             for step in log.split("\nTime = ")]
    assert min(float(value) for step in steps for value in step) < -1
    assert all(float(step[-1]) > -1e-6 for step in steps if len(step) > 1)
    case = Case(tmp_path / "ours")
    assert case.field("omega").max() < 10 * case.field("omega", 0).max()
    assert outcome.apart["U"] < 0.05


def test_impulsive_start_at_a_great_eddy_viscosity_is_divided(tmp_path):
    """In one whole step p would overshoot, and feed k."""
    def made(name, step):
        case = tutorial_cases.level(Case.stock(RAS_CAVITY, tmp_path / name),
                                    "pisoFoam/RAS/cavity")
        case.run("blockMesh")
        case.set("0/k", "internalField", "uniform 0.1")
        case.set("0/epsilon", "internalField", "uniform 0.001")
        case.update(CONTROL, {"deltaT": step, "endTime": 0.05,
                              "writeInterval": round(0.05 / step)})
        return case

    divided, cold, fine = made("a", 0.005), made("b", 0.005), made("c", 5e-5)
    cold.set(SOLUTION, "IELM/start", "cold")
    more, fewer = (case.run("ielmFoam").summary for case in (divided, cold))
    assert more.parts > fewer.parts
    fine.run("pisoFoam")
    assert error(divided, fine.field("U")) < error(cold, fine.field("U"))

# SPDX-License-Identifier: GPL-3.0-or-later
"""Steps that fall back to the case's own algorithm, and runs that stop."""

import re
from functools import partial

import numpy as np
import pytest

from foamcase import Case, dictionary, meshes
from lagged_flows import channel, creeping
from run_kinds import KINDS
from small_flows import (
    CONTROL, FORCES, SCHEMES, SOLUTION, adjusted, assert_refused, cavity,
    continued, distance, error, unchecked)
from test_rotating_frames import srf

PLACE = r"at \(\S+ \S+ \S+\), cell \d+"
RELAXED = {
    "PIMPLE/nOuterCorrectors": 12, "PIMPLE/turbOnFinalIterOnly": False,
    "PIMPLE/residualControl": {"p": {"tolerance": 1e-3, "relTol": 0}},
    "relaxationFactors": {"fields": {"p": 0.5, "pFinal": 1},
                          "equations": {'".*"': 0.8, '".*Final"': 1}}}


def beside_stock(case, app, ddt, ranks=1):
    """Its distance from a stock solver's answer, if it always falls back."""
    case.set(SOLUTION, "PISO" if app == "pimpleFoam" else "PIMPLE", None)
    solvers = {'"pcorr.*"': {"$p": ""}, '"(k|omega)Final"': {"$U": ""}}
    case.update(SOLUTION, {f"solvers/{name}": entry
                           for name, entry in solvers.items()})
    stock = case.copy(f"{case.path}-stock")
    stock.set(SCHEMES, "ddtSchemes/default",
              "Euler" if ddt == "Euler" else "backward")
    stock.run(app)
    case.set(SCHEMES, "ddtSchemes/default", ddt)
    case.set(SOLUTION, "IELM/fallBack", "always")
    summary = case.run("ielmFoam", ranks=ranks, timeout=120).summary
    assert summary.pimple == summary.steps and summary.fallbacks == 0
    assert case.times == stock.times
    return distance(case, stock, ["U", "phi"])


@pytest.mark.parametrize("ddt", ["Euler", "backward"])
@pytest.mark.parametrize("kind", [
    "start", "courant", "rocked", "deforming", "piston", "sliding", "body",
    "MRF", "LES", "RAS", "tetrahedra"])
def test_always_is_pimpleFoam(tmp_path, kind, ddt):
    case = KINDS[kind](tmp_path / "a")
    case.set(SOLUTION, "PIMPLE/nOuterCorrectors", 2)
    assert beside_stock(case, "pimpleFoam", ddt) < 1e-9


@pytest.mark.parametrize("app, entries, ranks", [
    ("pimpleFoam", RELAXED, 1), ("pimpleFoam", RELAXED, 3),
    ("pimpleFoam", {"PIMPLE/consistent": True}, 1),
    ("pimpleFoam", {"PIMPLE/momentumPredictor": False}, 1),
    ("pimpleFoam", {"PIMPLE/nNonOrthogonalCorrectors": 2}, 1),
    ("pisoFoam", {"PISO/nCorrectors": 3}, 1), ("icoFoam", {}, 1)])
def test_always_obeys_the_entries(tmp_path, app, entries, ranks):
    case = cavity(tmp_path / "a", distortion=0.03, dt=0.1, end=2,
                  solution=entries)
    if app == "icoFoam":
        (case.path / "constant/turbulenceProperties").unlink()
    assert beside_stock(case, app, "GBDF 3 auto", ranks) < 1e-9


def test_always_is_SRFPimpleFoam(tmp_path):
    case = srf(tmp_path / "a", dt=0.02, end=0.4)
    case.set(SOLUTION, "PISO", None)
    stock = case.copy(tmp_path / "b")
    stock.run("SRFPimpleFoam")
    case.set(SOLUTION, "IELM/fallBack", "always")
    case.run("ielmFoam")
    assert distance(case, stock, ["Urel", "phi"]) < 1e-9


def surging(path, ddt="GBDF 3 auto", **setup):
    """The Courant number is about 1, then 6, and then 1 again."""
    times = np.linspace(0, 30, 301)
    rows = [(t, (0.3 + 1.4 * np.exp(-((t - 13) / 4) ** 2), 0, 0))
            for t in times]
    return channel(path, {
        "type": "uniformFixedValue",
        "uniformValue": "table " + dictionary.format_value(rows)},
        **{"ddt": ddt, "dt": 0.3, "end": 30, "U": (0.3, 0, 0), "nu": 0.02,
           "solution": {"PISO": None, "PIMPLE/nOuterCorrectors": 3}, **setup})


@pytest.mark.parametrize("ddt, order", [("backward", 2), ("GBDF 3 auto", 3)])
def test_fall_and_return_do_not_jolt_the_forces(tmp_path, ddt, order):
    """The drag's third difference is no greater than pimpleFoam's."""
    control = {"functions/forces": FORCES}
    case = surging(tmp_path / "a", ddt, control=control)
    stock = surging(tmp_path / "b", "backward", control=control)
    summary = case.run("ielmFoam").summary
    stock.run("pimpleFoam")
    assert summary.fallbacks == 1 and 15 < summary.pimple < 50
    assert summary.orders[order] >= summary.steps - summary.pimple
    ours, theirs = (one.table("forces", "force.dat")["values"][15:, 0]
                    for one in (case, stock))
    assert np.abs(ours - theirs).max() < 0.02 * theirs.max()
    assert np.abs(np.diff(ours - theirs)).max() < 0.005 * theirs.max()

    case.set(CONTROL, "endTime", 33)
    last = case.run("ielmFoam").summary
    assert (last.orders, last.pimple) == ({order: 10}, 0)


@pytest.mark.parametrize("ddt", ["Euler", "backward", "GBDF 3 auto"])
def test_restart_is_exact_before_during_and_after_a_fall(tmp_path, ddt):
    case = surging(tmp_path / "a", ddt, precise=True, write_interval=1.5)
    assert case.run("ielmFoam").summary.pimple > 0
    for time in case.times[4:16]:
        assert distance(continued(case, time), case) < 1e-11


def test_three_ranks_fall_back_as_one(tmp_path):
    serial = surging(tmp_path / "a", precise=True)
    parallel = serial.copy(tmp_path / "b")
    one = serial.run("ielmFoam").summary
    three = parallel.run("ielmFoam", ranks=3, timeout=120).summary
    assert one.pimple == three.pimple > 0
    assert distance(parallel, serial) < 1e-6


def test_a_case_needs_no_entry_for_it(tmp_path):
    """It was written for splitting, and pimpleFoam would refuse it."""
    whole = surging(tmp_path / "a", precise=True)
    bare = whole.copy(tmp_path / "b")
    bare.update(SOLUTION, {
        "PIMPLE/nCorrectors": None, "solvers/pFinal": None,
        "solvers/UFinal": None, "solvers/U/solver": "PCG",
        "solvers/U/preconditioner": "DIC"})
    bare.set(SCHEMES, "divSchemes/default", "none")
    for case in whole, bare:
        assert case.run("ielmFoam").summary.pimple > 0
    assert error(bare, whole.field("U")) < 0.01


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
    (partial(explosive, rate=60), "diverged", 2),
    (singular, "collapsed", 1), (singular, "collapsed", 2)])
def test_growth_that_no_step_cures_stops_the_run(tmp_path, make, words, ranks):
    case = make(tmp_path)
    log = case.run("ielmFoam", ranks=ranks, check=False, timeout=120)
    assert_refused(log, words, "sources")
    assert re.search(PLACE, log.text[log.text.index("FOAM FATAL"):])
    assert "stable" not in log


def test_growth_as_a_power_of_time_is_no_divergence(folder):
    """From rest the inflow rises as t^4, at steps that grow."""
    case = channel(folder, {"type": "uniformFixedValue", "uniformValue":
                            "polynomial (((2 0 0) (4 0 0)))"},
                   U=(0, 0, 0), ddt="Euler", dt=0.002, end=1,
                   control=adjusted(2))
    case.run("ielmFoam")
    assert case.field("U")[:, 0].mean() == pytest.approx(2, rel=0.05)


def test_steps_too_long_for_a_creeping_flow_fall_back(tmp_path):
    short = creeping(tmp_path / "a", 0.02)
    long = creeping(tmp_path / "b", 0.5)
    assert short.run("ielmFoam").summary.fallbacks == 0
    assert long.run("ielmFoam").summary.orders == {2: 25}
    assert error(long, short.field("U")) < 0.05
    plain, log = unchecked(long)
    assert error(plain, short.field("U")) > 0.05
    assert log.warnings("phi", "deltaT")


def test_jump_in_the_inflow_costs_no_order(tmp_path):
    case = channel(tmp_path, {
        "type": "uniformFixedValue", "uniformValue":
        "table ((0 (1 0 0)) (2.01 (1 0 0)) (2.02 (4 0 0)))"},
        ddt="backward", dt=0.02, end=3)
    summary = case.run("ielmFoam").summary
    assert (summary.rejected, summary.fallbacks) == (0, 0)


def long_steps(path, mesh, nu, dt, ddt, loop, **shape):
    """A cavity's log, and its distance from a run with short steps."""
    outer, inner = loop
    cells = {"triangles": (8, 8), "tetrahedra": (4, 4, 4), "box": (12, 12)}
    case = Case.create(
        path / "a", getattr(meshes, mesh)(
            cells[mesh], patches={"top": "lid"}, **shape),
        nu=nu, ddt=ddt, dt=dt, end=40 * dt, U_boundary={"lid": (1, 0, 0)},
        control={"writeControl": "runTime", "writeInterval": 40 * dt},
        solution={"PISO": None, "PIMPLE/nOuterCorrectors": outer,
                  "PIMPLE/nCorrectors": inner})
    short = case.copy(path / "b")
    # Viscosity has long made the flow steady by the second time
    end = min(40 * dt, 1 / nu)
    short.update(CONTROL, {"deltaT": end / 2000, "endTime": end,
                           "writeInterval": end})
    short.set(SCHEMES, "ddtSchemes/default", "backward")
    assert short.run("ielmFoam").summary.fallbacks == 0
    return case.run("ielmFoam"), error(case, short.field("U"))


@pytest.mark.parametrize("mesh, nu, dt, ddt, loop", [
    ("triangles", 0.3, 0.025, "backward", (1, 2)),
    ("triangles", 0.03, 0.5, "backward", (2, 1)),
    ("tetrahedra", 0.03, 0.25, "Euler", (1, 2)),
    ("tetrahedra", 0.001, 0.25, "backward", (1, 2)),
    ("box", 0.001, 0.5, "backward", (1, 2)),
    ("box", 0.3, 0.5, "Euler", (2, 1))])
def test_no_fall_to_a_loop_that_is_no_cure(tmp_path, mesh, nu, dt, ddt, loop):
    """On each of these, steps that fall back diverge or end far off."""
    log, miss = long_steps(tmp_path, mesh, nu, dt, ddt, loop)
    assert log.summary.fallbacks == 0 and miss < 0.05


@pytest.mark.parametrize("nu, dt, ddt, loop, shape, raised", [
    (0.3, 0.1, "backward", (1, 1), {"grading": 8}, "nCorrectors 2"),
    (0.03, 0.1, "backward", (2, 2), {"distortion": 0.1},
     "nNonOrthogonalCorrectors 1")])
def test_a_fall_takes_the_correctors_that_it_needs(
        tmp_path, nu, dt, ddt, loop, shape, raised):
    log, miss = long_steps(tmp_path, "box", nu, dt, ddt, loop, **shape)
    assert log.summary.pimple > 0 and miss < 0.1
    assert log.text.count(raised) == 1


@pytest.mark.parametrize("ddt", ["Euler", "backward"])
def test_a_lag_that_hardly_changes_falls_back(tmp_path, ddt):
    """In steps of splitting, thin cells keep U far from its steady state."""
    log, miss = long_steps(tmp_path, "box", 3, 0.25, ddt, (1, 2), grading=8)
    assert log.summary.pimple > 0 and miss < 0.1

# SPDX-License-Identifier: GPL-3.0-or-later
"""Less usual things that pimpleFoam runs, and so must we."""

import os
import re
from pathlib import Path

import numpy as np
import pytest

import structured
from foamcase import Case
from small_flows import (
    CONTROL, SCHEMES, SOLUTION, assert_refused, cavity, continued, distance,
    error, since)

SOLVERS = [
    {"solver": "PCG", "preconditioner": "DIC"},
    {"solver": "GAMG", "smoother": "GaussSeidel", "nCellsInCoarsestLevel": 4},
    {"solver": "PCG", "preconditioner": {
        "preconditioner": "GAMG", "smoother": "DIC"}},
    *({"solver": name} for name in ("CHOLMOD", "BoomerAMG")
      if Path(os.environ["IELM_LIBBIN"], f"libielm{name}.so").exists())]
every_solver = pytest.mark.parametrize(
    "solver", SOLVERS, ids=lambda entries: entries["solver"])


def solve_p_with(case, solver):
    case.set(SOLUTION, "solvers/p",
             {"tolerance": 1e-12, "relTol": 0, **solver})


@pytest.mark.parametrize("table", [
    "ScalarBCs", "VectorBCs", "FvOptions", "TurbulenceModels"])
def test_every_type_of_pimpleFoam_is_there(tmp_path, table):
    ours, theirs = (
        set(re.findall(r"^\s*([A-Za-z]\S*)$", Case(tmp_path).run(
            app, "-list" + table).text, re.M))
        for app in ("ielmFoam", "pimpleFoam"))
    assert len(theirs) > 20 and theirs <= ours


@every_solver
def test_profiling(folder, solver):
    case = cavity(folder, ddt="GBDF 3 auto",
                  control={"profiling": {"active": True}})
    solve_p_with(case, solver)
    case.run("ielmFoam")
    text = (case.folder() / "uniform/profiling").read_text()
    calls = re.search(r'"lduMatrix::solver.p";\s*calls\s+(\d+)', text)
    assert int(calls[1]) >= 10


def test_users_fields_keep_their_names(folder):
    names = ["H", "g", "R", "flux", "K", "J", "Phi", "dampingRate"]
    case = cavity(folder, ddt="GBDF 3 auto", control={"functions": {
        "read": {"type": "readFields", "fields": names,
                 "libs": ['"libfieldFunctionObjects.so"']},
        "write": {"type": "writeObjects", "objects": names,
                  "libs": ['"libutilityFunctionObjects.so"']}}})
    for value, name in enumerate(names, 1):
        case.write_field(name, "[0 0 0 0 0 0 0]", value)
    case.run("ielmFoam")
    for value, name in enumerate(names, 1):
        assert np.all(case.field(name) == value)


def cut(path, kind, wall="zeroGradient", entries={}, **setup):
    """A channel whose two parts meet at a coupled patch."""
    walled = kind == "cyclicACMI"
    mesh = structured.split_channel(
        kind=kind, shift=setup.pop("shift", 0.25 * walled), walled=walled)
    walls = {"foreWall": wall, "aftWall": wall} if walled else {}
    for name in walls:
        mesh.patches[name[:-4]]["nonOverlapPatch"] = name
    mesh.patches["fore"].update(entries)
    case = Case.create(path, mesh, **{
        "precise": True, "dt": 0.02, "end": 0.4, "nu": 0.02,
        "U_boundary": {"inlet": (1, 0, 0), "outlet": "zeroGradient"},
        **setup, "p_boundary": {"outlet": 0, **walls,
                                **setup.get("p_boundary", {})}})
    for name, zero in ("U", "uniform (0 0 0)"), ("p", "uniform 0"):
        case.update(f"0/{name}", {
            f"boundaryField/{side}/value": zero for side in ("fore", "aft")})
    return case


def test_fixed_flux_pressure_on_the_wall_of_an_acmi(tmp_path):
    cases = [cut(tmp_path / wall, "cyclicACMI", wall)
             for wall in ("fixedFluxPressure", "zeroGradient")]
    for case in cases:
        case.run("ielmFoam")
    assert distance(*cases) < 1e-10


def closing_baffle(path, ddt):
    return Case.create(
        path, structured.baffled_channel(), ddt=ddt, dt=0.01, end=1,
        write_interval=0.2, precise=True, nu=0.02, U=(1, 0, 0),
        p_boundary={"outlet": 0}, U_boundary={
            "inlet": (1, 0, 0), "outlet": "zeroGradient", "baffle": {
                "type": "activeBaffleVelocity", "cyclicPatch": "fore",
                "orientation": -1, "openFraction": 0.9, "openingTime": 0.5,
                "maxOpenFractionDelta": 0.1, "value": "uniform (0 0 0)"}})


@pytest.mark.parametrize("ddt", ["backward", "GBDF 3 auto"])
def test_closed_baffle_lets_nothing_through(folder, ddt):
    case = closing_baffle(folder, ddt)
    case.run("ielmFoam")
    assert case.field("phi", 0.2, patch="fore").sum() > 0.05
    assert abs(case.field("phi", patch="fore")).sum() < 1e-4
    assert case.field("phi", patch="outlet").sum() == pytest.approx(1)
    assert distance(continued(case, 0.2), case) < 1e-6


@since(2006)
@pytest.mark.parametrize("ranks", [1, 3])
def test_valve_made_of_an_acmi_opens_and_shuts(folder, ranks):
    case = cut(
        folder, "cyclicACMI", shift=0, end=3, write_interval=1, nu=0.2,
        entries={"scale": "table ((0 0) (0.2 0) (0.6 1) (2 1) (2.4 0))"},
        U_boundary={"inlet": "zeroGradient", "outlet": "zeroGradient"},
        p_boundary={"inlet": 7.2})
    case.run("ielmFoam", ranks=ranks, timeout=90)
    # Poiseuille's flux is 1, and is reached at the rate 2
    assert case.field("phi", 2, patch="inlet").sum() == pytest.approx(
        -0.95, rel=0.05)
    assert abs(case.field("phi", patch="inlet").sum()) < 1e-4
    assert np.abs(case.field("U")).max() < 0.05


def pieces(second="walls"):
    """Two squares that do not touch, and the second alone."""
    def block(start, top, side):
        return structured.box_block(
            np.linspace(start, start + 1, 9), np.linspace(0, 1, 9), top, side)

    return (structured.join(block(0, "lid", "walls"), block(2, "top", second)),
            structured.join(block(2, "top", second)))


@every_solver
@pytest.mark.parametrize("ranks, side", [
    (1, "walls"), (3, "walls"), (1, "open:patch")])
def test_pieces_are_solved_as_if_alone(tmp_path, solver, ranks, side):
    """The defaults are chosen from the whole mesh, so they are fixed here."""
    both, alone = pieces(side)
    opening = {"open": 0} if side != "walls" else {}
    cases = []
    for name, mesh, lid in ("a", both, {"lid": (1, 0, 0)}), ("b", alone, {}):
        cases.append(Case.create(
            tmp_path / name, mesh, precise=True, dt=0.02, end=1,
            U_boundary={"top": (1, 0, 0), **lid,
                        **dict.fromkeys(opening, "zeroGradient")},
            p_boundary=opening, solution={
                "IELM": {"divergenceDamping": 5, "flux": "carried",
                         "convection": "explicit"}}))
    solve_p_with(cases[0], solver)
    closed = cavity(tmp_path / "c", dt=0.02, end=1, solution={
        "IELM": cases[0].get(SOLUTION, "IELM")})
    log = cases[0].run("ielmFoam", ranks=ranks, timeout=90)
    assert log.lines("mesh", "pieces")
    across = np.arange(64).reshape(8, 8).T.ravel()
    for part, case in (across, closed), (slice(64, None), cases[1]):
        case.run("ielmFoam")
        for name in "U", "p":
            assert cases[0].field(name)[part] == pytest.approx(
                case.field(name), abs=1e-7)


def test_pieces_must_each_balance(folder):
    case = Case.create(folder, pieces()[0],
                       U_boundary={"lid": (0, 1, 0), "top": (0, -1, 0)})
    assert_refused(case.run("ielmFoam", check=False), "closed domain")


@pytest.mark.parametrize("ranks", [1, 3])
def test_an_ami_joins_pieces(folder, ranks):
    case = cut(folder, "cyclicAMI")
    log = case.run("ielmFoam", ranks=ranks, timeout=90)
    assert not log.lines("mesh", "pieces")
    assert case.field("phi", patch="outlet").sum() == pytest.approx(1)


def test_empty_time_scheme_is_refused_by_name(folder):
    case = cavity(folder, ddt="")
    log = case.run("ielmFoam", check=False)
    assert_refused(log, "ddtSchemes")
    assert "EOF" not in log


@since(2412)
def test_fused_schemes_are_gauss(folder, tmp_path):
    case, other = (cavity(path, distortion=0.04)
                   for path in (folder, tmp_path / "b"))
    path = case.path / SCHEMES
    path.write_text(path.read_text().replace("Gauss", "fusedGauss"))
    case.set(CONTROL, "libs", ["fusedFiniteVolume"])
    case.run("ielmFoam")
    other.run("ielmFoam")
    assert distance(case, other) < 1e-10


@since(2312)
def test_distributed_preconditioner_on_a_symmetric_matrix(folder, tmp_path):
    case, other = cavity(folder), cavity(tmp_path / "b")
    case.set(SOLUTION, "solvers/U/preconditioner", "distributedDILU")
    assert "distributedDIC" in case.run("ielmFoam", ranks=2, timeout=90)
    other.run("ielmFoam")
    assert error(case, other.field("U")) < 1e-9


def test_bounded_time_scheme_is_the_plain_one(tmp_path):
    plain, bounded = (cavity(tmp_path / str(n), ddt=ddt, end=0.05)
                      for n, ddt in enumerate(("Euler", "bounded Euler")))
    plain.run("ielmFoam")
    assert bounded.run("ielmFoam").lines("bounded", "ddtSchemes")
    assert np.array_equal(bounded.field("U"), plain.field("U"))


def test_source_has_the_first_value_of_its_spline(tmp_path):
    """At the table's very first time, OpenFOAM reads out of bounds."""
    case = cavity(tmp_path, end=0.02, files={"constant/fvOptions": {"shake": {
        "type": "tabulatedAccelerationSource",
        "timeDataFileName": '"<constant>/motion"'}}})
    rows = (f"({t} (({1 + t} 2 0) (0 0 0) (0 0 0)))" for t in range(4))
    (case.path / "constant/motion").write_text(f"({' '.join(rows)})")
    found = case.run("ielmFoam").numbers(
        r"Time = (\S+) accelerations: \(\((\S+) (\S+) ")
    assert found[0, 0] > 0 and found[0, 1:] == pytest.approx([1, 2])

# SPDX-License-Identifier: GPL-3.0-or-later
"""Steps of a turbulence model that fail, and are redone."""

import re

import pytest

import drawing
import tutorial_cases
from foamcase import Case
from judging import judge
from small_flows import (CONTROL, SCHEMES, SOLUTION, assert_refused, distance,
                         error)

RAS_CAVITY = "incompressible/pisoFoam/RAS/cavity"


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

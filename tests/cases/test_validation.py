# SPDX-License-Identifier: GPL-3.0-or-later
"""The validation tutorials' cases, on coarse meshes, against the literature.

A coarse mesh is some percent off, so the limit of two meshes is checked too.
"""

from runpy import run_path

import pytest

import dfg
import tutorial
from foamcase import richardson
from foamcase.case import TUTORIALS


def solve_and_measure(folder, factors, make, measure):
    """Each mesh starts from the answer on the one before."""
    case, values = None, []
    for refine in factors:
        case = make(folder / f"mesh{refine}", refine, case)
        tutorial.prefer_direct(case)
        case.run("ielmFoam")
        values.append(measure(case))
    return values


def check(coarse, fine, exact, tolerance, tolerance_of_limit):
    assert fine == pytest.approx(exact, rel=tolerance)
    assert abs(fine - exact) < abs(coarse - exact) / 2.5
    assert richardson(coarse, fine) == pytest.approx(
        exact, rel=tolerance_of_limit)


def test_steady_cylinder(tmp_path):
    reference = dfg.REFERENCE["2D-1"]
    coarse, fine = solve_and_measure(
        tmp_path, (0.25, 0.5),
        lambda path, refine, last: dfg.make(path, "2D-1", refine, last),
        lambda case: dfg.measure(case, "2D-1"))
    for name, tolerance in (("drag", 0.005), ("pressure drop", 0.03)):
        check(coarse[name], fine[name], reference[name], tolerance, 0.015)
    # The lift is a five-hundredth of the drag.
    check(coarse["lift"], fine["lift"], reference["lift"], 0.1, 0.1)


def test_cavity_at_re_1000(tmp_path):
    cavity = run_path(TUTORIALS / "validation/cavity/run.py")
    coarse, fine = solve_and_measure(
        tmp_path, (0.6, 1.2), cavity["make"], cavity["measure"])
    for name, exact in cavity["REFERENCE"].items():
        check(coarse[name], fine[name], exact, 0.04, 0.005)


def test_inviscid_vortex_loses_a_tenth_of_what_pisofoam_does(tmp_path):
    vortex = run_path(TUTORIALS / "validation/taylorGreen/run.py")
    lost = {}
    for solver in ("ielmFoam", "pisoFoam"):
        case = vortex["make"](tmp_path / solver, refine=0.5,
                              nu=vortex["NO_VISCOSITY"], end=2, divisor=8)
        tutorial.select_solver(case, solver, None)
        case.run(solver)
        energy = vortex["curves"](case)[1]
        lost[solver] = energy[0] - energy[-1]
    assert 0 < lost["ielmFoam"] < lost["pisoFoam"] / 10

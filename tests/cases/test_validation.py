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
from small_flows import known_miss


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


def test_fourth_order_reaches_the_forces_on_a_cylinder(tmp_path):
    errors = []
    for order in 2, 4:
        case = dfg.make(tmp_path / f"order{order}", "2D-1", 0.35)
        tutorial.select_solver(case, "ielmFoam", None, order)
        tutorial.prefer_direct(case)
        case.run("ielmFoam")
        errors.append(dfg.measure(case, "2D-1")["drag"]
                      / dfg.REFERENCE["2D-1"]["drag"] - 1)
    assert abs(errors[1]) < abs(errors[0]) / 2


@pytest.mark.long
def test_turbulent_channel(folder):
    """A mesh this coarse leaves both solvers' friction well short."""
    channel = run_path(TUTORIALS / "validation/channel/run.py")
    found = []
    for solver in "ielmFoam", "pisoFoam":
        case = channel["make"](folder, 0.5, channel["SETTLED"] + 4)
        tutorial.select_solver(case, solver, None)
        case.run(solver)
        found.append(channel["measure"](case))
    # A laminar profile has 1.5
    ours, stock = (
        abs(one.pop("centreline U/bulk")
            / channel["REFERENCE"]["centreline U/bulk"] - 1) for one in found)
    assert ours < min(stock, 0.05)
    assert found[0] == pytest.approx(found[1], rel=0.05)


def test_cavity_at_re_1000(tmp_path):
    cavity = run_path(TUTORIALS / "validation/cavity/run.py")
    coarse, fine = solve_and_measure(
        tmp_path, (0.6, 1.2), cavity["make"], cavity["measure"])
    for name, exact in cavity["REFERENCE"].items():
        check(coarse[name], fine[name], exact, 0.04, 0.005)


def energy_lost(folder, solver, divisor, damped=False):
    """By the inviscid vortex, at a Courant number of 0.5 over the divisor."""
    vortex = run_path(TUTORIALS / "validation/taylorGreen/run.py")
    case = vortex["make"](folder, refine=0.5, nu=vortex["NO_VISCOSITY"], end=2,
                          divisor=divisor)
    if not damped:
        case.set("system/fvSolution", vortex["DAMPING"], None)
    tutorial.select_solver(case, solver, None)
    case.run(solver)
    energy = vortex["curves"](case)[1]
    return energy[0] - energy[-1]


def test_damping_of_one_over_the_step_loses_energy_as_the_step(folder):
    long, short = (energy_lost(folder, "ielmFoam", divisor, damped=True)
                   for divisor in (1, 8))
    assert 0 < short < long / 8
    assert short < energy_lost(folder, "pisoFoam", 8) / 10


@pytest.mark.parametrize("divisor", [1, 8])
def test_default_damping_loses_no_more_energy_than_pisofoam(folder, divisor):
    ours, stock = (energy_lost(folder, solver, divisor)
                   for solver in ("ielmFoam", "pisoFoam"))
    if divisor == 8:
        known_miss(ours / stock, target=1, bound=2.4,
                   cause="the default damping does not rise as the step "
                   "shrinks")
    assert 0 < ours < stock

# SPDX-License-Identifier: GPL-3.0-or-later
"""Whole runs of two DFG benchmarks: seconds against the published values."""

from pathlib import Path
from typing import Any, NamedTuple

import dfg
from flows import CONTROL, SCHEME, SOLUTION
from foamcase import Case, RunError, plotting, print_table
from tutorial import prefer_direct, select_solver

QUANTITIES = ("peak drag", "peak lift", "Strouhal")
# The refinements of the tutorial's mesh, each with the step in ms at
# refinement 1. icoFoam's error in time calls for short steps.
GRIDS: dict[str, list[tuple[float, float]]] = {
    "icoFoam": [(0.5, 1), (0.5, 0.5), (0.7, 0.5)],
    "pimpleFoam": [(0.5, 2), (0.7, 2), (1, 2)],
    "ielmFoam": [(0.5, 2), (0.7, 2), (0.85, 2), (1, 2), (1.4, 2)]}
# The loosest that leave the forces as they are
_SOLVERS = {"solvers/p/tolerance": 1e-5, "solvers/p/smoother": "GaussSeidel",
            'solvers/"U(Final)?"/tolerance': 1e-6}


class Point(NamedTuple):
    """The error is the greatest among the quantities."""

    cells: int
    step: float
    cpu: float
    error: float


def prepared(folder: Path, benchmark: str, solver: str, refine: float,
             step: float) -> Case:
    """A case at rest. The step is as in GRIDS."""
    case = dfg.make(folder / "run", benchmark, refine)
    select_solver(case, solver, SCHEME)
    case.update(SOLUTION, _SOLVERS)
    if solver == "ielmFoam":
        prefer_direct(case)
    else:
        # Without ddtCorr's limiter, which damps the wake
        case.set("system/fvSchemes", "ddtSchemes/default", "backward 0")
    case.set(CONTROL, "deltaT", 1 / round(1000 * refine / step))
    return case


def point(case: Case, benchmark: str) -> Point:
    """Run a case."""
    cpu = case.run(case.get(CONTROL, "application"), timeout=None).cpu
    return Point(len(case.mesh), float(case.get(CONTROL, "deltaT")), cpu, max(
        abs(value / dfg.REFERENCE[benchmark][name] - 1)
        for name, value in dfg.measure(case, benchmark).items()
        if name in QUANTITIES))


def _report(benchmark: str, points: dict[str, list[Point]], axes: Any) -> None:
    print_table(["solver", "cells", "step", "seconds", "error"], [
        [solver, *one[:3], f"{one.error:.2%}"]
        for solver, own in points.items() for one in own],
        f"DFG {benchmark}", digits=3)
    reached = max(min(one.error for one in own) for own in points.values())
    costs = {solver: min(one.cpu for one in own if one.error <= reached)
             for solver, own in points.items()}
    print(f"\nAll reach {reached:.1%}. Speed there over " + ", ".join(
        f"{solver} {cost / costs['ielmFoam']:.1f}"
        for solver, cost in costs.items() if solver != "ielmFoam"))

    for solver, own in points.items():
        axes.loglog([one.cpu for one in own], [100 * one.error for one in own],
                    marker="o", label=solver)
    axes.axhline(100 * reached, **plotting.LEVEL)
    axes.set(xlabel="processor seconds of a whole run", ylabel="error, %",
             title=f"DFG {benchmark}")


def run(folder: Path, results: Path) -> None:
    """Print each run, and the ratios at an error that all have reached."""
    with plotting.figure(results / "accuracy.png", 1, 2) as panels:
        for benchmark, axes in zip(("2D-2", "2D-3"), panels):
            points: dict[str, list[Point]] = {solver: [] for solver in GRIDS}
            for solver, grids in GRIDS.items():
                for grid in grids:
                    try:
                        points[solver].append(point(prepared(
                            folder, benchmark, solver, *grid), benchmark))
                    except RunError:
                        print(f"{solver} fails on {benchmark} at {grid}")
            _report(benchmark, points, axes)

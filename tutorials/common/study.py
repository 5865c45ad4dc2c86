# SPDX-License-Identifier: GPL-3.0-or-later
"""A validation: ielmFoam and a stock solver on a sequence of meshes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any, Callable, Mapping, NamedTuple, Optional, Sequence

from foamcase import Case, print_table, richardson
from tutorial import (SOLVERS, add_order, positive, prefer_direct,
                      run_options, select_solver, slug, solve)

Values = Mapping[str, float]


class Run(NamedTuple):
    """One solver's finished case on one mesh."""

    solver: str
    refine: float
    case: Case
    seconds: float

    @property
    def label(self) -> str:
        """Its name in a figure."""
        return f"{self.solver}, {len(self.case.mesh):,} cells"

    @property
    def style(self) -> str:
        """Its line in a figure: a stock solver's is dashed."""
        return "-" if self.solver == "ielmFoam" else "--"


def options(description: Optional[str], refine: Sequence[float],
            peer: str = "pimpleFoam") -> ArgumentParser:
    """The command line of a validation."""
    parser = run_options(description)
    add_order(parser)
    parser.add_argument(
        "--refine", type=positive, nargs="+", default=refine, metavar="FACTOR",
        help="of the cells along each axis, a mesh each (%(default)s)")
    parser.add_argument(
        "--peer", choices=[*SOLVERS[1:], "none"], default=peer,
        help="the stock solver to run beside ielmFoam (%(default)s)")
    parser.add_argument(
        "--peer-up-to", type=positive, default=float("inf"), metavar="FACTOR",
        help="spare the stock solver the meshes that are finer than this")
    return parser


def solvers(chosen: Namespace) -> list[str]:
    """ielmFoam, and its peer if there is one."""
    return ["ielmFoam"] + [chosen.peer] * (chosen.peer != "none")


def run_all(folder: Path, chosen: Namespace,
            make: Callable[[Path, float, Optional[Case]], Case]) -> list[Run]:
    """Run each solver from coarse to fine.

    make takes a place, a refinement factor and the run on the mesh before.
    """
    runs = []
    for solver in solvers(chosen):
        case = None
        for refine in sorted(set(chosen.refine)):
            if solver != "ielmFoam" and refine > chosen.peer_up_to:
                break
            case = make(folder / slug(solver, f"{refine:g}"), refine, case)
            select_solver(case, solver, chosen.scheme, chosen.order)
            if solver == "ielmFoam":
                prefer_direct(case)
            seconds = solve(case, chosen.ranks).seconds
            runs.append(Run(solver, refine, case, seconds))
    return runs


def compare(values: Values, reference: Values) -> list[str]:
    """Each value with its deviation from the reference."""
    return [f"{values[name]:.5g} ({values[name] / exact - 1:+.2%})"
            for name, exact in reference.items()]


def report(title: str, runs: Sequence[Run], measure: Callable[[Case], Values],
           reference: Values, extrapolate: bool = True) -> None:
    """Print the results, and the second-order limit of the finest two."""
    rows: list[list[Any]] = []
    for solver in dict.fromkeys(run.solver for run in runs):
        own = [run for run in runs if run.solver == solver]
        values = [measure(run.case) for run in own]
        rows += [[solver, len(run.case.mesh), *compare(value, reference),
                  round(run.seconds)] for run, value in zip(own, values)]
        if extrapolate and len(own) > 1:
            ratio = own[-1].refine / own[-2].refine
            limit = {name: richardson(values[-2][name], values[-1][name],
                                      ratio) for name in reference}
            rows.append([solver, "Richardson", *compare(limit, reference), ""])
    rows.append(["reference", "", *map(str, reference.values()), ""])
    print_table(["solver", "cells", *reference, "seconds"], rows, title)

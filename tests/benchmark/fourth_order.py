# SPDX-License-Identifier: GPL-3.0-or-later
"""What spatialOrder 4 costs, and what it saves."""

from pathlib import Path
from typing import Any

import numpy as np

import accuracy
import dfg
import flows
from foamcase import Case, print_table
from whole_runs import timed

SIZES = (96, 96), (192, 192), (24,) * 3, (40,) * 3
WANTED = 0.002
# By order in space: the refinements of the cylinder's mesh, to be tried in
# turn, and the step in ms at refinement 1
LADDERS = {4: ([0.7, 0.85, 1], 1.5), 2: ([2.4, 2.8], 1.5)}
# Order 2 is refined no further once it has taken so many times as long
PATIENCE = 5
# On fine meshes a looser one leaves noise, which makes steps repeat their pass
TOLERANCE = {'solvers/"U(Final)?"/tolerance': 1e-9}
# At the tutorial's end, time 6, the peak lift is still 0.1% short
SETTLED = 8


def _cost(name: str, case: Case) -> list[Any]:
    second, fourth = (timed(case, "ielmFoam", solution={
        "IELM/spatialOrder": order, "IELM/start": "cold"}) for order in (2, 4))
    plain, wide = (np.diff(run.log.execution_times[19:]).mean()
                   for run in (second, fourth))
    set_up = fourth.log.execution_times[0] - second.log.execution_times[0]
    return [name, len(case.mesh), wide / plain, fourth.memory / second.memory,
            set_up / plain, 1e6 * wide / len(case.mesh)]


def costs(folder: Path) -> None:
    """Over order 2, on cavities that differ only in size, and on the wake."""
    rows = [_cost(f"{len(cells)}D, {'distorted' if wave else 'regular'}",
                  flows.cavity(folder / "box", cells, 60, wave))
            for wave in (0, 0.03) for cells in SIZES]
    wake = flows.cylinder(folder / "cylinder")
    wake.set(flows.CONTROL, "endTime", 0.5)
    rows.append(_cost("tutorials/cylinder", wake))
    print_table(["mesh", "cells", "step", "memory", "set-up, in steps",
                 "microseconds a cell and step"], rows,
                "Fourth order in space, over second", digits=3)


def precision(folder: Path) -> None:
    """Refine DFG 2D-2 at each order, until its error is as small as wanted."""
    rows = []
    longest = np.inf
    for order, (refinements, step) in LADDERS.items():
        for refine in refinements:
            case = accuracy.prepared(folder, "2D-2", "ielmFoam", refine, step)
            case.update(flows.SOLUTION,
                        {**TOLERANCE, "IELM/spatialOrder": order})
            dfg.stop_at(case, SETTLED)
            one = accuracy.point(case, "2D-2")
            rows.append([order, *one[:3], f"{one.error:.2%}"])
            if one.error <= WANTED or one.cpu > longest:
                break
        longest = PATIENCE * one.cpu
    print_table(["order", "cells", "step", "seconds", "error"], rows,
                f"DFG 2D-2, to within {WANTED:.1%}", digits=3)

# SPDX-License-Identifier: GPL-3.0-or-later
"""Time error against cost, on the cylinder's wake."""

from pathlib import Path
from typing import Any, Mapping, Optional

import numpy as np

from foamcase import Case, plotting, print_table
from foamcase.arrays import Floats
from timing import prepared, timed

SPAN, TARGET = 0.16, 1e-3
DIRECT = {"solvers/p/solver": "CHOLMOD"}


def curve(flow: Case, solver: str, steps: list[float], scheme: Optional[str],
          solution: Mapping[str, Any]) -> tuple[Floats, Floats]:
    """Seconds and errors for all but the last of some halving steps.

    The solvers tend to different answers on one mesh, so each is measured
    against its own limit, which its last three steps give by extrapolation.
    The error is the greatest in any cell, over the mean inflow speed of 1.
    """
    fields, seconds = [], []
    for step in steps:
        count = round(SPAN / step)
        run = timed(prepared(flow, solver, count, scheme, solution, step))
        fields.append(run.case.field("U"))
        seconds.append(count * run.step)

    before, last = np.diff(fields[-3:], axis=0)
    ratio = max(float(np.linalg.norm(before) / np.linalg.norm(last)), 2)
    errors = np.linalg.norm(fields - (fields[-1] + last / (ratio - 1)), axis=2)
    return np.array(seconds[:-1]), errors.max(1)[:-1]


def time_to_target(seconds: Floats, errors: Floats) -> tuple[float, str]:
    """The cost of the target error, and how it was found."""
    if errors[0] <= TARGET:
        return seconds[0], "longest step run"
    i = min(int((errors > TARGET).sum()), len(errors) - 1)
    slope, level = np.polyfit(np.log(errors[i - 1:i + 1]),
                              np.log(seconds[i - 1:i + 1]), 1)
    return (np.exp(level + slope * np.log(TARGET)),
            "extrapolated" if errors[i] > TARGET else "interpolated")


def run(flow: Case, scheme: str, results: Path) -> None:
    """Print the time to an error of 1e-3, and draw the curves."""
    ours = [0.004 / 2 ** n for n in range(6)]
    theirs = [0.002 / 2 ** n for n in range(4)]
    curves = {
        "icoFoam": curve(flow, "icoFoam", theirs, None, {}),
        "pisoFoam": curve(flow, "pisoFoam", theirs, None, {}),
        "pimpleFoam": curve(flow, "pimpleFoam", theirs, None, {}),
        "ielmFoam": curve(flow, "ielmFoam", ours, scheme, {}),
        "ielmFoam, CHOLMOD": curve(flow, "ielmFoam", ours, scheme, DIRECT)}

    costs = {name: time_to_target(*data) for name, data in curves.items()}
    best = min(cost for name, (cost, _) in costs.items() if "ielm" not in name)
    print_table(
        ["solver", "errors as the step halves", "seconds to 1e-3", "",
         "best stock solver over this"],
        [[name, " ".join(f"{e:.1e}" for e in curves[name][1]), cost, how,
          best / cost] for name, (cost, how) in costs.items()],
        f"Cylinder, {SPAN} s of flow; steps from {theirs[0]} (stock) and "
        f"{ours[0]} ({scheme})", digits=3)

    path = results / "precision.png"
    with plotting.figure(path, size=(5.5, 3.6)) as (axes,):
        for name, data in curves.items():
            axes.loglog(*data, marker="o", label=name)
        axes.axhline(TARGET, **plotting.LEVEL)
        axes.set(xlabel=f"seconds of computing for {SPAN} s of flow",
                 ylabel="greatest time error of U", title="Cylinder wake")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Example 2 over many periods: the norms of the vorticity stay bounded."""

from pathlib import Path
from typing import Any

import numpy as np

from examples import example2
from foamcase import plotting, print_table
from foamcase.arrays import Floats
from tutorial import solve

ORDERS = range(4, 10)
STEP = 0.01
PERIOD = 2
# The exact norms are these times |sin(pi t)|.
NORMS = {"vorticity": ("L2 norm", np.sqrt(8) * np.pi),
         "gradVorticity": ("H1 seminorm", np.sqrt(48) * np.pi ** 2)}


def draw(path: Path, tables: dict[str, dict[str, Floats]], end: int) -> None:
    """The last scheme's norm, and every scheme's peaks from close by."""
    label, height = NORMS["vorticity"]
    with plotting.figure(path, 1, 2) as (whole, peaks):
        for scheme, table in tables.items():
            t, norm = table["Time"], table["vorticity"]
            ends = np.arange(PERIOD, end + 1, PERIOD)
            highest = np.array(
                [norm[(last - PERIOD < t) & (t <= last)].max()
                 for last in ends])
            peaks.plot(ends, 100 * (highest / height - 1), marker=".",
                       label=scheme)
        whole.plot(t, norm, color="grey", linewidth=0.8, label=scheme)
        whole.axhline(height, label="exact peak", **plotting.LEVEL)
        whole.set(xlabel="time", ylabel=f"{label} of the vorticity",
                  title="The whole run")
        peaks.set(xlabel="time", ylabel="distance from the exact peak, %",
                  title="The peak of each period, magnified")


def run(folder: Path, results: Path, quick: bool) -> None:
    """Print the peaks of the first and last periods, and draw them all."""
    cells, end = (16, 10) if quick else (32, 50)
    rows: list[list[Any]] = []
    tables = {}
    for scheme in (f"SIELM {k}" for k in ORDERS):
        case = example2(folder, scheme, STEP, cells, end=end)
        solve(case)
        table = tables[scheme] = case.table("norms")
        t = table["Time"]
        rows.append([scheme])
        for norm in (table[key] for key in NORMS):
            rows[-1] += [norm[t <= PERIOD].max(), norm[t > end - PERIOD].max(),
                         norm[-1]]
    draw(results / "longTime.png", tables, end)

    rows.append(["exact"])
    header = ["scheme"]
    for label, height in NORMS.values():
        rows[-1] += [height, height, 0]
        header += [f"{label}: first peak", "last peak", f"at t = {end}"]
    print_table(header, rows, f"Example 2: vorticity up to t = {end}, "
                f"{cells}^2 cells, step {STEP}")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Example 2 over many periods: the norms of the vorticity stay bounded."""

from pathlib import Path
from typing import Any

import numpy as np

from examples import example2
from foamcase import plotting, print_table
from tutorial import solve

ORDERS = range(4, 10)
STEP = 0.01
# The exact norms are these times |sin(pi t)|.
NORMS = {"vorticity": ("L2 norm", np.sqrt(8) * np.pi),
         "gradVorticity": ("H1 seminorm", np.sqrt(48) * np.pi ** 2)}


def run(folder: Path, results: Path, quick: bool) -> None:
    """Print the peaks of the first and last periods, and draw both norms."""
    cells, end = (16, 10) if quick else (32, 50)
    rows: list[list[Any]] = []
    with plotting.figure(results / "longTime.png", 3, 2, (6, 2.4)) as panels:
        for axes, k in zip(panels, ORDERS):
            case = example2(folder, f"SIELM {k}", STEP, cells, end=end)
            solve(case)
            table = case.table("norms")
            t = table["Time"]
            rows.append([f"SIELM {k}"])
            for key, (label, _) in NORMS.items():
                norm = table[key]
                rows[-1] += [norm[t <= 2].max(), norm[t > end - 2].max(),
                             norm[-1]]
                axes.semilogy(t, norm, linewidth=0.7, label=label)
            axes.set(title=f"SIELM {k}", xlabel="time", ylabel="vorticity",
                     ylim=(1e-3, 1e4))

    rows.append(["exact"])
    header = ["scheme"]
    for label, height in NORMS.values():
        rows[-1] += [height, height, 0]
        header += [f"{label}: first peak", "last peak", f"at t = {end}"]
    print_table(header, rows, f"Example 2: vorticity up to t = {end}, "
                f"{cells}^2 cells, step {STEP}")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Example 1 with convection: the energy, and the vorticity at three times."""

from pathlib import Path
from typing import Any

import numpy as np

from examples import energy, example1, gradient
from foamcase import Case, plotting, print_table
from study import compare
from tutorial import solve

SCHEMES = ["SIELM 3 3", "SIELM 3 5.6", "SIELM 4 6", "SIELM 4 8.3"]
SPECTRAL = {1: 0.593937, 2: 0.360843, 5: 0.086294}
# The same for all times, so that the decay shows.
LEVELS = np.arange(-12.5, 13)


def draw_vorticity(axes: Any, case: Case, time: float) -> None:
    slope = gradient(case.field("U", time))
    vorticity = slope[..., 0, 1] - slope[..., 1, 0]
    x = case.mesh.centres[:len(vorticity), 0]
    filled = axes.contourf(x, x, vorticity, LEVELS, cmap="RdBu_r",
                           extend="both")
    axes.figure.colorbar(filled, ax=axes, ticks=range(-12, 13, 4))
    axes.set(title=f"Vorticity at t = {time}", aspect=1, xlabel="x",
             ylabel="y")
    axes.grid(False)


def run(folder: Path, results: Path, quick: bool) -> None:
    """The schemes side by side on a coarse mesh, and one on a fine mesh."""
    coarse, middle, fine = (32, 48, 64) if quick else (64, 96, 160)

    def solved(scheme: str, convection: str, cells: int, order: int,
               end: float) -> Case:
        # A Courant number near 0.2, the reach of the certified schemes.
        step = 0.01 / np.ceil(cells / (40 if order == 2 else 30))
        case = example1(folder / f"to{end}", scheme, step, cells, end=end,
                        convection=convection, write_interval=min(end, 1),
                        spatial_order=order)
        solve(case)
        return case

    runs = [*((scheme, "explicit", coarse, 2) for scheme in SCHEMES),
            ("GBDF 3 6", "extrapolated", coarse, 2),
            (SCHEMES[1], "explicit", coarse, 4),
            (SCHEMES[1], "explicit", middle, 4),
            (SCHEMES[1], "explicit", fine, 2)]
    cases = [solved(*choice, 5) for choice in runs]
    reference = {f"E({t})/E(0)": value for t, value in SPECTRAL.items()}

    rows: list[list[Any]] = []
    with plotting.figure(results / "navierStokes.png", 2, 2) as panels:
        for (scheme, convection, cells, order), case in zip(runs, cases):
            t, ratio = energy(case)
            values = dict(zip(reference, np.interp(list(SPECTRAL), t, ratio)))
            rows.append([scheme, convection, f"{cells}^2", order,
                         *compare(values, reference)])
            # The other schemes' lines would lie on top of this one's.
            if scheme == SCHEMES[1] and order == 2:
                panels[0].plot(t, ratio, "-" if cells == fine else "--",
                               label=f"{cells}² cells")
        panels[0].plot(*zip(*SPECTRAL.items()), label="spectral",
                       **plotting.REFERENCE)
        panels[0].set(xlabel="time", ylabel="E(t)/E(0)",
                      title=f"Energy with {SCHEMES[1]}")
        draw_vorticity(panels[1], solved(*runs[-1], 0.01), 0.01)
        draw_vorticity(panels[2], cases[-1], 3)
        draw_vorticity(panels[3], cases[-1], 5)

    rows.append(["spectral", "", "", "", *map(str, SPECTRAL.values())])
    print_table(["scheme", "convection", "cells", "in space", *reference],
                rows, "Example 1, Navier-Stokes")

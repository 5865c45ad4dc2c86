# SPDX-License-Identifier: GPL-3.0-or-later
"""Example 1 without convection: which parameters are stable at step 0.01."""

from pathlib import Path

import numpy as np

from examples import energy, example1, survives
from foamcase import plotting, print_table
from tutorial import solve

# For each parameter, whether the paper reports it as stable.
PAPER: dict[str, dict[float, bool]] = {
    "GBDF 3": {1: False, 2: False, 4: True, 5: True, 6: True},
    "GBDF 4": {1: False, 2: False, 6: False, 8: False, 9: True},
    "SIELM 3": {1: False, 2: True, 5.6: True},
    "SIELM 4": {2: False, 6: True, 8.3: True},
}
SPECTRAL = {1: 0.595294, 2: 0.358913, 5: 0.083621}
STEP = 0.01
# The instability lives in cells so thin that nu dt/h^2 is far above 1.
GRADING = 300


def run(folder: Path, results: Path, quick: bool) -> None:
    """Print each scheme's fate, and draw its energy."""
    cells, end = (32, 2) if quick else (64, 5)
    fine = example1(folder, "SIELM 3", STEP / 4, cells, end, GRADING, "none")
    solve(fine)
    fine_t, fine_energy = energy(fine)

    rows = []
    with plotting.figure(results / "stokes.png", 2, 2) as panels:
        for axes, (family, parameters) in zip(panels, PAPER.items()):
            for parameter, stable in parameters.items():
                scheme = f"{family} {parameter}"
                case = example1(folder, scheme, STEP, cells, end, GRADING,
                                "none")
                finished = survives(case)
                t, ratio = energy(case)
                # Stokes flow can only lose energy.
                rising = t[1:][np.diff(ratio) > 0]
                fate = "decays" if finished else f"stopped at t = {t[-1]:.2f}"
                if len(rising):
                    fate = f"grows from t = {rising[0]:.2f}"
                rows.append([scheme, "stable" if stable else "unstable", fate,
                             ratio[-1] if finished else None])
                axes.plot(t, ratio, label=scheme)
            marks = slice(None, None, len(fine_t) // 10)
            axes.plot(fine_t[marks], fine_energy[marks],
                      label=f"step {STEP / 4}", **plotting.REFERENCE)
            axes.set(xlabel="time", ylabel="E(t)/E(0)", ylim=(0, 1.3))

    rows += [[f"SIELM 3, step {STEP / 4}", "", "", fine_energy[-1]],
             ["spectral", "", "", SPECTRAL[end]]]
    wall = 2 * (fine.mesh.centres[0, 0] + 1)
    print_table(["scheme", "the paper", "energy here", f"E({end})/E(0)"], rows,
                f"Example 1, Stokes: {cells}^2 graded cells, step {STEP}, "
                f"nu dt/h^2 = {0.005 * STEP / wall ** 2:.0f} at the wall")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Example 1 without convection: which parameters are stable at step 0.01."""

from pathlib import Path
from typing import Any

import numpy as np

from examples import attempt, energy, example1
from foamcase import Case, Log, plotting, print_table
from tutorial import solve

# For each parameter, whether the paper reports it as stable.
PAPER: dict[str, dict[float, bool]] = {
    "GBDF 3": {1: False, 2: False, 4: True, 5: True, 6: True},
    "GBDF 4": {1: False, 2: False, 6: False, 8: False, 9: True},
    "SIELM 3": {1: False, 2: True, 5.6: True},
    "SIELM 4": {2: False, 6: True, 8.3: True},
}
SPECTRAL = {2: 0.358913, 5: 0.083621}
STEP = 0.01
# The instability lives in cells so thin that nu dt/h^2 is far above 1.
GRADING = 300
# How far a run goes on if it was predicted to grow, but has not yet.
LATE = 80


def continued(case: Case) -> str:
    """The fate of a run that is taken further than the paper's."""
    case.update("system/controlDict", {"endTime": LATE, "writeInterval": LATE})
    return observed(case, attempt(case))


def observed(case: Case, log: Log) -> str:
    """Stokes flow can only lose energy, so any gain is an instability."""
    t, ratio = energy(case)
    rising = t[1:][np.diff(ratio) > 0]
    if len(rising):
        return f"grows from t = {rising[0]:.2f}"
    return f"stopped at t = {t[-1]:.2f}" if log.code else "decays"


def run(folder: Path, results: Path, quick: bool) -> None:
    """Print each scheme's fate, and draw its energy."""
    cells, end = (32, 2) if quick else (64, 5)

    def stokes(scheme: str, step: float) -> Case:
        return example1(folder, scheme, step, cells, GRADING, "none", end=end)

    fine = stokes("SIELM 3", STEP / 4)
    solve(fine)
    fine_t, fine_energy = energy(fine)

    rows: list[list[Any]] = []
    radii: list[float] = []
    with plotting.figure(results / "stokes.png", 2, 2) as panels:
        for axes, (family, parameters) in zip(panels, PAPER.items()):
            for parameter, stable in parameters.items():
                scheme = f"{family} {parameter}"
                case = stokes(scheme, STEP)
                log = attempt(case)
                radii.extend(log.numbers(r"Stokes pressure radius (\S+),"))
                t, ratio = energy(case)
                fate = observed(case, log)
                # The solver's stability check, from before the first step.
                growth = log.numbers(r"mode grows by (\S+)% a step")
                pending = len(growth) and fate == "decays" and not quick
                rows.append([
                    scheme, "stable" if stable else "unstable",
                    f"+{growth[0]:.2g}% a step" if len(growth) else "stable",
                    fate, ratio[-1] if fate == "decays" else None,
                    continued(case) if pending else None])
                axes.plot(t, ratio, label=scheme)
            marks = slice(None, None, len(fine_t) // 10)
            axes.plot(fine_t[marks], fine_energy[marks],
                      label=f"step {STEP / 4}", **plotting.REFERENCE)
            axes.set(xlabel="time", ylabel="E(t)/E(0)", ylim=(0, 1.3))

    rows += [[f"SIELM 3, step {STEP / 4}", "", "", "", fine_energy[-1], ""],
             ["spectral", "", "", "", SPECTRAL[end], ""]]
    wall = 2 * (fine.mesh.centres[0, 0] + 1)
    print_table(
        ["scheme", "the paper", "predicted", f"energy to t = {end}",
         f"E({end})/E(0)", f"continued to t = {LATE}"], rows,
        f"Example 1, Stokes: {cells}^2 graded cells, step {STEP}, "
        f"nu dt/h^2 = {0.005 * STEP / wall ** 2:.0f} at the wall, "
        f"Stokes pressure radius {max(radii):.3f}")

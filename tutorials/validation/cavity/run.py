# SPDX-License-Identifier: GPL-3.0-or-later
"""The steady lid-driven cavity at Re 1000, on a sequence of meshes."""

from pathlib import Path
from typing import Optional

import numpy as np

import study
import tutorial
from foamcase import Case, meshes, peak, plotting
from foamcase.arrays import Floats

HERE = Path(__file__).resolve().parent
REFERENCE = {"u min": -0.3885698, "v max": 0.3769447, "v min": -0.5270771}
CELLS = 40


def make(path: Path, refine: float, coarser: Optional[Case]) -> Case:
    """An even number of cells, so that each centreline runs along faces."""
    n = 2 * max(round(CELLS * refine / 2), 2)
    case = Case.create(
        path, meshes.box((n, n), grading=8, patches={"top": "lid"}),
        nu=0.001, dt=1.5 / n, end=45 if coarser else 120,
        U_boundary={"lid": (1, 0, 0)}, solution=tutorial.MULTIGRID)
    if coarser:
        case.map_from(coarser)
    return case


def centrelines(case: Case) -> tuple[Floats, Floats, Floats]:
    """Position, u along x = 1/2 and v along y = 1/2."""
    n = round(len(case.mesh) ** 0.5)
    U = case.field("U").reshape(n, n, 3)
    middle = slice(n // 2 - 1, n // 2 + 1)
    return (case.mesh.centres[:n, 0], np.mean(U[:, middle, 0], axis=1),
            np.mean(U[middle, :, 1], axis=0))


def measure(case: Case) -> study.Values:
    s, u, v = centrelines(case)
    return {"u min": -peak(s, -u)[1], "v max": peak(s, v)[1],
            "v min": -peak(s, -v)[1]}


def draw(runs: list[study.Run]) -> None:
    with plotting.figure(HERE / "results/centrelines.png", 1, 2) as panels:
        across, along = panels
        for run in runs:
            s, u, v = centrelines(run.case)
            across.plot(s, u, run.style, label=run.label)
            along.plot(s, v, run.style)
        for name, value in REFERENCE.items():
            panels[name[0] == "v"].axhline(value, **plotting.LEVEL)
        across.set(xlabel="y", ylabel="u at x = 1/2",
                   title="Cavity, Re 1000; dotted: the reference extrema")
        along.set(xlabel="x", ylabel="v at y = 1/2")


def main() -> None:
    chosen = study.options(__doc__, refine=[0.6, 1.2]).parse_args()
    runs = study.run_all(HERE / "run", chosen, make)
    study.report("Cavity, Re 1000. Reference: Botella and Peyret 1998", runs,
                 measure, REFERENCE)
    draw(runs)


if __name__ == "__main__":
    tutorial.main(main)

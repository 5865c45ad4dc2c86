# SPDX-License-Identifier: GPL-3.0-or-later
"""The paper's two examples, both in the square (-1, 1)^2 with no slip."""

from pathlib import Path
from typing import Any

import numpy as np

import tutorial
from foamcase import Case, Log, RunError, exact, meshes
from foamcase.arrays import Floats


def _square(folder: Path, scheme: str, step: float, cells: int,
            grading: float, convection: str, **setup: Any) -> Case:
    case = Case.create(
        folder / tutorial.slug(scheme, convection, cells, step,
                               setup.get("spatial_order", 2)),
        meshes.box((cells, cells), lower=-1, grading=grading),
        ddt=scheme, dt=step, **setup,
        solution={"IELM/convection": convection, "IELM/fallBack": "off"})
    tutorial.prefer_direct(case)
    return case


def _vortices(x: Floats) -> Floats:
    return exact.huang_shen(x, 0.5, 0)[0]


def example1(folder: Path, scheme: str, step: float, cells: int,
             grading: float = 1, convection: str = "explicit",
             **setup: Any) -> Case:
    """Four vortices decay, with viscosity 0.005."""
    return _square(folder, scheme, step, cells, grading, convection, nu=0.005,
                   U=_vortices, norms=True, **setup)


def example2(folder: Path, scheme: str, step: float, cells: int,
             convection: str = "explicit", **setup: Any) -> Case:
    """A forced flow with an exact solution, from rest, with viscosity 1."""
    return _square(folder, scheme, step, cells, 1, convection, nu=1,
                   exact={"solution": "huangShen"},
                   U_boundary={"walls": "noSlip"}, **setup)


def attempt(case: Case) -> Log:
    """Run a case that may diverge. Any other failure is an error."""
    log = tutorial.solve(case, check=False)
    if log.code != 0 and not (log.code == 1 and "diverged" in log):
        raise RunError(f"ielmFoam failed in {case.path}, {log}")
    return log


def energy(case: Case) -> tuple[Floats, Floats]:
    """Time and E(t)/E(0), from time 0 on."""
    table = case.table("norms")
    initial = case.norm(_vortices(case.mesh.centres)) ** 2 / 2
    return np.append(0, table["Time"]), np.append(1, table["energy"] / initial)


def gradient(U: Floats) -> Floats:
    """Gauss's gradient on a uniform mesh, as [y, x, derivative, component]."""
    n = round(len(U) ** 0.5)
    plane = U.reshape(n, n, 3)[..., :2]
    # Mirror images of the opposite sign put zero on the walls.
    wide = -np.pad(plane, ((1, 1), (1, 1), (0, 0)), mode="edge")
    wide[1:-1, 1:-1] = plane
    steps = [wide[1:-1, 2:] - wide[1:-1, :-2],
             wide[2:, 1:-1] - wide[:-2, 1:-1]]
    return np.asarray(np.stack(steps, axis=2) * n / 4)

# SPDX-License-Identifier: GPL-3.0-or-later
"""The flows that are timed. Each is handed over well past its start."""

import shutil
from pathlib import Path
from typing import Any, Optional

import numpy as np

import dfg
from foamcase import Case, meshes
from foamcase.arrays import Floats
from tutorial import prefer_direct

CONTROL, SOLUTION = "system/controlDict", "system/fvSolution"
_SOLVERS = {
    "solvers/p": {"solver": "GAMG", "smoother": "GaussSeidel",
                  "tolerance": 1e-6, "relTol": 0.05},
    "solvers/pFinal/relTol": 0,
    "solvers/U": {"solver": "smoothSolver", "smoother": "symGaussSeidel",
                  "tolerance": 1e-7, "relTol": 0}}


def set_steps(case: Case, steps: int, write: bool = False) -> None:
    """Run so many steps from time 0, and write only the last, or none."""
    step = float(case.get(CONTROL, "deltaT"))
    case.update(CONTROL, {
        "startFrom": "startTime", "startTime": 0, "endTime": steps * step,
        "writeControl": "timeStep", "writeInterval": steps + (not write),
        "writeFormat": "binary", "functions": {}})


def _developed(case: Case, steps: int) -> Case:
    """Run ielmFoam, and make its last fields those of time 0."""
    solution = (case.path / SOLUTION).read_bytes()
    prefer_direct(case)
    set_steps(case, steps, write=True)
    case.run("ielmFoam", timeout=None)
    (case.path / SOLUTION).write_bytes(solution)
    for name in ("U", "p", "phi"):
        shutil.copy(case.folder() / name, case.folder(0))
    case.clean()
    return case


def cylinder(path: Path, refine: float, coarser: Optional[Case]) -> Case:
    """The wake of tutorials/cylinder, shedding."""
    case = dfg.make(path, "2D-2", refine, coarser)
    case.set(SOLUTION, 'solvers/"U(Final)?"/tolerance', 1e-7)
    return _developed(case, 100 if coarser else 3500)


def _box(path: Path, cells: int, shape: dict[str, Any], steps: int,
         **setup: Any) -> Case:
    case = Case.create(path, meshes.box((cells,) * 3, **shape),
                       solution=_SOLVERS, **setup)
    return _developed(case, steps)


def cavity(path: Path, cells: int) -> Case:
    """A driven cube at Re 1000."""
    return _box(path, cells, {"patches": {"top": "lid"}}, 150, nu=1e-3,
                dt=0.4 / cells, U_boundary={"lid": (1, 0, 0)})


def taylor_green(path: Path, cells: int) -> Case:
    """Taylor and Green's vortex at Re 1600."""
    def vortex(points: Floats) -> Floats:
        x, y, z = points.T
        return np.stack([np.sin(x) * np.cos(y) * np.cos(z),
                         -np.cos(x) * np.sin(y) * np.cos(z), 0 * x], 1)

    return _box(path, cells, {"upper": 2 * np.pi, "cyclic": "xyz"}, 30,
                nu=1 / 1600, dt=1.6 / cells, U=vortex, ddt="GBDF 3 1")


def channel(path: Path) -> Case:
    """OpenFOAM's LES of a channel, with a PISO loop for pisoFoam."""
    case = Case.stock("incompressible/pimpleFoam/LES/channel395", path)
    case.run("blockMesh")
    case.set(SOLUTION, "PISO", case.get(SOLUTION, "PIMPLE"))
    return case

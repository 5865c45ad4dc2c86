# SPDX-License-Identifier: GPL-3.0-or-later
"""The parameter auto where convection decides it, beside fixed ones."""

import shutil
from pathlib import Path
from typing import Any, Callable

import numpy as np

import dfg
import stability
from foamcase import Case, meshes, print_table
from foamcase.arrays import Floats

_SOLVERS = {"solvers/p": {"solver": "CHOLMOD"}, "solvers/pFinal": None}


def _create(folder: Path, grid: Any, **keywords: Any) -> Case:
    return Case.create(folder, grid, ddt="backward", **keywords,
                       solution={**_SOLVERS, "solvers/U/tolerance": 1e-9})


def wake(folder: Path) -> Case:
    """The tutorial's cylinder on a coarse mesh."""
    case = dfg.make(folder, refine=0.35)
    dfg.stop_at(case, 5)
    case.set("system/controlDict", "functions", None)
    case.update("system/fvSolution", {
        **_SOLVERS, 'solvers/"U(Final)?"/tolerance': 1e-9})
    return case


def cavity(folder: Path, reynolds: float = 1000, grading: float = 1) -> Case:
    """A lid-driven cavity."""
    grid = meshes.box((24, 24), grading=grading, patches={"top": "lid"})
    return _create(folder, grid, nu=1 / reynolds, dt=0.02, end=60,
                   U_boundary={"lid": (1, 0, 0)})


def channel(folder: Path) -> Case:
    """An open channel at a cell Peclet number of 50."""
    grid = meshes.box((60, 10), upper=(6, 1), patches={
        "left": "inlet:patch", "right": "outlet:patch"})
    return _create(
        folder, grid, nu=0.002, dt=0.05, end=20, U=(1, 0, 0),
        U_boundary={"inlet": (1, 0, 0), "outlet": "zeroGradient"},
        p_boundary={"outlet": 0})


def stream(folder: Path, peclet: float = 10) -> Case:
    """A periodic stream with vortices, which no wave can leave."""
    grid = meshes.box((20, 20), cyclic="xy")
    x, y, _ = 2 * np.pi * grid.centres.T
    U = np.stack([1 + 0.3 * np.sin(x) * np.cos(y),
                  0.3 - 0.3 * np.cos(x) * np.sin(y), 0 * x], 1)
    return _create(folder, grid, nu=0.05 / peclet, dt=0.01, end=0.01, U=U)


def vortex(folder: Path) -> Case:
    """A disc in rigid rotation, with noise."""
    def rotation(x: Floats) -> Floats:
        return np.asarray(2 * np.stack([x[:, 1], -x[:, 0], 0 * x[:, 0]], 1))

    grid = meshes.disc(24, 0.5)
    noise = np.random.default_rng(0).normal(size=(len(grid), 3)) * [1, 1, 0]
    return _create(folder, grid, nu=1 / 3000, dt=0.01, end=1,
                   U=rotation(grid.centres) + 0.01 * noise,
                   U_boundary={"walls": rotation})


FLOWS: dict[str, Callable[[Path], Case]] = {
    "wake": wake, "cavity, Re 1000": cavity,
    "cavity, Re 5000": lambda folder: cavity(folder, 5000, 4),
    "channel": channel, "stream": stream, "vortex": vortex}


def developed(case: Case, courant: float) -> Case:
    """The case, to start where it ends, at this greatest Courant number."""
    reached = case.run("ielmFoam").numbers(r"max: (\S+)")[-1]
    for name in ("U", "p", "phi"):
        shutil.copy(case.folder() / name, case.folder(0))
    case.clean()
    step = float(case.get("system/controlDict", "deltaT")) * courant / reached
    case.set("system/controlDict", "deltaT", f"{step:.3g}")
    return case


def smooth(case: Case, scheme: str, steps: int = 1000) -> bool:
    """Whether a run ends with fourth differences in time of U below 0.03.

    Speeds are about 1, and the wake's own differences reach 0.01.
    """
    case.clean()
    step = float(case.get("system/controlDict", "deltaT"))
    case.update("system/controlDict", {
        "endTime": steps * step, "writeControl": "timeStep",
        "writeInterval": steps, "functions/probe": {
            "type": "probes", "libs": ['"libsampling.so"'], "fields": ["U"],
            "probeLocations": list(case.mesh.centres[::23]),
            "timeStart": (steps - 30) * step}})
    case.set("system/fvSchemes", "ddtSchemes/default", scheme)
    case.set("system/fvSolution", "IELM/fallBack", "off")
    if stability.diverges(case):
        return False
    U = case.table("probe")["values"]
    return bool(np.abs(np.diff(U, 4, axis=0)).max() < 0.03)


def run(folder: Path) -> None:
    """auto's parameter, and the least on a ladder down from it that holds."""
    schemes = ["GBDF 3", "GBDF 4", "SIELM 6", "SIELM 9"]
    rows = []
    for name, make in FLOWS.items():
        case = developed(make(folder), 1.5)
        row = [name]
        for scheme in schemes:
            calm = smooth(case, scheme + " auto")
            least = auto = stability.chosen(case)
            while least > 1 and smooth(
                    case, f"{scheme} {max(least / 1.3, 1):.3f}"):
                least = max(least / 1.3, 1)
            row.append(f"{auto:.3g}{'*' * (not calm)} / {least:.2g}")
        rows.append(row)
    print_table(["flow", *schemes], rows, "At Courant number 1.5: auto, with "
                "a star if it is not smooth / observed")

# SPDX-License-Identifier: GPL-3.0-or-later
"""The share of their kinetic energy that Taylor-Green vortices lose."""

from functools import partial
from pathlib import Path
from typing import Any, Callable

import numpy as np
from numpy import cos, pi

import gauges
import shapes
from foamcase import Case, Mesh, exact, meshes
from foamcase.arrays import Floats
from habits import UNSTEADY, usual_case
from problem import Problem, Reading

_CELLS, _END = 24, 3
_NU_2D, _NU_3D = 0.01, 1 / 1600
_LOST_2D = 1 - np.exp(-4 * _NU_2D * _END)
# The spectral run's mean energy, at the end and at the start
_LOST_3D = 1 - 0.123024 / 0.125


def _flat(points: Floats) -> exact.Flow:
    return exact.taylor_green(points, 0, _NU_2D)


def _solid(points: Floats) -> exact.Flow:
    z = points[:, 2]
    U, p = _flat(points)
    return U * cos(z)[:, None], p * (cos(2 * z) + 2) / 4


def _periodic(cells: int) -> Mesh:
    return meshes.box((2 * cells,) * 2, upper=2 * pi, cyclic="xy")


def _triangles(cells: int) -> Mesh:
    return shapes.square_of_triangles(pi, pi / cells)


def _mirrored(cells: int) -> Mesh:
    sides = "left right bottom top back front".split()
    return meshes.box((cells,) * 3, upper=pi, patches={
        side: f"{side}:symmetryPlane" for side in sides})


def _make(mesher: Callable[[int], Mesh], start: Callable[[Floats], Any],
          nu: float, path: Path, factor: float) -> Case:
    mesh, steps = mesher(round(_CELLS * factor)), round(60 * factor)
    U, p = start(mesh.centres)
    return usual_case(
        path, mesh, _END, steps, {
            "squared": gauges.derived("magSqr", steps, field="U"),
            "energy": gauges.volume_mean("magSqr(U)", steps)},
        nu=nu, ddt=UNSTEADY, U=U, p=p,
        U_boundary={name: "slip" for name in mesh.patches if name == "walls"})


def _read(case: Case) -> dict[str, Reading]:
    left = gauges.series(case, "energy")[1][-1] * case.mesh.volumes.sum()
    return {"energy lost": Reading(
        1 - left / case.norm(case.field("U", 0)) ** 2)}


def _problem(flow: str, mesh: str, mesher: Callable[[int], Mesh],
             quick: int) -> Problem:
    start, nu, lost = {"2D": (_flat, _NU_2D, _LOST_2D),
                       "3D": (_solid, _NU_3D, _LOST_3D)}[flow]
    return Problem(f"Taylor-Green {flow}", mesh,
                   partial(_make, mesher, start, nu), _read,
                   {"energy lost": lost}, peclet=pi / _CELLS / nu, quick=quick)


PROBLEMS = [_problem("2D", "hexahedra", _periodic, 2),
            _problem("2D", "triangles", _triangles, 1),
            _problem("3D", "hexahedra", _mirrored, 0)]

# SPDX-License-Identifier: GPL-3.0-or-later
"""Errors against exact flows as the mesh is refined, at both orders."""

from pathlib import Path
from typing import Any, Callable, NamedTuple

import numpy as np

import snappy
from foamcase import Case, Mesh, meshes, print_table
from foamcase.arrays import Floats
from tutorial import prefer_direct

VORTICES = {"nu": 0.01, "end": 0.25, "exact": {
    "solution": "taylorGreen", "wavenumber": 2 * np.pi, "stream": (1, 0.5, 0)}}
EXAMPLE2 = {"nu": 1, "end": 0.25, "exact": {"solution": "huangShen"},
            "U_boundary": {"walls": "noSlip"}}
BELTRAMI = {"nu": 0.1, "end": 0.05, "exact": {"solution": "ethierSteinman"}}


def jittered(cells: int) -> Mesh:
    """Triangles whose inner corners are moved by up to a fifth of a cell."""
    mesh = meshes.triangles((cells, cells))
    i, j = np.rint(cells * mesh.points[:, :2]).astype(int).T
    moves = np.random.default_rng(1).uniform(-1, 1, (cells + 1, cells + 1, 2))
    moves[[0, -1]] = moves[:, [0, -1]] = 0
    mesh.points[:, :2] += moves[i, j] / (5 * cells)
    return mesh


class Family(NamedTuple):
    """The mesh for so many cells across; the step times that number."""

    mesh: Callable[[int], Mesh]
    flow: dict[str, Any]
    step: float
    sizes: tuple[int, int]


def _wavy(axes: int, make: Callable[..., Mesh] = meshes.box,
          **shape: Any) -> Callable[[int], Mesh]:
    return lambda cells: make((cells,) * axes, distortion=0.03, **shape)


FAMILIES = {
    "periodic quadrilaterals":
        Family(_wavy(2, cyclic="xy"), VORTICES, 0.1, (24, 48)),
    "quadrilaterals, Example 2":
        Family(_wavy(2, lower=-1), EXAMPLE2, 0.08, (24, 48)),
    "hexahedra": Family(_wavy(3, lower=-1), BELTRAMI, 0.08, (8, 16)),
    "triangles": Family(jittered, VORTICES, 0.05, (16, 32)),
    "tetrahedra": Family(_wavy(3, meshes.tetrahedra, lower=-1), BELTRAMI,
                         0.04, (4, 8)),
    "snappyHexMesh with layers": Family(snappy.pipe, BELTRAMI, 0.0025, (1, 2)),
}


def errors(folder: Path, name: str, order: int, size: int) -> Floats:
    """Of U and of p, at the end."""
    family = FAMILIES[name]
    case = Case.create(
        folder, family.mesh(size), ddt="GBDF 3 auto", spatial_order=order,
        dt=family.step / size, **family.flow,
        solution={"solvers/p/tolerance": 1e-10, "solvers/U/tolerance": 1e-11})
    prefer_direct(case)
    case.run("ielmFoam")
    norms = case.table("norms")
    return np.array([norms["errorU"][-1], norms["errorP"][-1]])


def run(folder: Path) -> None:
    """The errors on the finer of two meshes, and the orders between them."""
    rows = []
    for name, family in FAMILIES.items():
        row: list[Any] = [name, len(family.mesh(family.sizes[1]))]
        for order in 2, 4:
            coarse, fine = (errors(folder, name, order, size)
                            for size in family.sizes)
            row += [f"{error:.1e} ({rate:.1f})"
                    for error, rate in zip(fine, np.log2(coarse / fine))]
        rows.append(row)
    print_table(["mesh", "cells", "U, order 2", "p", "U, order 4", "p"], rows,
                "Errors, and their orders in space")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Small meshes, made without running a program.

The sides are left, right (x), bottom, top (y), back and front (z). All go
into the wall patch "walls" unless ``patches`` says otherwise, as in
``{"top": "lid", "left": "inlet:patch", "bottom": "axis:symmetryPlane"}``.
A 2D mesh is one unit deep, so that its volume integrals are area integrals.
Cells of a box are numbered with x running fastest.
"""

from dataclasses import dataclass
from itertools import permutations
from typing import Any, Mapping, Optional, Sequence, Union

import numpy as np

from .arrays import Floats, Labels
from .connectivity import connect
from .polymesh import Mesh


_SIDES = ("left", "right", "bottom", "top", "back", "front")
_CORNERS = [(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0),
            (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)]
Patches = Optional[Mapping[str, str]]
PerAxis = Union[float, Sequence[float]]


@dataclass
class Shape:
    """The keywords of box, triangles, tetrahedra and l_shape."""

    # Opposite corners, or one number for all axes.
    lower: PerAxis = 0.0
    upper: PerAxis = 1.0
    # Width of the middle cells over that of the wall cells.
    grading: PerAxis = 1.0
    # Smooth displacement as a share of the size; 0.03 gives about 20 degrees.
    distortion: float = 0.0
    # Axes whose sides are joined, as in "xy"; each side names its patch.
    cyclic: str = ""
    patches: Patches = None


class _Lattice:
    """Points and hexahedra that fill a box, to be cut up or bent."""

    def __init__(self, cells: Sequence[int], shape: Shape) -> None:
        axes = len(cells)
        self.size = np.array([*cells, 1][:3])
        layers = np.indices([n + 1 for n in self.size[::-1]])
        self.index = layers[::-1].reshape(3, -1).T
        self.points = _place(self.index / self.size, axes, shape)
        strides = np.cumprod([1, *self.size[:2] + 1])
        origins = np.flatnonzero((self.index < self.size).all(1))
        self.cells: Labels = origins[:, None] + np.dot(_CORNERS, strides)

        self.patches = dict(shape.patches or {})
        for axis in map("xyz".index, shape.cyclic):
            low, high = _SIDES[2 * axis:2 * axis + 2]
            self.patches[low] = f"{low}:cyclic:{high}"
            self.patches[high] = f"{high}:cyclic:{low}"
        if axes == 2:
            for side in _SIDES[4:]:
                self.patches.setdefault(side, "frontAndBack:empty")

    def _side_of(self, faces: Labels) -> list[str]:
        index = self.index[np.where(faces < 0, faces[:, :1], faces)]
        on = np.stack([index == 0, index == self.size], axis=-1).all(1)
        return [_SIDES[row.argmax()] if row.any() else "notch"
                for row in on.reshape(-1, 6)]

    def mesh(self, pieces: Sequence[Sequence[int]] = (range(8),)) -> Mesh:
        """The mesh with each hexahedron cut into the given pieces."""
        cells = self.cells[:, np.array(pieces)].reshape(-1, 8)
        return connect(self.points, cells, self._side_of, self.patches)


def _place(unit: Floats, axes: int, shape: Shape) -> Floats:
    """Points of the unit cube graded, distorted and scaled."""
    s = unit[:, :axes]
    for axis, ratio in enumerate(np.full(axes, shape.grading)):
        if ratio != 1:
            rate = np.arccosh(np.sqrt(ratio))
            stretched = np.tanh(rate * (2 * s[:, axis] - 1)) / np.tanh(rate)
            s[:, axis] = (1 + stretched) / 2
    s += shape.distortion * np.sin(2 * np.pi * s).prod(1)[:, None]
    lower = np.full(axes, shape.lower)
    s[:] = lower + s * (np.full(axes, shape.upper) - lower)
    return unit


def box(cells: Sequence[int], **shape: Any) -> Mesh:
    """Hexahedra: 2D for (nx, ny) cells, 3D for (nx, ny, nz)."""
    return _Lattice(cells, Shape(**shape)).mesh()


def triangles(cells: Sequence[int], **shape: Any) -> Mesh:
    """A box of (nx, ny) cells, each cut along a diagonal."""
    return _Lattice(cells, Shape(**shape)).mesh(
        [[0, 1, 2, 2, 4, 5, 6, 6], [0, 2, 3, 3, 4, 6, 7, 7]])


def tetrahedra(cells: Sequence[int], **shape: Any) -> Mesh:
    """A box of (nx, ny, nz) cells, each cut into six around a diagonal."""
    pieces = []
    for steps in permutations(np.eye(3, dtype=int)):
        a, b, c = (_CORNERS.index((i, j, k))
                   for i, j, k in np.cumsum(steps, 0))
        pieces.append([0, a, b, b, c, c, c, c])
    return _Lattice(cells, Shape(**shape)).mesh(pieces)


def l_shape(cells: Sequence[int], **shape: Any) -> Mesh:
    """A box without its bottom right quarter, whose side is "notch"."""
    grid = _Lattice(cells, Shape(**shape))
    i, j, _ = grid.index[grid.cells[:, 0]].T
    grid.cells = grid.cells[(i < cells[0] // 2) | (j >= cells[1] // 2)]
    return grid.mesh()


def disc(cells: int, radius: float = 1.0, patches: Patches = None) -> Mesh:
    """An O-grid about the origin, some `cells` across.

    Its sides are the quarters of the rim: left, right, bottom and top.
    """
    rings = max(cells // 4, 1)
    grid = _Lattice((cells - 2 * rings,) * 2, Shape(patches=patches))
    square = 2 * grid.points[grid.index[:, 2] == 0, :2] - 1
    points = [0.5 * square * (1 - 0.18 * square[:, ::-1] ** 2)]

    edge = np.flatnonzero(np.abs(square).max(1) == 1)
    bearing = np.arctan2(square[edge, 1], square[edge, 0])
    edge = edge[np.argsort(bearing)]
    angles = 2 * np.pi * np.arange(len(edge)) / len(edge)
    angles += bearing.mean() - angles.mean()
    rim = np.column_stack([np.cos(angles), np.sin(angles)])
    quads, inner = [grid.cells[:, :4]], edge
    for share in np.arange(1, rings + 1) / rings:
        outer = sum(map(len, points)) + np.arange(len(edge))
        points.append((1 - share) * points[0][edge] + share * rim)
        quads.append(np.column_stack(
            [inner, outer, np.roll(outer, -1), np.roll(inner, -1)]))
        inner = outer

    plane, base = radius * np.vstack(points), np.vstack(quads)
    solid = np.column_stack(
        [np.tile(plane, (2, 1)), np.repeat([0, 1], len(plane))])

    def side_of(faces: Labels) -> list[str]:
        return [_SIDES[4 + int(z)] if z != 0.5 else
                _SIDES[int(x > 0) if abs(x) > abs(y) else 2 + int(y > 0)]
                for x, y, z in solid[faces].mean(1)]

    return connect(solid, np.hstack([base, base + len(plane)]), side_of,
                   grid.patches)


def wedge_pipe(cells: Sequence[int], length: float = 1.0, radius: float = 1.0,
               degrees: float = 5.0, patches: Patches = None,
               cyclic: bool = False) -> Mesh:
    """A pipe along x of (axial, radial) cells: inlet, outlet and walls.

    A cyclic pipe has the patches left and right for its ends.
    """
    grid = _Lattice(cells, Shape(
        upper=(length, radius), cyclic="x" * cyclic,
        patches={"left": "inlet:patch", "right": "outlet:patch",
                 "back": "back:wedge", "front": "front:wedge",
                 "notch": "front:wedge",
                 **(patches or {})}))
    _, y, z = grid.points.T
    z[:] = (2 * z - 1) * y * np.tan(np.radians(degrees / 2))
    on_axis = grid.index[grid.cells[:, 4:], 1] == 0
    grid.cells[:, 4:][on_axis] = grid.cells[:, :4][on_axis]
    return grid.mesh()

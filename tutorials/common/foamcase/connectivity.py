# SPDX-License-Identifier: GPL-3.0-or-later
"""From cells given by their corners to OpenFOAM's faces and patches."""

from typing import Any, Callable, Mapping

import numpy as np

from .arrays import Floats, Labels
from .polymesh import Mesh, face_geometry

_HEX_FACES = [[0, 1, 2, 3], [4, 5, 6, 7], [0, 1, 5, 4],
              [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]


def connect(points: Floats, cells: Labels,
            side_of: Callable[[Labels], list[str]],
            patches: Mapping[str, str]) -> Mesh:
    """The mesh of the given hexahedra; repeated corners make other shapes.

    side_of names the side on which each boundary face lies, and patches
    turns a side into "name", "name:type" or "name:cyclic:neighbour".
    """
    faces = cells[:, _HEX_FACES].reshape(-1, 4)
    cell = np.repeat(np.arange(len(cells)), 6)
    faces[faces == np.roll(faces, 1, axis=1)] = -1
    real = (faces >= 0).sum(1) >= 3
    faces, cell = faces[real], cell[real]
    faces = _outward(points, faces, points[cells].mean(1)[cell])

    # Sorting by points pairs the two copies of an internal face, and gives
    # the halves of a cyclic the same order.
    keys = np.sort(faces, axis=1)
    order = np.lexsort((cell, *keys.T))
    twin = (keys[order[1:]] == keys[order[:-1]]).all(1)
    first, second = order[:-1][twin], order[1:][twin]
    outer = order[~(np.append(twin, False) | np.append(False, twin))]
    upper = np.lexsort((cell[second], cell[first]))

    sides = side_of(faces[outer])
    unknown = set(patches) - set(sides)
    if unknown:
        raise ValueError(f"no side {unknown}; there are {set(sides)}")
    specs = np.array([patches.get(side, "walls") for side in sides])
    chosen = [first[upper]]
    boundary: dict[str, dict[str, Any]] = {}
    for spec in dict.fromkeys([*patches.values(), *specs]):
        name, *kind = spec.split(":")
        members = outer[specs == spec]
        boundary[name] = {
            **dict(zip(("type", "neighbourPatch"), kind or ["wall"])),
            "nFaces": len(members), "startFace": sum(map(len, chosen))}
        chosen.append(members)

    kept = np.concatenate(chosen)
    used = np.unique(cells)
    renumbered = np.where(faces < 0, -1, np.searchsorted(used, faces))
    return Mesh(points[used], renumbered[kept], cell[kept],
                cell[second[upper]], boundary)


def _outward(points: Floats, faces: Labels, inside: Floats) -> Labels:
    """Faces turned away from their cells, from their least point on."""
    faces = np.take_along_axis(
        faces, np.argsort(faces < 0, axis=1, kind="stable"), axis=1)
    centres, areas = face_geometry(points, faces)
    turn = np.sign((areas * (centres - inside)).sum(1)).astype(int)
    least = np.where(faces < 0, len(points), faces).argmin(1)
    steps = least[:, None] + turn[:, None] * np.arange(4)
    sizes = (faces >= 0).sum(1, keepdims=True)
    return np.where(
        faces < 0, -1, np.take_along_axis(faces, steps % sizes, axis=1))

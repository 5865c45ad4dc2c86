# SPDX-License-Identifier: GPL-3.0-or-later
"""Block meshes. Each takes a whole factor by which it is refined.

The flow is along x, from "inlet" to "outlet", and the length that Reynolds
numbers refer to is 1.
"""

from typing import Any, Mapping, Sequence

import numpy as np

from foamcase import Mesh, meshes
from foamcase.arrays import Floats, Labels
from foamcase.connectivity import connect

# Points as an array (i, j, k, 3), and for each patch the slices that it has.
Block = tuple[Floats, Mapping[str, Sequence[Any]]]
_AT = np.s_
_EMPTY = {"frontAndBack:empty": [_AT[:, :, 0], _AT[:, :, -1]]}


def join(*blocks: Block) -> Mesh:
    """Points that coincide are merged within a block, not between blocks."""
    points: list[Floats] = []
    cells = []
    sides: list[tuple[str, set[int]]] = []
    for grid, patches in blocks:
        flat = grid.reshape(-1, 3)
        _, first, same = np.unique(flat.round(11) + 0.0, axis=0,
                                   return_index=True, return_inverse=True)
        labels = first[same].reshape(grid.shape[:3]) + sum(map(len, points))
        points.append(flat)
        low, high = _AT[:-1], _AT[1:]
        cells.append(np.column_stack([
            labels[i, j, k].ravel() for k in (low, high)
            for i, j in ((low, low), (high, low), (high, high), (low, high))]))
        sides += [(patch, {-1, *labels[part].ravel().tolist()})
                  for patch, parts in patches.items() for part in parts]

    def side_of(faces: Labels) -> list[str]:
        return [next(patch for patch, own in sides if own.issuperset(face))
                for face in faces.tolist()]

    return connect(np.vstack(points), np.vstack(cells), side_of,
                   {patch: patch for patch, _ in sides})


def _grid(*axes: Any) -> Floats:
    return np.array(np.stack(np.meshgrid(*axes, indexing="ij"), -1), float)


def _stretched(cells: int, ratio: float) -> Floats:
    """From 0 to 1, the last cell being some `ratio` times the first."""
    even = np.linspace(0, 1, cells + 1)
    return even if ratio == 1 else np.array((ratio ** even - 1) / (ratio - 1))


def channel(refine: int = 1, cells: Sequence[int] = (30, 10),
            top: str = "top", periodic: bool = False, **shape: Any) -> Mesh:
    """3 long and 1 across, about the x axis; a duct if cells has three."""
    patches = {"bottom": "bottom", "top": top}
    if not periodic:
        patches.update(left="inlet:patch", right="outlet:patch")
    axes = len(cells)
    mesh = meshes.box(
        [refine * n for n in cells], lower=(0, -0.5, -0.5)[:axes],
        upper=(3, 0.5, 0.5)[:axes], patches=patches, cyclic="x" * periodic,
        **shape)
    if axes == 2:
        mesh.points[:, 2] -= 0.5
    return mesh


def nozzle(refine: int = 1) -> Mesh:
    """A channel that narrows to 0.6 between x = 1 and 2."""
    mesh = channel(refine)
    mesh.points[:, 1] *= 0.8 + 0.2 * np.cos(
        np.pi * np.clip(mesh.points[:, 0] - 1, 0, 1))
    return mesh


def box_block(x: Floats, y: Floats, top: str, right: str) -> Block:
    """A flat rectangle with these two patches, and walls elsewhere."""
    return _grid(x, y, np.arange(2.0)), {
        "walls": [_AT[0], _AT[:, 0]] + [_AT[-1]] * (right == "walls"),
        top: [_AT[:, -1]], **({} if right == "walls" else {right: [_AT[-1]]}),
        "frontAndBack:empty": [_AT[:, :, 0], _AT[:, :, -1]]}


def split_channel(refine: int = 1, kind: str = "cyclic", across: int = 10,
                  shift: float = 0, walled: bool = False,
                  deep: bool = False) -> Mesh:
    """A channel cut at x = 1.2 by the coupled patches "fore" and "aft".

    The part behind the cut has its own cells across, and may be shifted.
    If walled, "foreWall" and "aftWall" lie on the same faces as the two.
    """
    def block(x: Floats, y: Floats, first: str, last: str) -> Block:
        z = np.linspace(-0.5, 0.5, 4 * refine + 1 if deep else 2)
        return _grid(x, y, z), {
            first: [_AT[0]], last: [_AT[-1]], "bottom": [_AT[:, 0]],
            "top": [_AT[:, -1]],
            "walls" if deep else "frontAndBack:empty":
                [_AT[:, :, 0], _AT[:, :, -1]]}

    mesh = join(
        block(np.linspace(0, 1.2, 12 * refine + 1),
              np.linspace(-0.5, 0.5, 10 * refine + 1),
              "inlet:patch", f"fore:{kind}:aft"),
        block(np.linspace(1.2, 3, 18 * refine + 1),
              np.linspace(-0.5, 0.5, across * refine + 1) + shift,
              f"aft:{kind}:fore", "outlet:patch"))
    for name in ("fore", "aft") * walled:
        faces = mesh.patch(name)
        mesh.patches[name + "Wall"] = {
            "type": "wall", "nFaces": faces.stop - faces.start,
            "startFace": len(mesh.faces)}
        mesh.faces = np.vstack([mesh.faces, mesh.faces[faces]])
        mesh.owner = np.append(mesh.owner, mesh.owner[faces])
    return mesh


def baffled_channel(refine: int = 1) -> Mesh:
    """A split channel whose upper half has the wall "baffle" on the cut."""
    x, y = np.linspace(0, 3, 30 * refine + 1), np.linspace(
        -0.5, 0.5, 10 * refine + 1)
    cut, half = 12 * refine, 5 * refine
    blocks: list[Block] = [
        (_grid(part, y, [-0.5, 0.5]),
         {end: [_AT[-1 - at]], f"{own}:cyclic:{other}": [_AT[at, half:]],
          f"{own}Gap:cyclic:{other}Gap": [_AT[at, :half + 1]],
          "bottom": [_AT[:, 0]], "top": [_AT[:, -1]], **_EMPTY})
        for part, at, end, own, other in (
            (x[:cut + 1], -1, "inlet:patch", "fore", "aft"),
            (x[cut:], 0, "outlet:patch", "aft", "fore"))]
    mesh = join(*blocks)
    both = np.r_[mesh.patch("fore"), mesh.patch("aft")]
    mesh.patches["baffle"] = {"type": "wall", "nFaces": len(both),
                              "startFace": len(mesh.faces)}
    mesh.faces = np.vstack([mesh.faces, mesh.faces[both]])
    mesh.owner = np.append(mesh.owner, mesh.owner[both])
    return mesh


def cavity(refine: int = 1, cells: Sequence[int] = (20, 20),
           **shape: Any) -> Mesh:
    """The unit square or cube, with "lid" on top."""
    return meshes.box([refine * n for n in cells], patches={"top": "lid"},
                      **shape)


def wedge(refine: int = 1) -> Mesh:
    """A pipe that narrows by a third halfway along."""
    mesh = meshes.wedge_pipe((36 * refine, 10 * refine), 3, 0.5)
    mesh.points[:, 1:] *= 1 - np.exp(-4 * (mesh.points[:, :1] - 1.5) ** 2) / 3
    return mesh


def sector(refine: int = 1, degrees: float = 90, hub: float = 0,
           cells: Sequence[int] = (12, 6, 5)) -> Mesh:
    """Part of a pipe between the rotational cyclics "near" and "far".

    With a hub, which is a radius, it is part of an annulus.
    """
    along, out, around = (refine * n + 1 for n in cells)
    x, r, angle = np.moveaxis(_grid(
        np.linspace(0, 2, along), np.linspace(hub, 0.5, out),
        np.radians(np.linspace(0, degrees, around))), -1, 0)
    mesh = join((
        np.stack([x, r * np.cos(angle), r * np.sin(angle)], axis=-1),
        {"inlet:patch": [_AT[0]], "outlet:patch": [_AT[-1]],
         "walls": [_AT[:, -1]], "near:cyclic:far": [_AT[:, :, 0]],
         "far:cyclic:near": [_AT[:, :, -1]],
         **({"hub": [_AT[:, 0]]} if hub else {})}))
    for name in ("near", "far"):
        mesh.patches[name].update(transform="rotational",
                                  rotationAxis=(1, 0, 0),
                                  rotationCentre=(0, 0, 0))
    return mesh


def _rings(around: int, out: int, reach: float, ratio: float,
           half: bool) -> Any:
    """Complex points from the unit circle out to the radius `reach`."""
    angles = np.linspace(0, 2 * np.pi, around + 1)
    if half:
        angles = angles[:around // 2 + 1]
    rings = np.outer(np.exp(1j * angles), reach ** _stretched(out, ratio))
    if not half:
        rings[-1] = rings[0]
    return rings


def _o_grid(plane: Any, half: bool) -> Mesh:
    """The outlet is the third of the rim that lies downstream."""
    third = (len(plane) - 1) // (3 if half else 6)
    sides: dict[str, list[Any]] = {
        "body": [_AT[:, 0]], "outlet:patch": [_AT[:third + 1, -1]], **_EMPTY}
    if half:
        sides["axis:symmetryPlane"] = [_AT[0], _AT[-1]]
    else:
        sides["outlet:patch"].append(_AT[-third - 1:, -1])
    sides["inlet:patch"] = [_AT[:, -1]]
    return join((np.stack([
        np.stack([plane.real, plane.imag, np.full(plane.shape, z)], axis=-1)
        for z in (0, 1)], axis=2), sides))


def annulus(refine: int = 1, cells: Sequence[int] = (48, 8),
            sliding: bool = False, lobes: float = 0) -> Mesh:
    """From "rotor" at radius 1/2, which may have four lobes, to "stator" at 1.

    If sliding, it is cut half way by the cyclicAMI "inside" and "outside".
    """
    around, out = (refine * n for n in cells)
    angles = np.linspace(0, 2 * np.pi, around + 1)
    way = np.linspace(0, 1, out + 1)
    plane = np.exp(1j * angles)[:, None] * ((1 + way) / 2 + lobes * np.outer(
        np.cos(4 * angles), np.maximum(1 - 2 * way, 0)))
    plane[-1] = plane[0]

    def block(part: Any, first: str, last: str) -> Block:
        return np.stack([np.stack([part.real, part.imag, 0 * part.real + z], 2)
                         for z in (0, 1)], axis=2), {
            first: [_AT[:, 0]], last: [_AT[:, -1]], **_EMPTY}

    if not sliding:
        return join(block(plane, "rotor", "stator"))
    mesh = join(
        block(plane[:, :out // 2 + 1], "rotor", "inside:cyclicAMI:outside"),
        block(plane[:, out // 2:], "outside:cyclicAMI:inside", "stator"))
    for name in "inside", "outside":
        mesh.patches[name]["transform"] = "noOrdering"
    return mesh


def cylinder(refine: int = 1, grading: float = 4, half: bool = False) -> Mesh:
    """An O-grid about "body", whose diameter is 1, out to 5."""
    return _o_grid(_rings(36 * refine, 20 * refine, 10, grading, half) / 2,
                   half)


def aerofoil(refine: int = 1, aspect: float = 2000, incidence: float = 0,
             half: bool = False) -> Mesh:
    """An O-grid about "body", a Joukowski aerofoil with a chord of 1.

    The map is conformal, so all wall cells have nearly the aspect ratio
    given. The circle just encloses the singular point, which rounds the
    trailing edge. Half of it, above "axis", needs an incidence of 0.
    """
    around, out, reach = 48, 24, 12.0
    first = 2 * np.pi / around / aspect / np.log(reach)
    ratios = np.geomspace(1.01, 1e7, 2000)
    firsts = (ratios ** (1 / out) - 1) / (ratios - 1)
    ratio = float(ratios[np.abs(np.log(firsts / first)).argmin()])
    circle = 1.16 * _rings(around * refine, out * refine, reach, ratio,
                           half) - 0.08
    plane = circle + 1 / circle
    chord = np.ptp(plane[:, 0].real)
    return _o_grid(plane / chord * np.exp(-1j * np.radians(incidence)), half)

# SPDX-License-Identifier: GPL-3.0-or-later
"""A polyhedral mesh as OpenFOAM stores it, and its geometry."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Callable

import numpy as np

from . import dictionary
from .arrays import Floats, Labels


def face_geometry(points: Floats, faces: Labels) -> tuple[Floats, Floats]:
    """Centroids and area vectors, from a fan of triangles in each face."""
    used = faces >= 0
    corners = points[np.where(used, faces, faces[:, :1])]
    middle = (corners * used[..., None]).sum(1) / used.sum(1)[:, None]
    spokes = corners - middle[:, None]
    following = np.roll(spokes, -1, axis=1)
    fan = np.cross(spokes, following) / 2
    size = np.linalg.norm(fan, axis=2, keepdims=True)
    offset = (size * (spokes + following)).sum(1) / (3 * size.sum(1))
    return middle + offset, fan.sum(1)


@dataclass(eq=False)
class Mesh:
    """Faces are rows of point labels, padded with -1.

    Each patch has the entries of the boundary file.
    """

    points: Floats
    faces: Labels
    owner: Labels
    neighbour: Labels
    patches: dict[str, dict[str, Any]]

    def __len__(self) -> int:
        return int(max(self.owner.max(), self.neighbour.max(initial=0))) + 1

    def patch(self, name: str) -> slice:
        """The faces of a patch, as in ``mesh.areas[mesh.patch("inlet")]``."""
        start = int(self.patches[name]["startFace"])
        return slice(start, start + int(self.patches[name]["nFaces"]))

    @property
    def face_centres(self) -> Floats:
        """The centroid of every face, internal ones first."""
        return self._faces[0]

    @property
    def areas(self) -> Floats:
        """The area vector of every face, pointing out of its owner."""
        return self._faces[1]

    @property
    def centres(self) -> Floats:
        """The centroid of every cell."""
        return self._cells[0]

    @property
    def volumes(self) -> Floats:
        """The volume of every cell."""
        return self._cells[1]

    @cached_property
    def _faces(self) -> tuple[Floats, Floats]:
        return face_geometry(self.points, self.faces)

    @cached_property
    def _cells(self) -> tuple[Floats, Floats]:
        inner = len(self.neighbour)
        cells = np.concatenate([self.owner, self.neighbour])
        bases = np.vstack([self.face_centres, self.face_centres[:inner]])
        areas = np.vstack([self.areas, -self.areas[:inner]])

        def mean(values: Floats, weights: Floats) -> Floats:
            sums = [np.bincount(cells, weights * v) for v in values.T]
            return np.transpose(np.divide(sums, np.bincount(cells, weights)))

        apex = mean(bases, np.ones(len(cells)))[cells]
        pyramids = (areas * (bases - apex)).sum(1) / 3
        return (mean(0.75 * bases + 0.25 * apex, pyramids),
                np.bincount(cells, pyramids).astype(float))

    def means(self, function: Callable[[Floats], Floats]) -> Floats:
        """Of a function of points, over each cell. Exact for a cubic."""
        cells = np.concatenate([self.owner, self.neighbour])
        faces = np.r_[:len(self.owner), :len(self.neighbour)]
        corners = self.points[np.where(
            self.faces >= 0, self.faces, self.faces[:, :1])[faces]]
        sums: Any = 0
        for side in range(corners.shape[1]):
            tetrahedra = np.array([self.centres[cells], corners[:, side - 1],
                                   corners[:, side], self.face_centres[faces]])
            edges = (tetrahedra[1:] - tetrahedra[0]).transpose(1, 0, 2)
            shares = np.abs(np.linalg.det(edges)) / 6 / self.volumes[cells]
            values = sum(
                function(corner) + 9 * function(
                    (tetrahedra.sum(0) - corner) / 3) for corner in tetrahedra)
            sums = sums + shares * np.transpose(values) / 40
        return np.apply_along_axis(
            lambda row: np.bincount(cells, row), -1, sums).T

    def write(self, folder: Path) -> None:
        """Write the files of a polyMesh folder."""
        faces = dictionary.format_list(np.column_stack(
            [(self.faces >= 0).sum(1), self.faces])).replace(" -1", "")
        faces = re.sub(r"\((\d+) ", r"\1(", faces)
        dictionary.write(folder / "faces", faces + "\n", "faceList")
        for name, kind in (("points", "vectorField"), ("owner", "labelList"),
                           ("neighbour", "labelList")):
            text = dictionary.format_list(getattr(self, name))
            dictionary.write(folder / name, text + "\n", kind)
        patches = dictionary.format_entries(self.patches, "    ")
        dictionary.write(folder / "boundary",
                         f"{len(self.patches)}\n(\n{patches})\n",
                         "polyBoundaryMesh")

    @staticmethod
    def read(folder: Path) -> "Mesh":
        """Read a polyMesh folder: ASCII or binary, compressed or not."""
        def counted(name: str, kind: str) -> Floats:
            return dictionary.read_list(*_body(folder / name), kind)[0]

        text, start = _body(folder / "boundary")
        text = text[text.index("(", start) + 1:text.rindex("}") + 1]
        return Mesh(
            counted("points", "vector"), _read_faces(folder / "faces"),
            counted("owner", "label").astype(int),
            counted("neighbour", "label").astype(int),
            {entry.key: dictionary.value_of(text, entry)
             for entry in dictionary.entries(text)})


def _body(path: Path) -> tuple[str, int]:
    text = dictionary.read(path)
    header = next(dictionary.entries(text))
    return text, dictionary.skip_blanks(text, header.end)


def _read_faces(path: Path) -> Labels:
    text, start = _body(path)
    if "faceCompactList" in text[:start]:
        offsets, start = dictionary.read_list(text, start, "label")
        labels = dictionary.read_list(text, start, "label")[0]
        sizes = np.diff(offsets).astype(int)
    else:
        rows = re.findall(r"(\d+)\s*\(([\d\s]+)\)", text[start:])
        labels = dictionary.numbers(" ".join(row[1] for row in rows))
        sizes = np.array([row[0] for row in rows], int)
    faces = np.full((len(sizes), sizes.max()), -1)
    faces[np.arange(sizes.max()) < sizes[:, None]] = labels
    return faces

# SPDX-License-Identifier: GPL-3.0-or-later
"""Rotations, which take a case off the coordinate axes."""

from dataclasses import dataclass, replace

import numpy as np

from foamcase import Mesh, dictionary
from foamcase.arrays import Floats

Vector = tuple[float, ...]


@dataclass(frozen=True)
class Turn:
    """A rotation about y and then about z, in degrees."""

    z: float = 0
    y: float = 0

    @property
    def matrix(self) -> Floats:
        """Its columns are the turned axes."""
        angles = np.radians([self.z, self.y])
        (a, c), (b, d) = np.cos(angles), np.sin(angles)
        return np.array([[a * c, -b, a * d], [b * c, a, b * d], [-d, 0, c]])

    def __call__(self, x: float, y: float = 0, z: float = 0) -> Vector:
        """A vector, turned."""
        return tuple((self.matrix @ np.array([x, y, z])).tolist())

    def mesh(self, mesh: Mesh) -> Mesh:
        """A mesh turned about the origin, with the axes of its cyclics."""
        patches = {name: dict(patch) for name, patch in mesh.patches.items()}
        for patch in patches.values():
            if "rotationAxis" in patch:
                patch["rotationAxis"] = self(*dictionary.numbers(
                    dictionary.format_value(patch["rotationAxis"])))
        return replace(mesh, points=mesh.points @ self.matrix.T,
                       patches=patches)

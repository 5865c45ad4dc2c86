# SPDX-License-Identifier: GPL-3.0-or-later
"""Block meshes that are bent, or have walls of no thickness within."""

from typing import Any

import numpy as np

import structured
from foamcase import Mesh


def with_plates(mesh: Mesh, chosen: Any) -> Mesh:
    """The internal faces of a mask become both sides of the wall "plates"."""
    inner = len(mesh.neighbour)
    cut = np.flatnonzero(chosen[:inner])
    kept = np.setdiff1d(np.arange(len(mesh.faces)), cut)
    patches: dict[str, dict[str, Any]] = {
        name: {**patch, "startFace": int(patch["startFace"]) - len(cut)}
        for name, patch in mesh.patches.items()}
    patches["plates"] = {"type": "wall", "nFaces": 2 * len(cut),
                         "startFace": len(kept)}
    return Mesh(
        mesh.points,
        np.vstack([mesh.faces[kept], mesh.faces[cut], mesh.faces[cut, ::-1]]),
        np.r_[mesh.owner[kept], mesh.owner[cut], mesh.neighbour[cut]],
        np.delete(mesh.neighbour, cut), patches)


def weir(refine: int = 1, height: float = 0.5) -> Mesh:
    """A channel with a plate that stands on its bottom."""
    mesh = structured.channel(refine)
    x, y, _ = mesh.face_centres.T
    return with_plates(mesh, (np.abs(x - 1) < 1e-9) & (y < height - 0.5))


def mixer(refine: int = 1) -> Mesh:
    """An annulus with four blades on its rotor, and four on its stator."""
    mesh = structured.annulus(refine, (48, 12))
    place = mesh.face_centres @ (1, 1j, 0)
    bearing = (place / np.abs(place)) ** 4
    return with_plates(mesh, (
        (np.abs(bearing - 1) < 1e-6) & (np.abs(place) < 2 / 3)
        | (np.abs(bearing + 1) < 1e-6) & (np.abs(place) > 7 / 8)))


def hills(refine: int = 1) -> Mesh:
    """A periodic channel whose bottom rises by 0.3 half way along."""
    mesh = structured.channel(refine, (30, 12), periodic=True, grading=(1, 2))
    x, y, _ = mesh.points.T
    y += 0.3 * np.sin(np.pi * x / 3) ** 4 * (0.5 - y)
    return mesh


def ellipse(refine: int = 1, grading: float = 100,
            thickness: float = 0.5) -> Mesh:
    """A cylinder's O-grid, flattened near the body, which skews its cells."""
    mesh = structured.cylinder(refine, grading)
    x, y, _ = mesh.points.T
    y *= 1 - (1 - thickness) / (2 * np.hypot(x, y)) ** 2
    return mesh


def syringe(refine: int = 1) -> Mesh:
    """A channel whose inlet is the wall "piston"."""
    mesh = structured.channel(refine, (24, 8))
    mesh.patches = {
        "piston" if name == "inlet" else name:
        {**patch, "type": "wall"} if name == "inlet" else patch
        for name, patch in mesh.patches.items()}
    return mesh

# SPDX-License-Identifier: GPL-3.0-or-later
"""Stock cases under ielmFoam and under their own solver.

The two may differ by no more than the stock solver's own error. That is taken
as the change in its answer on another grid: as a rule, with the step and the
cells halved.
"""

from pathlib import Path
from typing import Mapping, NamedTuple, Optional

import numpy as np

import refining
import tutorial_cases
from foamcase import Case


class Comparison(NamedTuple):
    """The fields to compare, and the other grid."""

    fields: str
    # Guards against drift from the figures in docs/developer/coverage.md.
    # With wall functions the stock solver's error is too great to show that.
    ceilings: Mapping[str, float]
    # End times; None is the tutorial's own.
    short: Optional[float] = None
    long: Optional[float] = None
    # On the other grid: the width of the cells, and the divisor of deltaT and
    # maxCo
    cell_size: float = 0.5
    parts: int = 2
    # The case's step is too long for its solver. So ielmFoam's difference is
    # taken from the answer with shorter steps.
    step_too_long: bool = False


class Difference(NamedTuple):
    """Relative L2 norms: ielmFoam's difference, the stock solver's error."""

    found: float
    error: float

    def __repr__(self) -> str:
        return f"{self.found:.2%} (error {self.error:.2%})"


CASES = {
    "pisoFoam/RAS/cavity": Comparison(
        "U p k epsilon nut", {"U": 0.1, "k": 0.1, "nut": 0.15}, 2, 10),
    "pisoFoam/laminar/porousBlockage": Comparison(
        "U p", {"U": 0.02, "p": 0.05}, 5, 20),
    # The inlet is random, and p is the noise of one step.
    "pisoFoam/LES/pitzDaily": Comparison(
        "U k nut s", {"U": 0.04}, 3e-4, 1.5e-3),
    "pimpleFoam/RAS/pitzDaily": Comparison(
        "U p k epsilon nut", {"U": 0.05, "k": 0.15, "nut": 0.1}, 0.01, 0.03,
        cell_size=1, parts=4, step_too_long=True),
    "pimpleFoam/RAS/TJunction": Comparison(
        "U p k epsilon nut s", {"U": 0.08, "p": 0.1, "k": 0.3}, 0.3, 1.5,
        cell_size=1, parts=4, step_too_long=True),
    # Its first fields belong to its mesh.
    "pimpleFoam/LES/channel395": Comparison(
        "U p nut", {}, 1, 5, cell_size=1, parts=4),
    # Its solver diverges on a finer mesh.
    "nonNewtonianIcoFoam/offsetCylinder": Comparison(
        "U p", {"U": 0.08, "p": 0.05}, 0.25, 2, cell_size=2, parts=1),
}


def _prepare(case: Case, end: Optional[float]) -> Case:
    """Mesh a copy of a tutorial, and set its end."""
    tutorial_cases.make_mesh(case)
    start = case.get("system/controlDict", "startTime")
    if not (case.path / start).exists():
        # The tutorial maps its first fields there; these start from rest.
        (case.path / "0").rename(case.path / start)
    if end:
        tutorial_cases.stop_at(case, end)
    return case


def differences(name: str, comparison: Comparison, folder: Path,
                end: Optional[float]) -> dict[str, Difference]:
    """Run the three cases, and compare each field at the end."""
    stock, other = (
        tutorial_cases.level(tutorial_cases.copy(name, folder / side), name)
        for side in ("stock", "other"))
    ours = _prepare(stock, end).copy(folder / "ielm")
    parents = (np.arange(len(stock.mesh)) if comparison.cell_size == 1
               else refining.scale_cells(other, comparison.cell_size))
    refining.divide_step(_prepare(other, end), comparison.parts)
    ours.run("ielmFoam", timeout=None)
    for case in stock, other:
        case.run(name.split("/")[0], timeout=None)

    time = stock.times[-1]
    reference = other if comparison.step_too_long else stock
    fine, coarse = (other, stock) if comparison.cell_size < 1 else (
        stock, other)
    closed = all(patch["type"] != "patch"
                 for patch in stock.mesh.patches.values())

    def compare(field: str) -> Difference:
        floating = closed and field == "p"
        expected = reference.field(field, time)
        size = stock.norm(expected, floating)
        change = (refining.coarsened(fine, fine.field(field, time), parents)
                  - coarse.field(field, time).reshape(len(coarse.mesh), -1))
        return Difference(
            stock.norm(ours.field(field, time) - expected, floating) / size,
            coarse.norm(change, floating) / size)

    return {field: compare(field) for field in comparison.fields.split()}


def shares(comparison: Comparison,
           found: dict[str, Difference]) -> dict[str, float]:
    """Each field's difference, over what is allowed."""
    return {field: difference / min(error,
                                    comparison.ceilings.get(field, error))
            for field, (difference, error) in found.items()}


def misses(comparison: Comparison, found: dict[str, Difference]) -> list[str]:
    """The fields that differ by too much."""
    return [field for field, share in shares(comparison, found).items()
            if not share < 1]

# SPDX-License-Identifier: GPL-3.0-or-later
"""Stock cases under ielmFoam and under their own solver."""

from pathlib import Path
from typing import NamedTuple, Optional

import numpy as np

import tutorial_cases
from foamcase import Case
from foamcase.arrays import Floats


class Comparison(NamedTuple):
    """Two end times, and how far each field may be from the stock one."""

    short: float
    long: float
    limits: dict[str, float]
    # Compare means over the planes of constant y.
    chaotic: bool = False
    # Where the case's own step is too long for its solver, a field may be
    # near the answer at this maxCo instead.
    resolving: Optional[float] = None


CASES = {
    "pisoFoam/RAS/cavity":
        Comparison(2, 10, {"U": 0.1, "k": 0.1, "nut": 0.15}),
    "pisoFoam/laminar/porousBlockage":
        Comparison(5, 20, {"U": 0.02, "p": 0.05}),
    "pisoFoam/LES/pitzDaily":
        Comparison(3e-4, 1.5e-3, {"U": 0.04}),
    "pimpleFoam/RAS/pitzDaily":
        Comparison(0.01, 0.03, {"U": 0.05, "k": 0.15, "nut": 0.1}),
    "pimpleFoam/RAS/TJunction":
        Comparison(0.3, 1.5, {"U": 0.08, "p": 0.1, "k": 0.3, "s": 0.1},
                   resolving=1.25),
    "pimpleFoam/LES/channel395":
        Comparison(1, 5, {"U": 0.01, "nut": 0.1}, chaotic=True),
    "nonNewtonianIcoFoam/offsetCylinder":
        Comparison(0.25, 2, {"U": 0.08, "p": 0.05}),
}


def _plane_means(case: Case, values: Floats) -> Floats:
    _, plane = np.unique(case.mesh.centres[:, 1].round(6), return_inverse=True)
    columns = values.reshape(len(plane), -1).T
    return np.transpose([(np.bincount(plane, column) / np.bincount(plane))
                         for column in columns])[plane]


def differences(name: str, folder: Path, long: bool) -> dict[str, float]:
    """The relative L2 difference of each field at the end."""
    comparison = CASES[name]
    stock = tutorial_cases.copy(name, folder / "stock")
    tutorial_cases.make_mesh(stock)
    end = comparison.long if long else comparison.short
    tutorial_cases.stop_at(stock, end)
    ours = stock.copy(folder / "ielm")
    references = [stock]
    if comparison.resolving:
        references.append(stock.copy(folder / "resolved"))
        references[1].set("system/controlDict", "maxCo", comparison.resolving)
    ours.run("ielmFoam", timeout=None)
    for case in references:
        case.run(name.split("/")[0], timeout=None)

    def apart(field: str, case: Case) -> float:
        a, b = ours.field(field, end), case.field(field, end)
        if comparison.chaotic:
            a, b = _plane_means(stock, a), _plane_means(stock, b)
        return stock.norm(a - b) / stock.norm(b)

    return {field: min(apart(field, case) for case in references)
            for field in comparison.limits}

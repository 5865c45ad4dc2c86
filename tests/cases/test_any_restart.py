# SPDX-License-Identifier: GPL-3.0-or-later
"""Any kind of case, stopped at any step and handled as users handle one."""

from random import Random

import numpy as np
import pytest
from foamcase import Mesh, dictionary
from run_kinds import KINDS
from small_flows import CONTROL, SOLUTION

STEPS = 8
GAMG = {"solver": "GAMG", "smoother": "GaussSeidel", "tolerance": 1e-14,
        "nCellsInCoarsestLevel": 4, "maxIter": 200}


def decompose(case, random):
    """Scatter the cells over three ranks, of which one may get none.

    OpenFOAM needs cells on the first rank, and on all to move a body in 2D.
    """
    case.write("system/decomposeParDict", {
        "numberOfSubdomains": 3, "method": "manual",
        "coeffs": {"dataFile": '"ranks"'}})
    body = (case.path / "0/pointDisplacement").exists()
    used = [0, 1, 2] if body else [0, random.choice([1, 2])]
    ranks = np.array([random.choice(used) for _ in range(len(case.mesh))])
    dictionary.write(case.path / "constant/ranks",
                     dictionary.format_list(ranks), "labelList")
    case.run("decomposePar", "-latestTime")
    return 3


def renumber(case, _):
    case.run("renumberMesh", "-overwrite", "-latestTime")
    return 1


def as_written(case, _):
    return 1


def by_place(case, name):
    """A field in an order that does not depend on the numbering."""
    homes = [path.parent for path in case.path.glob("*/polyMesh/owner")]
    mesh = Mesh.read(min(homes))
    mesh.points = Mesh.read(case.path / "constant/polyMesh").points
    return case.field(name)[np.argsort(mesh.centres @ (1, np.pi, np.e ** 2))]


# How a case is handled, its digits, and how far U may then be off.
WAYS = {"decomposed": (decompose, 17, 1e-9),
        "renumbered": (renumber, 17, 1e-9),
        "rounded": (as_written, 6, 2e-5)}

# These differ by more even in pimpleFoam, or in a run that does not stop:
# Spalding's wall function iterates from its last value, and the fits of fourth
# order depend a little on the ranks.
LEAST = {"RAS": 1e-6, "fourthOrder": 1e-6}
# Six digits of a temperature near 300 hold its range of 1 only this closely.
ROUNDED_HEAT = 5e-4


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", [
    1, *(pytest.param(n, marks=pytest.mark.long) for n in range(2, 6))])
def test_run_goes_on_as_if_unbroken(tmp_path, seed, kind, way):
    random = Random(f"{seed} {kind} {way}")
    handle, digits, limit = WAYS[way]
    limit = max(limit, LEAST.get(kind, 0))
    if (kind, way) == ("heat", "rounded"):
        limit = ROUNDED_HEAT
    case = KINDS[kind](tmp_path / "broken")
    stop = random.randint(1, 50)
    case.update(CONTROL, {
        "writeControl": "timeStep", "writeInterval": stop, "endTime": 1000,
        "stopAt": "nextWrite", "writePrecision": digits})
    if random.random() < 0.3:
        case.set(SOLUTION, "solvers/p", GAMG)
    whole = case.copy(tmp_path / "whole")
    case.run("ielmFoam")
    # OpenFOAM may have named the folder by more digits than it can find again.
    name = max(case.path.glob("*/uniform")).parent.name
    for one in case, whole:
        one.set(CONTROL, "timePrecision",
                max(len(name.replace(".", "").lstrip("0")), 10))
    ranks = handle(case, random)

    for one in case, whole:
        one.set(CONTROL, "writeInterval", stop + STEPS)
    whole.run("ielmFoam")
    log = case.run("ielmFoam", ranks=ranks, timeout=120)
    assert log.history.resumed(), log
    assert log.summary.jumps == 0
    assert len(log.times) == STEPS
    assert case.times[-1] == pytest.approx(whole.times[-1], rel=limit)
    ours, theirs = by_place(case, "U"), by_place(whole, "U")
    assert np.abs(ours - theirs).max() < limit * np.abs(theirs).max()

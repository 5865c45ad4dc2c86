# SPDX-License-Identifier: GPL-3.0-or-later
"""Several ranks give the serial answer, however the mesh is cut."""

import os
from pathlib import Path
from random import Random

import numpy as np
import pytest

from foamcase import Case, meshes
from run_kinds import tetrahedra
from small_flows import SIDES, distance
from test_any_restart import GAMG, decompose
from test_stock_ways import cut

cuts = pytest.mark.parametrize(
    "blocks", [(2, 1, 1), (3, 1, 1), (2, 2, 1)], ids=str)


def apart(case, blocks):
    """The distance of a parallel run from a serial one, and its log."""
    twin = case.copy(case.path.with_name("twin"))
    case.run("ielmFoam")
    twin.decompose(blocks)
    log = twin.run("ielmFoam", ranks=np.prod(blocks), timeout=60)
    return distance(twin, case), log


@cuts
@pytest.mark.parametrize("ddt", ["backward", "GBDF 3 auto"])
def test_sheared_cavity(folder, ddt, blocks):
    mesh = meshes.box((24, 24), patches=SIDES)
    mesh.points[:, 0] += 0.4 * mesh.points[:, 1]
    case = Case.create(folder, mesh, ddt=ddt, end=0.2, precise=True,
                       U_boundary={"top": (1, 0, 0)})
    assert apart(case, blocks)[0] < 1e-9


@cuts
@pytest.mark.parametrize("redone", [False, True])
def test_halves_of_an_ami_on_different_ranks(folder, redone, blocks):
    """The mesh is skewed there, so that the cells beyond are read early."""
    mesh = meshes.box((12, 12), cyclic="x", patches={"top": "lid"})
    mesh.points[:, 0] += 0.3 * mesh.points[:, 1]
    for name, shift in ("left", 1), ("right", -1):
        mesh.patches[name].update(type="cyclicAMI", transform="translational",
                                  separationVector=(shift, 0, 0))
    lid = {"type": "uniformFixedValue",
           "uniformValue": "table ((0 (1 0 0)) (0.2 (1 0 0)) (0.3 (2 0 0)))"}
    case = Case.create(
        folder, mesh, ddt="GBDF 3 1.5", dt=0.02, end=0.4, precise=True,
        U=lambda x: np.outer(np.sin(2 * np.pi * x[:, 0]), (0, 0.3, 0)),
        U_boundary={"lid": lid}, control={"writeControl": "adjustableRunTime"},
        solution={"IELM/tolerance": 1e-3} if redone else {})
    miss, log = apart(case, blocks)
    assert (log.summary.rejected > 0) == redone
    assert miss < 1e-8


@pytest.mark.parametrize("order, blocks", [
    (2, (3, 1, 1)), (4, (3, 1, 1)), (4, (1, 2, 1))], ids=str)
def test_ranks_with_unequal_shares_of_an_acmi(folder, order, blocks):
    case = cut(folder, "cyclicACMI", end=0.1, spatial_order=order)
    assert apart(case, blocks)[0] < 1e-6


@pytest.mark.parametrize("seed", range(3))
def test_multigrid_on_tetrahedra_cut_at_random(folder, seed):
    """Some cells, on every level, have no neighbour on their own rank."""
    case = tetrahedra(folder, solution={"solvers/p": GAMG})
    twin = case.copy(folder.with_name("twin"))
    case.run("ielmFoam")
    twin.run("ielmFoam", ranks=decompose(twin, Random(seed)), timeout=120)
    assert distance(twin, case, ["U"]) < 1e-9


@pytest.mark.skipif(not any(Path(os.environ["FOAM_LIBBIN"]).glob(
    "libscotch.so*")), reason="this OpenFOAM has no scotch")
def test_scotch(folder):
    case = tetrahedra(folder, ddt="GBDF 3 auto")
    twin = case.copy(folder.with_name("twin"))
    case.run("ielmFoam")
    twin.decompose(3, method="scotch")
    twin.run("ielmFoam", ranks=3, timeout=120)
    assert distance(twin, case, ["U"]) < 1e-9


@pytest.mark.parametrize("fall_back", ["off", "always"])
@pytest.mark.parametrize("smoother", ["symGaussSeidel", "DILU"])
def test_one_rank_alone_too_fast_for_a_smoother(folder, smoother, fall_back):
    """It alone needs the running mean of the damping, too."""
    solver = {"solver": "smoothSolver", "smoother": smoother,
              "tolerance": 1e-13}
    case = Case.create(
        folder, meshes.box((6, 12), cyclic="x"), nu=1e-4, ddt="backward",
        U=lambda x: np.outer((x[:, 1] > 0.8) * (1 + 0.1 * np.sin(6 * x[:, 0])),
                             (1, 0, 0)),
        dt=0.5, end=1.5, precise=True, solution={
            "solvers/U": solver, "solvers/UFinal": solver,
            "IELM/fallBack": fall_back, "IELM/start": "cold"})
    miss, log = apart(case, (1, 3, 1))
    assert log.lines("smoothSolver", "PBiCGStab") and miss < 1e-8

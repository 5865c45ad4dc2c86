# SPDX-License-Identifier: GPL-3.0-or-later
"""-postProcess takes the walls' p from a history only if that fits."""

import shutil

import pytest
from small_flows import CONTROL, FORCES, SOLUTION, cavity

LEVEL = "ielm_flowP_0_0"


@pytest.fixture
def case(tmp_path):
    """The level of p is far above its range, as that of the air is."""
    case = cavity(tmp_path, p=1e5, control={"writePrecision": 12})
    case.update(SOLUTION, {f"{loop}/pRefValue": 1e5
                           for loop in ("PISO", "PIMPLE")})
    case.update(SOLUTION, {"solvers/p/tolerance": 1e-10})
    case.run("ielmFoam")
    case.set(CONTROL, "functions/forces", {
        **FORCES, "patches": ["left", "right"]})
    return case


def force(case, app="ielmFoam"):
    shutil.rmtree(case.path / "postProcessing", ignore_errors=True)
    log = case.run(app, "-postProcess", "-latestTime")
    return case.table("forces", "force.dat")["values"][-1, 0], log


def overwrite(case):
    case.update(CONTROL, {"startFrom": "startTime", "endTime": 0.1})
    case.set("0/U", "boundaryField/top/value", "uniform (2 0 0)")
    case.run("pimpleFoam")


def cut(case):
    path = case.folder() / LEVEL
    path.write_bytes(path.read_bytes()[:1200])


def rename_a_patch(case):
    for path in (case.path / "constant/polyMesh/boundary",
                 *(case.folder() / name for name in ("U", "p", "phi"))):
        path.write_text(path.read_text().replace("bottom", "floor"))


def edit_p(case):
    case.set("0.1/p", "internalField", "uniform 100000")


def remove(case):
    (case.folder() / LEVEL).unlink()


def test_walls_have_their_own_pressure(case):
    ours, log = force(case)
    assert "Warning" not in log
    assert ours != pytest.approx(force(case, "pimpleFoam")[0], rel=0.02)


@pytest.mark.parametrize("damage", [overwrite, cut, rename_a_patch, edit_p,
                                    remove])
def test_unfit_history_leaves_them_that_of_their_cells(case, damage):
    damage(case)
    ours, log = force(case)
    assert "Warning" in log and "FATAL" not in log, log
    assert ours == pytest.approx(force(case, "pimpleFoam")[0], rel=1e-6)

# SPDX-License-Identifier: GPL-3.0-or-later
"""ielmErrorBar, on flows whose true errors are known."""

import shutil
import subprocess

import numpy as np
import pytest
from small_flows import CONTROL, adjusted, cavity
from test_tutorials import rows
from test_windkessel import exact_flow, plug

from errorbar.copies import digest_of
from errorbar.estimate import estimate
from foamcase import Case, meshes

CIRCUIT = {"Rp": 2, "Rd": 10, "C": 0.03}


def error_bar(case, *arguments):
    return subprocess.run(["ielmErrorBar", *map(str, arguments)], text=True,
                          cwd=case.path, capture_output=True, timeout=300)


@pytest.mark.parametrize("order", [1, 2, 3.5])
@pytest.mark.parametrize("sizes", [(1, 0.5, 0.25), (1, 0.8, 0.5)])
def test_a_pure_power_gives_its_order_and_limit(order, sizes):
    found = estimate([3 + size ** order for size in sizes], sizes, order)
    assert (found.order, found.limit[0]) == pytest.approx((order, 3), 1e-4)
    assert found.first_bar == pytest.approx(1.25, 1e-3)


@pytest.mark.parametrize("results", [
    (1, 2, 1.5), (1, 2, 4), (1, 2, 2.9), (1, 2, 2.001), (1, np.nan, 1),
    ((0, 0), (1, 0), (1, 0.25))])
def test_it_says_when_it_cannot_tell(results):
    found = estimate(results, (4, 2, 1), 2)
    assert found.doubt and found.first_bar is None


def test_unrelated_meshes_get_a_wider_bar_and_close_ones_none():
    results = (4, 1, 0.25)
    assert estimate(results, (4, 2, 1), 2, False).last_bar == pytest.approx(
        3 * 0.25, 1e-3)
    assert estimate((2.25, 1.44, 1), (1.5, 1.2, 1), 2).doubt


@pytest.mark.parametrize("solver, ddt, order, control, ranks", [
    ("ielmFoam", "GBDF 3 1", 3, {}, 1), ("pimpleFoam", "Euler", 1, {}, 1),
    ("ielmFoam", "backward", 2, adjusted(0.5, maxDeltaT=0.01), 2)])
def test_the_bar_holds_the_error_of_the_step(folder, solver, ddt, order,
                                             control, ranks):
    case = plug(folder, CIRCUIT, ddt=ddt, dt=0.01, end=0.9, control=control)
    before = digest_of([case.path])
    done = error_bar(case, "-solver", solver, "-np", ranks)
    yours, _, limit, found, _, bar = rows(done)["Q sum(phi)"]
    exact = exact_flow(np.array([0.9]), **CIRCUIT)[0]
    error = abs(float(yours) / exact - 1)
    assert float(found) == pytest.approx(order, abs=0.4)
    assert error < float(bar[:-1]) / 100 < 2 * error
    assert abs(float(limit) / exact - 1) < error / 5
    assert digest_of([case.path]) == before
    assert (folder.with_name("case-errorBar") / "step.png").exists()


def decay(path, cells=8, **setup):
    """A sine of shear between two walls."""
    case = Case.create(
        path, meshes.box((cells, cells), cyclic="x"), nu=0.1, dt=0.02, end=1,
        precise=True, U=lambda x: np.outer(np.sin(np.pi * x[:, 1]), (1, 0, 0)),
        **setup)
    case.set(CONTROL, "functions/mean", {
        "type": "volFieldValue", "libs": ['"libfieldFunctionObjects.so"'],
        "operation": "volAverage", "fields": ["U"], "writeFields": False})
    return case


@pytest.mark.parametrize("setup", [
    {}, {"ddt": "Euler", "control": adjusted(10, maxDeltaT=0.1)},
    {"ddt": "Euler", "control": adjusted(0.5)},
    {"ddt": "Euler", "solution": {"IELM/tolerance": 0.02}}],
    ids=["fixed", "maxDeltaT", "maxCo", "tolerance"])
def test_meshes_of_the_user_s(tmp_path, setup):
    """Whatever sets the step, the bar holds its error too."""
    case, *finer = (decay(tmp_path / str(n), n, **setup) for n in (8, 16, 32))
    done = error_bar(case, "-meshes", *(one.path for one in finer))
    yours, *_, bar = rows(done)["mean volAverage(U) x"]
    error = float(yours) / (2 / np.pi * np.exp(-0.1 * np.pi ** 2)) - 1
    assert abs(error) < float(bar[:-1]) / 100


@pytest.mark.parametrize("cells", [(8, 16), (16, 17), (32, 16)])
def test_meshes_that_are_no_finer_cost_no_run(tmp_path, cells):
    case = decay(tmp_path / "case")
    done = error_bar(case, "-meshes", *(
        decay(tmp_path / str(n), n).path for n in cells))
    assert done.returncode and "as fine" in done.stderr
    assert not [*tmp_path.glob("case-errorBar/*/log.ielmFoam")]


def test_meshes_too_close_for_a_bar_are_named_beforehand(tmp_path):
    case, *finer = (decay(tmp_path / str(n), n) for n in (8, 10, 12))
    said = error_bar(case, "-meshes", *(one.path for one in finer)).stdout
    assert said.index("only 1.50 times") < said.index("step1")
    assert "too much alike" in said


def test_a_stock_tutorial_from_its_blocks(folder):
    case = Case.stock("incompressible/icoFoam/cavity/cavity", folder)
    case.set(CONTROL, "endTime", 0.05)
    done = error_bar(case, "-refine", 1.5)
    assert "400, 900, 2,025 cells" in done.stdout and "U" in rows(done)
    assert not (case.path / "constant/polyMesh").exists()


def test_a_mesh_that_was_scaled_is_not_made_again(folder):
    case = Case.stock("incompressible/icoFoam/cavity/cavity", folder)
    case.set(CONTROL, "endTime", 0.01)
    case.run("blockMesh")
    plain = case.copy(folder.with_name("plain"))
    case.run("transformPoints", "-scale", "(2 2 2)")
    assert "blockMeshDict" in error_bar(case, "-refine", 2).stderr
    assert "size" in error_bar(case, "-meshes", plain.path, plain.path).stderr


def test_sparse_tables_probes_and_extremes(folder):
    case = plug(folder, CIRCUIT, ddt="GBDF 3 1", dt=0.01, end=2,
                write_interval=0.05)
    case.update(CONTROL, {
        "functions/Q/writeControl": "writeTime",
        "functions/at": {"type": "probes", "libs": ['"libsampling.so"'],
                         "probeLocations": [(9, 9, 9), (0.4, 0.5, 0.5)],
                         "fields": ["U"]},
        "functions/range": {"type": "fieldMinMax", "fields": ["U", "p"],
                            "libs": ['"libfieldFunctionObjects.so"']}})
    table = rows(error_bar(case, "-from", 1))
    exact = exact_flow(np.linspace(1, 2, 1001), **CIRCUIT)
    for name in ("Q sum(phi)", "at probe 1 x", "range mag(U) max"):
        assert float(table[f"{name}, greatest"][0]) == pytest.approx(
            exact.max(), rel=0.02)
    assert not any("probe 0" in name or "location" in name for name in table)


def test_it_resumes_and_notices_a_change(folder):
    case = cavity(folder)
    first = error_bar(case)
    place = folder.with_name("case-errorBar")
    (place / "step4/ended.json").unlink()
    shutil.rmtree(Case(place / "step4").folder())
    again = error_bar(case)
    assert again.stdout.count("kept") == 2 and rows(again) == rows(first)
    case.set("constant/transportProperties", "nu", 0.02)
    assert "kept" not in error_bar(case).stdout


@pytest.mark.parametrize("arguments, word", [
    (["-case", "none"], "controlDict"), (["-dir", "inside"], "-dir"),
    (["-solver", "noFoam"], "noFoam"), (["-refine", 2], "blockMeshDict"),
    (["-meshes", "0", "0"], "polyMesh"), (["-refine", 1], "-refine"),
    (["-from", 99], "endTime")])
def test_bad_input_is_refused(folder, arguments, word):
    done = error_bar(cavity(folder), *arguments)
    assert done.returncode and word in done.stderr
    assert "Traceback" not in done.stderr and "step1" not in done.stdout

# SPDX-License-Identifier: GPL-3.0-or-later
"""CHOLMOD and BoomerAMG in stock solvers, against OpenFOAM's own PCG."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest

from foamcase import Case, meshes
from small_flows import assert_refused, cavity
from test_models import turbulent

LIBBIN = Path(os.environ["IELM_LIBBIN"])
LIBRARY = "libielmLinearSolvers.so"
PACKAGES = {"CHOLMOD": "libsuitesparse-dev", "BoomerAMG": "libhypre-dev"}
LID = {"top": "lid"}

# A factor solves at once; DIC takes up to 42 iterations on these meshes.
MOST_ITERATIONS = {"CHOLMOD": 1, "BoomerAMG": 12}


def require(solver):
    if not (LIBBIN / f"libielm{solver}.so").exists():
        pytest.skip(f"built without {PACKAGES[solver]}")


@pytest.fixture(params=PACKAGES)
def solver(request):
    require(request.param)
    return request.param


def sliding_mesh():
    mesh = meshes.box((12, 12), patches={
        **LID, "left": "left:cyclicAMI:right",
        "right": "right:cyclicAMI:left"})
    for name, shift in (("left", 1), ("right", -1)):
        mesh.patches[name].update(
            transform="translational", separationVector=(shift, 0, 0))
    return mesh


MESHES = {
    "graded": lambda: meshes.box((16, 16), grading=4, patches=LID),
    "cube": lambda: meshes.box((6, 6, 6), patches=LID),
    "cyclic": lambda: meshes.box((12, 12), cyclic="x", patches=LID),
    # Cells that meet themselves, and each other twice
    "thin": lambda: meshes.box((2, 40, 1), cyclic="xz", patches=LID),
    "cyclicAMI": sliding_mesh,
}


def swirl(x):
    """A velocity that is far from solenoidal, to give the pressure work."""
    return 0.1 * np.sin(5 * x + 3 * x[:, [1, 0, 0]]) * (1, 1, 0)


def flow(path, solver, mesh="graded", library=LIBRARY, **controls):
    entry = {"solver": solver, "tolerance": 1e-12, **controls}
    return Case.create(
        path, MESHES[mesh](), ddt="Euler", dt=0.005, end=0.02,
        write_interval=0.01, precise=True, libs=[library], U=swirl,
        U_boundary={"lid": (1, 0, 0)},
        solution={f"solvers/p/{key}": item for key, item in entry.items()})


def assert_same_fields(case, reference, names):
    for name in names:
        expected = reference.field(name)
        error = np.abs(case.field(name) - expected).max()
        assert error < 1e-8 * np.abs(expected).max(), name


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("mesh", MESHES)
def test_flow_equals_that_of_pcg(tmp_path, solver, mesh, ranks):
    reference = flow(tmp_path / "PCG", "PCG", mesh)
    expected = reference.run("icoFoam", ranks=ranks).solves("p")
    case = flow(tmp_path / solver, solver, mesh)
    log = case.run("icoFoam", ranks=ranks)
    solves = log.solves("p")

    assert_same_fields(case, reference, ["U", "p"])
    assert f"{solver}:  Solving for p" in log and "Warning" not in log
    assert solves[:, 0] == pytest.approx(expected[:, 0], rel=1e-6, abs=1e-10)
    assert solves[:, 1].max() < 1e-12

    # A coupling missing from the set-up would only show as more iterations
    if mesh != "cyclicAMI":
        assert solves[:, 2].max() <= MOST_ITERATIONS[solver]


def test_stock_cavity(tmp_path, solver):
    cases = []
    for name in (solver, "PCG"):
        case = Case.stock("incompressible/icoFoam/cavity/cavity",
                          tmp_path / name)
        case.update("system/controlDict", {
            "libs": [f'"{LIBRARY}"'], "endTime": 0.1, "writePrecision": 17})
        case.update("system/fvSolution", {
            "solvers/p/solver": name, "solvers/p/tolerance": 1e-13,
            "solvers/p/relTol": 0})
        case.run("blockMesh")
        case.run("icoFoam")
        cases.append(case)
    assert_same_fields(*cases, ["U", "p"])


@pytest.mark.parametrize("diffusivity", [10, 0.1, 1e-3])
def test_positive_diagonal(tmp_path, solver, diffusivity):
    """icoFoam's pressure matrix is negative; laplacianFoam's is not."""
    cases = []
    for name in (solver, "PCG"):
        case = flow(tmp_path / name, name)
        case.write_field("T", "[0 0 0 1 0 0 0]", 0, {"lid": 1})
        case.set("constant/transportProperties", "DT", diffusivity)
        case.update("system/fvSolution", {"solvers/T/$p": "", "SIMPLE": {}})
        solves = case.run("laplacianFoam").solves("T")
        assert name == "PCG" or solves[:, 2].max() <= MOST_ITERATIONS[name]
        cases.append(case)
    assert_same_fields(*cases, ["T"])


@pytest.mark.parametrize("ranks", [1, 2])
def test_runs_repeat_exactly(tmp_path, solver, ranks):
    cases = [flow(tmp_path / name, solver, tolerance=1e-3) for name in "ab"]
    for case in cases:
        case.run("icoFoam", ranks=ranks)
    assert np.array_equal(cases[0].field("p"), cases[1].field("p"))


@pytest.mark.parametrize("controls, iterations", [
    ({"tolerance": 2}, 0),
    ({"tolerance": 2, "minIter": 2}, 2),
    ({"tolerance": 0, "maxIter": 3}, 3),
])
def test_iteration_limits(tmp_path, solver, controls, iterations):
    solves = flow(tmp_path, solver, **controls).run("icoFoam").solves("p")
    assert set(solves[:, 2]) == {iterations}


def test_relative_tolerance(tmp_path):
    require("BoomerAMG")
    case = flow(tmp_path, "BoomerAMG", relTol=1e-3)
    solves = case.run("icoFoam").solves("p")
    drop = solves[:, 1] / solves[:, 0]
    assert 1e-6 < drop.min() and drop.max() < 1e-3


@pytest.mark.parametrize(
    "option", [{"strongThreshold": 0.9}, {"aggressiveLevels": 1}])
def test_multigrid_options_change_only_the_path(tmp_path, option):
    require("BoomerAMG")
    usual = flow(tmp_path / "usual", "BoomerAMG")
    tuned = flow(tmp_path / "tuned", "BoomerAMG", **option)
    counts = [case.run("icoFoam").solves("p")[:, 2] for case in (usual, tuned)]
    assert not np.array_equal(*counts)
    assert_same_fields(tuned, usual, ["p"])


@pytest.mark.parametrize("key, value", [
    ("strongThreshold", 1.5), ("strongThreshold", "high"),
    ("aggressiveLevels", -1),
])
def test_bad_multigrid_option(tmp_path, key, value):
    require("BoomerAMG")
    case = flow(tmp_path, "BoomerAMG", **{key: value})
    assert_refused(case.run("icoFoam", check=False), "fvSolution", key)


@pytest.mark.parametrize("name", PACKAGES)
def test_absent_back_end_names_its_package(tmp_path, name):
    alone = shutil.copy(LIBBIN / LIBRARY, tmp_path)
    case = flow(tmp_path / "case", name, library=alone)
    assert_refused(case.run("icoFoam", check=False),
                   "fvSolution", name, PACKAGES[name])


@pytest.mark.parametrize("kept", [
    {"solver": "GAMG"}, {"solver": "PCG", "preconditioner": {
        "preconditioner": "GAMG", "smoother": "GaussSeidel"}}])
def test_kept_multigrid_outlasts_a_solve_that_caches_nothing(tmp_path, kept):
    usual = {"smoother": "GaussSeidel", "tolerance": 1e-12}
    answers = []
    for cache in True, False:
        case = turbulent(cavity(tmp_path, cells=16), "RAS", "kEpsilon")
        case.update("system/fvSolution", {
            "solvers/p": {**kept, **usual}, "solvers/k": {
                "solver": "GAMG", "cacheAgglomeration": cache, **usual}})
        case.set("system/fvSolution", "solvers/kFinal", {"$k": ""})
        case.run("ielmFoam")
        answers.append(case.field("U"))
    assert np.allclose(*answers, rtol=0, atol=1e-9)


def test_back_end_of_another_mpi_is_refused(tmp_path, monkeypatch):
    require("BoomerAMG")
    monkeypatch.setenv("FOAM_MPI", "another")
    case = cavity(tmp_path, solution={"solvers/p/solver": "BoomerAMG"})
    assert_refused(case.run("ielmFoam", check=False), "another", "Allwmake")

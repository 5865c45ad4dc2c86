# SPDX-License-Identifier: GPL-3.0-or-later
"""The solver's own ways with linear systems change no answer."""

import numpy as np
import pytest

import dfg
from foamcase import Case, meshes

NO_FORCE = {"constant/fvOptions": {"nothing": {
    "type": "vectorSemiImplicitSource", "selectionMode": "all",
    "volumeMode": "specific", "injectionRateSuSp": {"U": "((0 0 0) 0)"}}}}


def smoothed(folder, smoother="symGaussSeidel", tolerance=1e-30, most=2,
             **setup):
    mesh = meshes.box((8, 8), cyclic="x", distortion=0.03,
                      patches={"top": "lid"})
    setup = {"dt": 0.05, "end": 0.25, **setup}
    case = Case.create(
        folder, mesh, precise=True, U_boundary={"lid": (1, 0, 0)},
        U=lambda x: np.sin(2 * np.pi * x[:, [1, 0, 2]]) * [1, 1, 0], **setup)
    case.update("system/fvSolution", {
        "IELM/convection": "implicit", "solvers/U": {
            "solver": "smoothSolver", "smoother": smoother, "relTol": 0,
            "tolerance": tolerance, "maxIter": most}})
    return case


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("smoother", ["GaussSeidel", "symGaussSeidel"])
def test_joint_sweeps_are_those_of_smooth_solver(tmp_path, smoother, ranks):
    """Any source sends a case down the path of OpenFOAM's own solvers."""
    joint = smoothed(tmp_path / "joint", smoother)
    plain = smoothed(tmp_path / "plain", smoother, files=NO_FORCE)
    logs = [case.run("ielmFoam", ranks=ranks) for case in (joint, plain)]
    assert np.abs(joint.field("U") - plain.field("U")).max() < 1e-11
    assert logs[0].solves("Uy")[:, 1].min() > 1e-9
    assert np.allclose(logs[0].solves("Uy"), logs[1].solves("Uy"), 1e-5, 0)


@pytest.mark.parametrize("files", [{}, NO_FORCE])
def test_smoother_gives_way_where_it_would_diverge(tmp_path, files):
    long = {"dt": 1, "end": 3, "nu": 1e-3, "ddt": "Euler", "files": files}
    case = smoothed(tmp_path / "a", tolerance=1e-12, most=1000, **long)
    assert "too long for smoothSolver" in case.run("ielmFoam")
    krylov = smoothed(tmp_path / "b", **long)
    krylov.set("system/fvSolution", "solvers/U", {
        "solver": "PBiCGStab", "preconditioner": "DILU", "tolerance": 1e-12})
    krylov.run("ielmFoam")
    assert np.abs(case.field("U") - krylov.field("U")).max() < 1e-8


def test_loose_last_solve_is_tightened_with_a_notice(tmp_path):
    case = smoothed(tmp_path)
    case.update("system/fvSolution", {"solvers/pFinal/relTol": 0.05})
    log = case.run("ielmFoam")
    first, last, _ = log.solves("p")[-1]
    assert "using relTol 0.0025" in log and last < 0.0025 * first


def test_run_goes_on_undisturbed_without_its_history(tmp_path):
    case = Case.create(tmp_path, meshes.box((8, 8), patches={"top": "lid"}),
                       nu=0.02, dt=0.1, end=30, U_boundary={"lid": (1, 0, 0)})
    case.run("ielmFoam")
    steady = case.field("U")
    (case.folder() / "uniform/ielm/flow").unlink()
    case.update("system/controlDict", {"endTime": 30.1, "writeInterval": 0.1})
    assert "starting afresh" in case.run("ielmFoam")
    assert np.abs(case.field("U") - steady).max() < 1e-3


@pytest.mark.parametrize("scheme, step", [("backward", 0.02), ("Euler", 0.05)])
def test_wake_runs_from_rest_beyond_courant_five(tmp_path, scheme, step):
    """Neither the smoother nor the watch for divergence may stop it."""
    case = dfg.make(tmp_path, "2D-3", refine=0.35)
    case.set("system/controlDict", "deltaT", step)
    case.set("system/fvSchemes", "ddtSchemes/default", scheme)
    dfg.stop_at(case, 4)
    assert case.run("ielmFoam").courant.max() > 5
    assert dfg.measure(case, "2D-3")["peak drag"] == pytest.approx(
        dfg.REFERENCE["2D-3"]["peak drag"], rel=0.05)

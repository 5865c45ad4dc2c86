# SPDX-License-Identifier: GPL-3.0-or-later
"""A step of one pass has three global reductions at most, beside solves."""

import pytest
from foamcase import Case, meshes
from reductions import per_step
from small_flows import SOLUTION, cavity

SMOOTHER = {"solver": "smoothSolver", "smoother": "symGaussSeidel",
            "tolerance": 1e-9}


def channel(path, **setup):
    return cavity(path, p_boundary={"right": 0}, **setup, U_boundary={
        "left": (1, 0, 0),
        "right": {"type": "inletOutlet", "inletValue": "uniform (0 0 0)"}})


def duct(path, **setup):
    """Of tetrahedra, whose operators are corrected.

    Without the corrector, some steps would have two passes.
    """
    return Case.create(
        path, meshes.tetrahedra((3, 3, 2), patches={
            "left": "inlet:patch", "right": "outlet:patch"}),
        nu=0.05, U_boundary={"inlet": (1, 0, 0), "outlet": "zeroGradient"},
        p_boundary={"outlet": 0}, precise=True, **setup,
        solution={f"{loop}/nNonOrthogonalCorrectors": 1
                  for loop in ("PISO", "PIMPLE")})


@pytest.mark.parametrize("convection, ddt", [
    ("explicit", "backward"), ("implicit", "GBDF 3 auto")])
@pytest.mark.parametrize("flow", [cavity, channel, duct])
def test_count(folder, flow, convection, ddt):
    case = flow(folder, ddt=ddt, dt=0.005)
    case.update(SOLUTION, {"solvers/U": SMOOTHER, "solvers/UFinal": SMOOTHER,
                           "IELM/convection": convection})
    inside, outside = per_step(case, "ielmFoam")
    assert 0 < outside <= 3 < inside

# SPDX-License-Identifier: GPL-3.0-or-later
"""Cases with the schemes, solvers and tolerances that users usually write."""

from pathlib import Path
from typing import Any

from foamcase import Case, Mesh

# Order buys nothing in a steady flow, and this is safe at a long step.
STEADY = "backward"
UNSTEADY = "GBDF 3 auto"

_P = {"solver": "GAMG", "smoother": "GaussSeidel", "tolerance": 1e-6}
_U = {"solver": "smoothSolver", "smoother": "symGaussSeidel",
      "tolerance": 1e-7}


def usual_case(path: Path, mesh: Mesh, end: float, steps: int,
               functions: dict[str, Any], convection: str = "linear",
               outer: int = 1, **keywords: Any) -> Case:
    """A case for both solvers. Further keywords are those of Case.create."""
    return Case.create(
        path, mesh, end=end, dt=end / steps,
        control={"functions": functions, "writePrecision": 10},
        schemes={"divSchemes": {
            "default": "none", "div(phi,U)": f"Gauss {convection}",
            "div((nuEff*dev2(T(grad(U)))))": "Gauss linear"}},
        solution={
            "solvers": {
                "p": {**_P, "relTol": 0.05}, "pFinal": {**_P, "relTol": 0},
                "U": {**_U, "relTol": 0.1}, "UFinal": {**_U, "relTol": 0}},
            "PISO": None, "PIMPLE/nOuterCorrectors": outer},
        **keywords)

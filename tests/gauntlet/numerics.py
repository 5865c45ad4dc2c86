# SPDX-License-Identifier: GPL-3.0-or-later
"""The schemes, linear solvers and correctors that users write."""

from random import Random

import numpy as np

from description import Entries
from foamcase import Mesh
from turbulence import LES

_TURBULENCE = "k|epsilon|omega|nuTilda"
KRYLOV = {"solver": "PBiCGStab", "preconditioner": "DILU"}


def schemes(random: Random, reynolds: float, model: str,
            snapped: bool) -> Entries:
    """Entries of fvSchemes, less those with which pimpleFoam seldom runs.

    These are linear convection at high Reynolds numbers, and a least squares
    gradient of p in snappyHexMesh's cells.
    """
    convection = ["linearUpwind grad(U)", "linearUpwind grad(U)",
                  "limitedLinear 1", "limitedLinearV 1"]
    if model in LES:
        convection += ["LUST grad(U)"] * 3
    elif reynolds <= 150:
        convection += ["linear"] * 5
    gradient = random.choice(["Gauss linear"] * 3 + ["leastSquares"])
    normal = random.choice(
        ["corrected"] * 3 + ["limited 0.5", "limited corrected 0.33"])
    return {
        "gradSchemes": {
            "default": "Gauss linear" if snapped else gradient,
            "grad(U)": random.choice(
                [gradient, gradient, "cellLimited Gauss linear 1"])},
        "divSchemes": {
            "default": "none",
            "div(phi,U)": "Gauss " + random.choice(convection),
            rf'"div\(phi,({_TURBULENCE})\)"':
                "Gauss " + random.choice(["upwind", "limitedLinear 1"]),
            "div((nuEff*dev2(T(grad(U)))))": "Gauss linear"},
        "laplacianSchemes": {"default": f"Gauss linear {normal}"},
        "snGradSchemes": {"default": normal},
        "wallDist": {"method": "meshWave"}}


_CELL_LIMITED = "cellLimited Gauss linear 1"
LIMITED: dict[str, Entries] = {
    "vanLeer": {"divSchemes/div(phi,U)": "Gauss vanLeerV"},
    "limitedUpwind": {"divSchemes/div(phi,U)": "Gauss linearUpwindV grad(U)",
                      "gradSchemes/grad(U)": _CELL_LIMITED},
    "limitedGradients": {"gradSchemes/default": _CELL_LIMITED,
                         "gradSchemes/grad(U)": _CELL_LIMITED}}


def _solvers(p: Entries, others: Entries) -> Entries:
    names = f"(U|s|{_TURBULENCE})"
    return {"p": p, "pFinal": {**p, "relTol": 0}, f'"{names}"': others,
            f'"{names}Final"': {**others, "relTol": 0}}


def solvers(random: Random, courant: float, convection: str,
            multigrid: bool) -> Entries:
    """The solvers of fvSolution."""
    p = random.choice([{"solver": "GAMG", "smoother": "GaussSeidel"},
                       {"solver": "GAMG", "smoother": "DICGaussSeidel"},
                       {"solver": "PCG", "preconditioner": "DIC"},
                       {"solver": "PCG", "preconditioner": "DIC"}])
    if not multigrid:
        p = {"solver": "PCG", "preconditioner": "DIC"}
    others = random.choice([
        {"solver": "smoothSolver", "smoother": "symGaussSeidel"},
        {"solver": "smoothSolver", "smoother": "GaussSeidel"}, KRYLOV])
    # Gauss-Seidel needs a dominant diagonal, which long steps leave to upwind.
    if courant > 2 and "linearUpwind" not in convection:
        others = KRYLOV
    return _solvers(
        {**p, "tolerance": random.choice([1e-6, 1e-7]),
         "relTol": random.choice([0.01, 0.05])},
        {**others, "tolerance": random.choice([1e-5, 1e-6, 1e-8]),
         "relTol": random.choice([0, 0.1])})


REFINED_SOLVERS = _solvers(
    {"solver": "GAMG", "smoother": "DICGaussSeidel", "tolerance": 1e-6,
     "relTol": 0.05, "maxIter": 100},
    {"solver": "PBiCGStab", "preconditioner": "DILU", "tolerance": 1e-8,
     "relTol": 0.01})

# What a user turns to when pimpleFoam diverges. The last pass is not relaxed.
RELAXED: Entries = {
    "PIMPLE/nOuterCorrectors": 30, "PIMPLE/nCorrectors": 2,
    "PIMPLE/turbOnFinalIterOnly": False,
    "PIMPLE/residualControl": {name: {"tolerance": 1e-4, "relTol": 0.01}
                               for name in ("U", "p")},
    "relaxationFactors": {
        "fields": {"p": 0.3, "pFinal": 1},
        "equations": {f'"(U|{_TURBULENCE})"': 0.7, '".*Final"': 1}}}


def _non_orthogonality(mesh: Mesh) -> float:
    inner = len(mesh.neighbour)
    joins = mesh.centres[mesh.neighbour] - mesh.centres[mesh.owner[:inner]]
    areas = mesh.areas[:inner]
    cosines = (joins * areas).sum(1) / np.sqrt(
        (joins ** 2).sum(1) * (areas ** 2).sum(1))
    return float(np.degrees(np.arccos(min(cosines.min(), 1))))


def pimple(mesh: Mesh, courant: float) -> Entries:
    """More correctors as the step lengthens and the mesh skews."""
    angle = _non_orthogonality(mesh)
    return {"nOuterCorrectors": 1 + sum(
                courant > bound for bound in (0.5, 2, 5, 10)),
            "nCorrectors": 2, "pRefCell": 0, "pRefValue": 0,
            "nNonOrthogonalCorrectors": (angle > 25) + (angle > 65)}

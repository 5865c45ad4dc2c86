# SPDX-License-Identifier: GPL-3.0-or-later
"""A piston that pushes a plug of fluid out of a duct with slippery sides.

It is driven along x = t^5/5, or falls freely along x = t^2/2.
"""

from functools import partial
from pathlib import Path
from typing import Any

import gauges
import motions
from foamcase import Case, dictionary, meshes
from habits import UNSTEADY, usual_case
from problem import Problem, Reading

_LENGTH, _WIDTH, _END = 2, 0.2, 1


def _duct(path: Path, factor: float, files: Any, piston: Any) -> Case:
    mesh = meshes.box(
        (round(20 * factor), round(2 * factor)), upper=(_LENGTH, _WIDTH),
        patches={"left": "piston", "right": "outlet:patch"})
    case = usual_case(
        path, mesh, _END, round(25 * factor),
        {"forces": gauges.forces("piston"),
         "outflow": gauges.patch_mean("U", "outlet")},
        nu=0.001, ddt=UNSTEADY, files=files, p_boundary={"outlet": 0},
        U_boundary={"piston": motions.WALL, "outlet": "zeroGradient",
                    "walls": "slip"})
    motions.equip(case, {"piston": piston, "walls": {"type": "slip"}})
    return case


def _power(factor: float, exponent: int) -> dict[str, str]:
    term = dictionary.format_value([(factor, 0, 0), (exponent,) * 3])
    return {"type": "uniformFixedValue",
            "uniformValue": f"polynomial ({term})"}


def _displaced(path: Path, factor: float) -> Case:
    return _duct(path, factor, motions.solved_by(
        "displacementLaplacian", diffusivity="uniform"), _power(1 / 5, 5))


def _sped(path: Path, factor: float) -> Case:
    case = _duct(path, factor, motions.solved_by(
        "velocityLaplacian", diffusivity="uniform"), _power(1, 4))
    (case.path / "0/pointDisplacement").rename(case.path / "0/pointMotionU")
    case.update("0/pointMotionU", {"FoamFile/object": "pointMotionU",
                                   "dimensions": "[0 1 -1 0 0 0 0]"})
    case.set("system/fvSolution", 'solvers/"cellMotionU.*"', {
        "solver": "PCG", "preconditioner": "DIC", "tolerance": 1e-10})
    return case


def _dropped(solver: str, path: Path, factor: float) -> Case:
    """The body is too heavy to feel the fluid."""
    return _duct(path, factor, motions.solved_by(
        "sixDoFRigidBodyMotion", "sixDoFRigidBodyMotion", patches=["piston"],
        innerDistance=0.05, outerDistance=0.95 * _LENGTH, g=(1, 0, 0),
        mass=1e9, momentOfInertia=(1e9,) * 3, rho="rhoInf", rhoInf=1,
        centreOfMass=(0, _WIDTH / 2, 0.5), solver={"type": solver}),
        {"type": "calculated", "value": "uniform (0 0 0)"})


def _outflow(case: Case) -> dict[str, Reading]:
    return {"outflow": Reading(gauges.series(case, "outflow")[1][-1])}


def _read_driven(case: Case) -> dict[str, Reading]:
    force = gauges.series(case, "forces", 0, "force.dat")[1][-1]
    return {"force": Reading(force), **_outflow(case)}


def _read_dropped(case: Case) -> dict[str, Reading]:
    centre = case.get(f"{case.folder().name}/uniform/"
                      "sixDoFRigidBodyMotionState", "centreOfRotation")
    return {"distance": Reading(dictionary.numbers(centre)[0]),
            **_outflow(case)}


# The force accelerates the fluid that is still in the duct.
_DRIVEN = {"force": -4 * _END ** 3 * _WIDTH * (_LENGTH - _END ** 5 / 5),
           "outflow": _END ** 4}
_FALLEN = {"distance": _END ** 2 / 2, "outflow": _END}

PROBLEMS = [
    *(Problem(f"Piston, by {given}", "hexahedra", make, _read_driven, _DRIVEN,
              quick=2, moves=True)
      for given, make in (("displacement", _displaced), ("velocity", _sped))),
    *(Problem(f"Free fall, {solver}", "hexahedra", partial(_dropped, solver),
              _read_dropped, _FALLEN, quick=2, moves=True)
      for solver in ("Newmark", "symplectic"))]

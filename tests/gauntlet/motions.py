# SPDX-License-Identifier: GPL-3.0-or-later
"""The dictionaries of moving meshes and rotating frames."""

from typing import Any

from description import Entries, condition
from foamcase import Case, dictionary

FILE = "constant/dynamicMeshDict"
ZONE = "zone"
WALL = condition("movingWallVelocity", value="uniform (0 0 0)")
ABOUT_Z = {"origin": (0, 0, 0), "axis": (0, 0, 1)}


def solved_by(motion: str, library: str = "fvMotionSolvers",
              **entries: Any) -> dict[str, Entries]:
    """The file for one of OpenFOAM's motion solvers."""
    return {FILE: {"dynamicFvMesh": "dynamicMotionSolverFvMesh",
                   "motionSolverLibs": [f'"lib{library}.so"'],
                   "motionSolver": motion, **entries}}


def solid(function: str, **entries: Any) -> dict[str, Entries]:
    """The whole mesh, or the given cellZone, moves as one."""
    return solved_by("solidBody", solidBodyMotionFunction=function, **entries)


def mrf(omega: Any) -> dict[str, Entries]:
    """The zone turns about z."""
    return {"constant/MRFProperties": {
        "rotor": {"cellZone": ZONE, "omega": omega, **ABOUT_Z}}}


def sprung(mass: float, stiffness: float, relaxation: float = 1,
           speed: float = 0, stretch: float = 0) -> dict[str, Entries]:
    """The patch "body" slides along y, on a spring, in a fluid of density 1.

    The spring is at rest where y is minus the stretch.
    """
    return solved_by(
        "sixDoFRigidBodyMotion", "sixDoFRigidBodyMotion", patches=["body"],
        innerDistance=0.5, outerDistance=4, mass=mass, rho="rhoInf", rhoInf=1,
        centreOfMass=(0, 0, 0.5), momentOfInertia=(mass,) * 3,
        velocity=(0, speed, 0), accelerationRelaxation=relaxation,
        solver={"type": "Newmark"}, report=True,
        constraints={
            "line": {"sixDoFRigidBodyMotionConstraint": "line",
                     "direction": (0, 1, 0)},
            "level": {"sixDoFRigidBodyMotionConstraint": "orientation"}},
        restraints={"spring": {
            "sixDoFRigidBodyMotionRestraint": "linearSpring", "damping": 0,
            "anchor": (0, -stretch, 0.5), "refAttachmentPt": (0, 0, 0.5),
            "stiffness": stiffness, "restLength": 0}})


def jointed(mass: float, stiffness: float,
            stretch: float) -> dict[str, Entries]:
    """The same body, for rigidBodyMotion."""
    return solved_by(
        "rigidBodyMotion", "rigidBodyMeshMotion", rho="rhoInf", rhoInf=1,
        solver={"type": "Newmark"}, report=True,
        bodies={"body": {
            "type": "rigidBody", "parent": "root", "mass": mass,
            "centreOfMass": (0, 0, 0), "inertia": (mass, 0, 0, mass, 0, mass),
            "transform": "(1 0 0 0 1 0 0 0 1) (0 0 0.5)",
            "joint": {"type": "Py"}, "patches": ["body"],
            "innerDistance": 0.5, "outerDistance": 4}},
        restraints={"spring": {
            "type": "linearSpring", "body": "body", "damping": 0,
            "anchor": (0, -stretch, 0.5), "refAttachmentPt": (0, 0, 0),
            "stiffness": stiffness, "restLength": 0}})


def equip(case: Case, displacement: Entries) -> None:
    """Add the solvers, and pointDisplacement if it has any conditions."""
    solver = {"solver": "PCG", "preconditioner": "DIC", "tolerance": 1e-10}
    case.update("system/fvSolution", {
        'solvers/"(pcorr|cellDisplacement).*"': solver})
    if not displacement:
        return
    zero = "uniform (0 0 0)"
    patches = {
        name: displacement.get(name, condition("fixedValue", value=zero))
        if patch["type"] in ("wall", "patch") else condition(patch["type"])
        for name, patch in case.mesh.patches.items()}
    dictionary.write(case.path / "0/pointDisplacement", {
        "dimensions": "[0 1 0 0 0 0 0]", "internalField": zero,
        "boundaryField": patches}, "pointVectorField")

# SPDX-License-Identifier: GPL-3.0-or-later
"""A few steps of every transient incompressible tutorial."""

import re
import shutil
from pathlib import Path

import numpy as np

import moving_cases
import tutorial_cases
from foamcase import Case, Log, meshes
from tutorial_cases import ROOT

STEPS = 5
_TRANSIENT = r"application\s+\w*(ico|piso|pimple|shallowWater)\w*Foam"
_CONTROL = "system/controlDict"
_REPLACED = ("icoFoam", "nonNewtonianIcoFoam", "pisoFoam", "pimpleFoam",
             "SRFPimpleFoam")
_MOVES_POINTS = r"^dynamicFvMesh\s+(static|dynamicMotionSolver\w*)FvMesh\b"

NOT_TRIED = {
    "pimpleFoam/LES/periodicHill/transient":
        "starts from a simpleFoam run on 2.6 million cells",
    "pimpleFoam/LES/surfaceMountedCube/fullCase":
        "takes its inflow from a precursor run",
    "pisoFoam/LES/motorBike/lesFiles":
        "starts from snappyHexMesh and a simpleFoam run on eight ranks",
}

# What is done before the tutorial's own meshing, and how that is reported
_EDITS = {
    "pimpleFoam/LES/channel395DFSEM": (
        "sed -i 's/(500 23 82)/(20 23 16)/' system/blockMeshDict",
        "on a coarser mesh"),
    "pimpleFoam/LES/decayIsoTurb": (
        "sed -i 's/(64 64 64)/(16 16 16)/' constant/createBoxTurbDict;"
        "sed -i 's/^runParallel create/runApplication create/;/decomposePar/d'"
        " Allrun", "on a coarser mesh"),
    # Its library may be found in another OpenFOAM on the same machine.
    "pimpleFoam/RAS/ellipsekkLOmega": (
        "sed -i '/#include.*visualization/d' system/controlDict",
        "without its pictures"),
    "pimpleFoam/laminar/filmPanel0": (
        "echo 'blockMesh; makeFaMesh' > Allrun", "in serial"),
    "pimpleFoam/laminar/planarPoiseuille": (
        "[ -f system/controlDict.template ] || exit 0;"
        "sed s/END_TIME/1/ system/controlDict.template > system/controlDict;"
        "cd constant; sed s/LAMINAR_MODEL/Maxwell/ turbulenceProperties.*"
        " > turbulenceProperties; rm ../Allrun", "with the Maxwell model"),
}


def names() -> list[str]:
    """The tutorials whose solver is a transient one."""
    found = set()
    for file in ROOT.rglob("controlDict*"):
        if re.search(_TRANSIENT, file.read_text(), re.I):
            parent = file.parent
            found.add(parent.parent if parent.name == "system" else parent)
    return sorted(str(path.relative_to(ROOT)).split("/setups.orig")[0]
                  for path in found)


def in_scope(name: str) -> bool:
    """Whether ielmFoam must run a tutorial, going by its files alone."""
    solved = all(
        re.search(_MOVES_POINTS, file.read_text(), re.M)
        for source in tutorial_cases.folders(name)
        for file in source.glob("constant/dynamicMeshDict"))
    return name.split("/")[0] in _REPLACED and solved


def _reason(log: Log) -> str:
    found = re.search(r"FATAL (?:IO )?ERROR.*\s+(.*)", log.text)
    return found[1] if found else f"exit {log.code}"


def _refusal(name: str, folder: Path) -> str:
    """Show the solver the tutorial's physics on one cell, before meshing."""
    case = Case.create(folder, meshes.box((1, 1)))
    for source in tutorial_cases.folders(name):
        for file in source.glob("constant/*"):
            if file.is_file():
                shutil.copy(file, case.path / "constant")
    log = case.run("ielmFoam", check=False)
    clean = log.code == 1 and "does not solve" in _reason(log)
    return _reason(log) if clean else ""


def _shorten(case: Case) -> None:
    start = float(case.get(_CONTROL, "startTime"))
    case.update(_CONTROL, {"stopAt": "nextWrite", "writeControl": "timeStep",
                           "writeInterval": STEPS})
    if start:
        case.folder(0).rename(case.path / f"{start:g}")


def verdict(name: str, folder: Path) -> tuple[str, str]:
    """One of runs, refused, not tried and FAILS, with a remark.

    Only a tutorial that is out of scope may be refused, and it must be.
    """
    if name in NOT_TRIED:
        return "not tried", NOT_TRIED[name]
    if not in_scope(name):
        reason = _refusal(name, folder / "physics")
        return ("refused", reason) if reason else ("FAILS", "is not refused")

    edit, remark = _EDITS.get(name, ("", ""))
    if name in moving_cases.CASES:
        case = moving_cases.meshed(name, folder / "case")
    else:
        case = tutorial_cases.copy(name, folder / "case")
        tutorial_cases.shell(case, edit)
        tutorial_cases.make_mesh(case)
    _shorten(case)
    log = case.run("ielmFoam", check=False)
    if log.code:
        return "FAILS", _reason(log)
    if len(log.times) != STEPS:
        return "FAILS", f"{len(log.times)} steps in place of {STEPS}"
    if not (np.isclose(case.times[-1], log.times[-1])
            and np.isfinite(case.field("U")).all()):
        return "FAILS", "no finite U was written"
    return "runs", remark

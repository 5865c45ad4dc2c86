# SPDX-License-Identifier: GPL-3.0-or-later
"""The cases that are timed, each as a user would hand it to a solver."""

from dataclasses import replace
from pathlib import Path

import drawing
import snappy
import unstructured
import writing
from foamcase import Case, Mesh, meshes
from foamcase.heat import STOCK, add_heat

CONTROL, SOLUTION = "system/controlDict", "system/fvSolution"
SCHEME = "GBDF 3 auto"
_MULTIGRID = {"solver": "GAMG", "smoother": "GaussSeidel", "tolerance": 1e-6,
              "relTol": 0.05}
_SOLVERS = {
    "solvers/p": _MULTIGRID, "solvers/pFinal/relTol": 0,
    "solvers/U": {"solver": "smoothSolver", "smoother": "symGaussSeidel",
                  "tolerance": 1e-7, "relTol": 0}}


def cylinder(path: Path) -> Case:
    """tutorials/cylinder as it is shipped."""
    case = Case.tutorial("cylinder", path)
    case.run("blockMesh")
    return case


def cavity(path: Path, cells: tuple[int, ...], steps: int,
           distortion: float = 0, grading: float = 1) -> Case:
    """A driven square or cube at Re 1000, from rest."""
    step = 0.4 / cells[0] / grading ** 0.5
    mesh = meshes.box(cells, patches={"top": "lid"}, distortion=distortion,
                      grading=grading)
    return Case.create(
        path, mesh, nu=1e-3, dt=step,
        end=steps * step, ddt=SCHEME, U_boundary={"lid": (1, 0, 0)},
        solution=_SOLVERS, control={"writeFormat": "binary"})


def _pipe(path: Path, mesh: Mesh, ddt: str, step: float, steps: int) -> Case:
    """A pulsating flow at Re 100, with the gauntlet's correctors."""
    trial = drawing.plain(drawing.SEED, 9, "snappyCurved")
    krylov = {"solver": "PBiCGStab", "preconditioner": "DILU",
              "tolerance": 1e-8}
    p = {**_MULTIGRID, "smoother": "DICGaussSeidel", "tolerance": 1e-7}
    return writing.write(path, replace(
        trial, reynolds=100, courant=0.5, adjust=False, ddt=ddt, ranks=1,
        model="laminar", drive="pulsating",
        schemes={"divSchemes/div(phi,U)": "Gauss linearUpwind grad(U)"},
        solvers={"p": p, "pFinal": {**p, "relTol": 0}, '"U.*"': krylov}),
        mesh, writing.Timing(step, steps * step))


def tetrahedra(path: Path) -> Case:
    """A pipe with a sac on its side."""
    return _pipe(path, unstructured.tetrahedra(size=0.135, sac=0.45),
                 "backward", 0.02, 200)


def branching_pipe(path: Path) -> Case:
    """A fork from snappyHexMesh, with layers."""
    return _pipe(path, snappy.pipe(shape="branching", size=0.061), "backward",
                 0.01, 200)


def channel(path: Path) -> Case:
    """100 steps of OpenFOAM's LES of a channel, with a PISO loop."""
    case = Case.stock("incompressible/pimpleFoam/LES/channel395", path)
    case.run("blockMesh")
    case.set(SOLUTION, "PISO", case.get(SOLUTION, "PIMPLE"))
    case.update(CONTROL, {"endTime": 20, "writeInterval": 100})
    return case


def heated_cavity(path: Path, cells: tuple[int, ...], steps: int) -> Case:
    """Air between a hot and a cold wall at Ra 1e6, from rest."""
    mesh = meshes.box(cells, grading=4,
                      patches={"left": "hot", "right": "cold"})
    step = 1 / cells[0]
    return add_heat(
        Case.create(path, mesh, nu=(0.71 / 1e6) ** 0.5, dt=step,
                    end=steps * step, ddt=SCHEME, solution=_SOLVERS,
                    control={"writeFormat": "binary"}),
        300, {"hot": 300.5, "cold": 299.5}, TRef=300)


def plumes(path: Path) -> Case:
    """tutorials/plumes, without the function object that is ours."""
    case = Case.tutorial("plumes", path)
    case.set(CONTROL, "functions", None)
    case.run("blockMesh")
    return case


def hot_room(path: Path) -> Case:
    """OpenFOAM's tutorial: RAS, under Euler."""
    case = Case.stock(f"heatTransfer/{STOCK}/hotRoom", path)
    for original in case.path.glob("0/T.orig"):
        original.rename(original.with_suffix(""))
    case.run("blockMesh")
    case.run("setFields")
    return case

# SPDX-License-Identifier: GPL-3.0-or-later
"""Named cases, from the start of the program to its end."""

import sys
from pathlib import Path
from typing import Any, Mapping, NamedTuple, Optional

import numpy as np

import flows
from flows import SOLUTION
from foamcase import Case, Log, print_table
from foamcase.heat import STOCK
from tutorial import select_solver

# Runs a program and prints its peak resident memory, in kB.
_WITH_MEMORY = (
    "import resource, subprocess, sys; code = subprocess.call(sys.argv[1:]);"
    "used = resource.getrusage(resource.RUSAGE_CHILDREN);"
    "print('Used', used.ru_utime + used.ru_stime, used.ru_maxrss);"
    "sys.exit(code)")
# Below so many seconds of the stock solver, the better of two rounds counts.
SHORT = 15
_OWN_SOLVER = {"IELM/chooseSolver": "off"}


class Run(NamedTuple):
    """Processor seconds, and peak megabytes."""

    cpu: float
    memory: float
    log: Log
    case: Case


def timed(flow: Case, solver: str, scheme: Optional[str] = None,
          solution: Optional[Mapping[str, Any]] = None) -> Run:
    """Run a copy of a case. A stock solver takes backward."""
    case = flow.copy(flow.path.with_name("run"))
    if solver == "ielmFoam" or "GBDF" in case.get("system/fvSchemes",
                                                  "ddtSchemes/default"):
        select_solver(case, solver, scheme)
    case.update(SOLUTION, solution or {})
    log = case.run(sys.executable, "-c", _WITH_MEMORY, solver, timeout=None)
    (cpu, memory), = log.numbers(r"^Used (\S+) (\d+)")
    return Run(cpu, memory / 1024, log, case)


def _row(name: str, peer: str, stock: Run, ours: Run) -> list[Any]:
    spent = ours.log.numbers(r"seconds: pressure (\S+), velocity (\S+),")[0]
    return [name, peer, stock.cpu, ours.cpu, stock.cpu / ours.cpu,
            *(f"{share:.0%}" for share in spent / ours.cpu),
            round(stock.memory), round(ours.memory)]


def _compare(*cases: tuple[str, str, Case]) -> None:
    """Each case under ielmFoam and under its stock solver."""
    rows = []
    for name, peer, case in cases:
        runs = [timed(case, solver) for solver in (peer, "ielmFoam")]
        if runs[0].cpu < SHORT:
            runs += [timed(case, solver) for solver in (peer, "ielmFoam")]
        rows.append(_row(f"{name}, {len(case.mesh):,} cells", peer,
                         *(min(runs[i::2], key=lambda run: run.cpu)
                           for i in (0, 1))))
    print_table(["case", "peer", "its seconds", "ours", "speed", "p solves",
                 "U solves", "its MB", "ours"], rows, "Whole runs", digits=3)


def speeds(folder: Path) -> None:
    """The cases without heat."""
    cube = (48,) * 3
    fallen = flows.branching_pipe(folder / "fallen")
    fallen.set(SOLUTION, "IELM/fallBack", "always")
    _compare(
        ("tutorials/cylinder", "icoFoam", flows.cylinder(folder / "wake")),
        ("2D cavity", "icoFoam",
         flows.cavity(folder / "square", (128, 128), 300)),
        ("3D cavity", "pisoFoam", flows.cavity(folder / "cube", cube, 80)),
        ("graded", "pisoFoam",
         flows.cavity(folder / "graded", cube, 80, grading=15)),
        ("tetrahedra", "pimpleFoam", flows.tetrahedra(folder / "pipe")),
        ("branching pipe", "pimpleFoam",
         flows.branching_pipe(folder / "fork")),
        ("in PIMPLE steps", "pimpleFoam", fallen),
        ("LES channel", "pisoFoam", flows.channel(folder / "channel")))


def heat(folder: Path) -> None:
    """The buoyant ones."""
    _compare(
        ("tutorials/plumes", STOCK, flows.plumes(folder / "plumes")),
        ("2D heated cavity", STOCK,
         flows.heated_cavity(folder / "hotSquare", (96, 96), 500)),
        ("3D heated cavity", STOCK,
         flows.heated_cavity(folder / "hotCube", (32,) * 3, 150)),
        ("hotRoom", STOCK, flows.hot_room(folder / "hotRoom")))


def solvers(folder: Path) -> None:
    """The case's GAMG for p, beside each package and the solver's choice."""
    rows = []
    for cells, grading, steps in (
            ((32, 32), 1, 300), ((64, 64), 1, 300), ((192, 192), 1, 200),
            ((16,) * 3, 15, 100), ((20,) * 3, 1, 100),
            ((32,) * 3, 1, 100), ((32,) * 3, 15, 100)):
        case = flows.cavity(folder / "cavity", cells, steps, grading=grading)
        ways: list[Mapping[str, Any]] = [
            _OWN_SOLVER, {"solvers/p/solver": "CHOLMOD"},
            {"solvers/p/solver": "BoomerAMG"}, {}]
        # These are short, so the best of three rounds counts.
        own, *others = np.min([
            [timed(case, "ielmFoam", solution=way).cpu for way in ways]
            for _ in range(3)], axis=0)
        rows.append([" x ".join(map(str, cells)), grading,
                     *(own / other for other in others)])
    print_table(["cavity", "grading", "CHOLMOD", "BoomerAMG", "the choice"],
                rows, "Speed of a whole run over that with GAMG", digits=2)

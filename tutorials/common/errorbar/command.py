# SPDX-License-Identifier: GPL-3.0-or-later
"""Rerun copies of a case at shorter steps and on finer meshes, and print how
far its results are from their limits. The case itself is not changed."""

import shutil
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Optional, Sequence

import tutorial
from foamcase import Case, RunError

from . import copies, readings
from .estimate import LEAST_SPAN
from .report import report
from .running import Run, run_once

# With less between two runs, the second is not worth making.
LEAST_RATIO, LEAST_REFINE = 1.1, 1.3
_MARK = ".ielmErrorBar"


def _options(arguments: Optional[Sequence[str]]) -> Namespace:
    parser = ArgumentParser("ielmErrorBar", description=__doc__)
    parser.add_argument("-case", type=Path, default=Path(), metavar="DIR")
    parser.add_argument("-dir", type=Path, metavar="DIR", help="for the "
                        "copies; by default beside the case, as CASE-errorBar")
    parser.add_argument("-solver", metavar="NAME",
                        help="by default the application of controlDict")
    parser.add_argument("-np", type=tutorial.count, default=1, metavar="N",
                        help="the number of MPI ranks")
    meshes = parser.add_mutually_exclusive_group()
    meshes.add_argument("-refine", type=tutorial.positive, metavar="R",
                        help="also multiply blockMeshDict's cells by R, twice")
    meshes.add_argument("-meshes", type=Path, nargs=2, metavar="DIR",
                        help="or take two finer meshes, or cases with them")
    parser.add_argument("-from", type=float, dest="since", metavar="TIME",
                        help="judge the mean, least and greatest of function "
                        "objects from then on, and not their last values")
    chosen = parser.parse_args(arguments)
    if chosen.refine and chosen.refine < LEAST_REFINE:
        parser.error(f"-refine must be at least {LEAST_REFINE}")
    return chosen


def _workplace(source: copies.Source, given: Optional[Path]) -> Path:
    place = (given or source.path.with_name(
        source.path.name + "-errorBar")).resolve()
    if place.is_relative_to(source.path) or source.path.is_relative_to(place):
        raise RunError(f"-dir must lie apart from the case, {source.path}.")
    if place.exists() and any(place.iterdir()) and not (
            place / _MARK).exists():
        raise RunError(f"{place} holds other files: give another -dir.")
    place.mkdir(parents=True, exist_ok=True)
    (place / _MARK).touch()
    return place


class Study:
    """The runs of one case."""

    def __init__(self, chosen: Namespace) -> None:
        self.chosen = chosen
        self.source = copies.Source(chosen.case)
        self.place = _workplace(self.source, chosen.dir)
        self.plain = self.source.copy(self.place / "given")
        self.solver = copies.solver_of(self.plain, chosen.solver)
        self.order = copies.time_order(self.plain, self.solver)

    def _ratio(self, case: Case) -> float:
        return float((len(case.mesh) / len(self.plain.mesh))
                     ** (1 / copies.dimensions(case)))

    def _copy(self, path: Path, level: int, factor: float = 1) -> Case:
        """On the case's own mesh, of level 0, or on a finer one. The step
        shrinks with the cells, and by the factor as well."""
        chosen, start = self.chosen, self.source.time
        case = self.source.copy(path)
        # The tools below are to write as the run does.
        copies.shorten_steps(case, start, 1, self.order)
        if level and chosen.refine:
            copies.refine(case, self.plain, start, chosen.refine ** level)
        elif level:
            copies.replace_mesh(case, self.plain, start,
                                chosen.meshes[level - 1])
        ratio = self._ratio(case)
        copies.shorten_steps(case, start, factor * ratio, self.order, ratio)
        return case

    def _run(self, name: str, level: int, factor: float = 1) -> Run:
        key = f"{self.source.digest} {self.solver} "
        if level and self.chosen.refine:
            key += str(self.chosen.refine ** level)
        elif level:
            mesh = self.chosen.meshes[level - 1]
            key += copies.digest_of(
                [copies.mesh_folder(mesh), mesh / self.source.time])
        return run_once(self.place / name, key,
                        lambda path: self._copy(path, level, factor),
                        self.solver, self.chosen.np)

    def try_meshes(self) -> None:
        """Refuse the finer meshes, if at all, before any time is spent."""
        print("Trying the finer meshes", end="", flush=True)
        trial = self.place / "trial"
        first, second = (self._ratio(self._copy(trial, i)) for i in (1, 2))
        shutil.rmtree(trial)
        print()
        if min(first, second / first) < LEAST_RATIO:
            raise RunError(
                f"The meshes are {first:.2f} and {second:.2f} times as fine "
                f"as the case's. Make each {LEAST_RATIO} times as fine as the "
                "one before, or more.")
        if second < LEAST_SPAN:
            print(f"The finest is only {second:.2f} times as fine as the "
                  f"case's. An error bar for the mesh needs {LEAST_SPAN}.")

    def _report(self, title: str, runs: Sequence[Run], sizes: Sequence[float],
                formal: int, picture: str, related: bool = True) -> None:
        cases = [run.case for run in runs]
        report(title, {**readings.fields(cases),
                       **readings.columns(cases, self.chosen.since)},
               sizes, formal, self.place / picture, related)

    def in_time(self) -> Run:
        """Returns the run of the case as it is."""
        runs = [self._run(f"step{factor}", 0, factor) for factor in (1, 2, 4)]
        steps = [run.steps for run in runs]
        if min(steps[1] / steps[0], steps[2] / steps[1]) < LEAST_RATIO:
            raise RunError(f"The runs took {steps} steps, so something else "
                           "sets the step: remove that function object.")
        self._report(
            "The step: " + ", ".join(f"{n:,}" for n in steps) + " steps", runs,
            [1 / n for n in steps], runs[0].least_order or self.order,
            "step.png")
        return runs[0]

    def in_space(self, first: Run) -> None:
        """On finer meshes, at the same Courant number."""
        print()
        runs = [first, *(self._run(f"mesh{i}", i) for i in (1, 2))]
        sizes = [1 / self._ratio(run.case) for run in runs]
        fourth = copies.entry(self.plain, copies.SOLUTION,
                              "IELM/spatialOrder") == "4"
        self._report(
            "The mesh, and with it the step: " + ", ".join(
                f"{len(run.case.mesh):,}" for run in runs) + " cells",
            runs, sizes, 4 if fourth and self.solver == "ielmFoam" else 2,
            "mesh.png", not self.chosen.meshes)


def error_bar(arguments: Optional[Sequence[str]] = None) -> None:
    """The arguments are by default those of the command line."""
    chosen = _options(arguments)
    for mesh in chosen.meshes or ():
        copies.mesh_folder(mesh)
    study = Study(chosen)
    start = study.source.start
    end = float(copies.entry(study.plain, copies.CONTROL, "endTime"))
    if chosen.since is not None and chosen.since >= end:
        raise RunError(f"-from must be before endTime, {end:g}.")
    finer = chosen.refine or chosen.meshes
    if finer:
        study.try_meshes()
    print(f"Running {study.solver} in {study.place},\nfrom the fields in "
          f"{start} as they stand, to time {end:g}")
    first = study.in_time()
    if finer:
        study.in_space(first)
    else:
        print("\nThat is the error of the step alone. For that of the mesh, "
              "add -refine or -meshes.")

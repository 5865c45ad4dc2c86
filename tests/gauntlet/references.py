# SPDX-License-Identifier: GPL-3.0-or-later
"""A trial's meshes and pimpleFoam's answers, made once and then kept."""

import hashlib
import inspect
import json
import shutil
from functools import cached_property
from pathlib import Path
from typing import Any, Callable, Optional

import numpy as np

import numerics
import writing
from averaging import average
from description import Entries, Trial
from foamcase import Case, Log, Mesh, RunError
from foamcase.arrays import Floats
from workbench import passes_check

# The drives have speeds near 1, and no shape multiplies them by this much.
ABSURD_SPEED = 8


def solve(case: Case, solver: str, ranks: int, timeout: float) -> Log:
    """Run a solver. One that runs out of time gets the code of timeout(1)."""
    if ranks > 1:
        case.run("decomposePar", timeout=60)
    try:
        log = case.run(solver, ranks=ranks, check=False, timeout=timeout,
                       reconstruct=False)
    except RunError:
        return Log(124, "", timeout)
    if ranks > 1 and log.code == 0:
        case.reconstruct()
    return log


def answer(case: Case, end: float) -> Optional[Floats]:
    """U and p as four columns, or None if the end was not written."""
    try:
        return np.column_stack([case.field("U", end), case.field("p", end)])
    except FileNotFoundError:
        return None


def top_speed(values: Floats) -> float:
    """The greatest speed of an answer, infinite if any of it is no number."""
    if not np.isfinite(values).all():
        return np.inf
    return float(np.hypot(np.hypot(*values.T[:2]), values[:, 2]).max())


def _digest(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            digest.update(str(path.relative_to(folder)).encode())
            digest.update(path.read_bytes())
    return digest.hexdigest()


def _kept(folder: Path, key: str, make: Callable[[], Any]) -> Any:
    """What make returned when it last filled the folder for this key."""
    record = folder / "kept.json"
    if record.exists():
        kept = json.loads(record.read_text())
        if kept["key"] == key:
            return kept["result"]
    shutil.rmtree(folder, ignore_errors=True)
    result = make()
    record.write_text(json.dumps({"key": key, "result": result}))
    return result


class References:
    """A run is redone when any file that it would be given has changed."""

    def __init__(self, trial: Trial, folder: Path) -> None:
        self.trial = trial
        self.folder = folder
        self.mesh, self.mesh_passes = self._mesh("mesh", 1)

    def _mesh(self, name: str, refine: int) -> tuple[Mesh, bool]:
        builder, folder = self.trial.flow.mesh, self.folder / name
        source = Path(inspect.getfile(builder.func)).read_bytes()
        key = (f"{builder.func.__name__} {builder.keywords} "
               f"{hashlib.sha256(source).hexdigest()}")

        def make() -> bool:
            mesh = builder(refine)
            mesh.write(folder)
            return refine > 1 or passes_check(mesh)

        passes = _kept(folder, key, make)
        return Mesh.read(folder), passes

    def _run(self, name: str, write: Callable[[Path], Case],
             run: Callable[[Case], Any]) -> Any:
        draft, folder = self.folder / "draft" / name, self.folder / name
        shutil.rmtree(draft.parent, ignore_errors=True)
        write(draft)
        try:
            return _kept(folder, _digest(draft),
                         lambda: run(Case(draft.rename(folder))))
        finally:
            shutil.rmtree(draft.parent)

    @cached_property
    def timing(self) -> writing.Timing:
        """The step that gives the trial its Courant number, and the end."""
        def measure(case: Case) -> float:
            log = case.run("pimpleFoam", timeout=120)
            # Each step prints the Courant number of the one before it.
            rates = log.courant[-5:] / np.diff(log.times)[-6:-1]
            return float(np.median(rates))

        return writing.timing(self.trial, self.trial.flow.rate or self._run(
            "pilot", lambda folder: writing.write_pilot(
                folder, self.trial, self.mesh), measure))

    def _answer(self, case: Case, ranks: int,
                timeout: float) -> Optional[Floats]:
        """With the case's own settings, or else with under-relaxation."""
        attempts: list[Entries] = [{}, numerics.RELAXED]
        for changes in attempts:
            case.clean()
            case.update("system/fvSolution", changes)
            if solve(case, "pimpleFoam", ranks, timeout).code == 0:
                found = answer(case, self.timing.end)
                if found is not None and top_speed(found) <= ABSURD_SPEED:
                    return found
        return None

    @cached_property
    def stock(self) -> Optional[Floats]:
        """pimpleFoam's answer, unless it failed or gave nonsense."""
        def run(case: Case) -> Any:
            found = self._answer(case, self.trial.ranks, 60)
            return None if found is None else found.tolist()

        times = self.timing
        rows = self._run("stock", lambda folder: writing.write_stock(
            folder, self.trial, self.mesh, times), run)
        return None if rows is None else np.array(rows)

    @cached_property
    def fine_mesh(self) -> Mesh:
        """With cells half as wide."""
        return self._mesh("fineMesh", 2)[0]

    @cached_property
    def refined(self) -> Optional[Floats]:
        """Its answer on a mesh twice as fine, in the cells of the trial's."""
        fine = self.fine_mesh

        def run(case: Case) -> Any:
            found = self._answer(case, 1, 600)
            return None if found is None else average(
                fine, found, self.mesh).tolist()

        times = self.timing
        rows = self._run("refined", lambda folder: writing.write_refined(
            folder, self.trial, fine, times), run)
        return None if rows is None else np.array(rows)

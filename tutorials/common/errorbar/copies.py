# SPDX-License-Identifier: GPL-3.0-or-later
"""Copies of a user's case, which is only ever read."""

import hashlib
import re
import shutil
from functools import cached_property
from pathlib import Path
from typing import Any, Iterable, Iterator, Optional

import numpy as np

from foamcase import Case, RunError, dictionary

CONTROL, SOLUTION = "system/controlDict", "system/fvSolution"
_RESULTS = re.compile(r"-?\d+\.?\d*(e[-+]?\d+)?|0\.orig|processors?\d+.*|"
                      r"postProcessing|log(\..*)?|VTK|dynamicCode|.*\.foam|"
                      r"\.git|run|results")
# By these shares a step may change to meet the write times, and the box of a
# finer mesh may differ.
_STEP_SLACK, _BOX_SLACK = 0.05, 0.05
_BLOCK = re.compile(r"(hex\s*\([^()]*\)\s*(?:[A-Za-z_]\S*\s*)?\()([^()]*)")


def entry(case: Case, file: str, name: str, usual: Any = None) -> Any:
    """The text of an entry, with includes and macros expanded."""
    log = case.run("foamDictionary", file, "-precision", 17, "-entry",
                   name.replace("/", "."), "-value", check=False)
    (case.path / "log.foamDictionary").unlink()
    return log.text.strip() if log.code == 0 else usual


def digest_of(parts: Iterable[Path]) -> str:
    """Of these files, and of all in these folders."""
    found = hashlib.sha256()
    for part in parts:
        for file in sorted(part.rglob("*")) if part.is_dir() else [part]:
            if file.is_file():
                found.update(file.name.encode() + file.read_bytes())
    return found.hexdigest()


def _start_of(path: Path) -> Path:
    """The folder of the first time."""
    case = Case(path)
    if (path / "0.orig").is_dir() and not (path / "0/U").exists():
        return path / "0.orig"
    text = dictionary.read(path / CONTROL)
    given = re.search(r"^\s*startTime\s+([-+.\deE]+)\s*;", text, re.M)
    if given and re.search(r"startFrom\s+startTime", text):
        if float(given[1]) in case.times:
            return case.folder(float(given[1]))
    if not case.times:
        raise RunError(f"{path} has no initial fields: give it a folder 0.")
    return case.folder(case.times[0])


class Source:
    """What a run of the user's case starts from."""

    def __init__(self, path: Path) -> None:
        if not (path / CONTROL).is_file():
            raise RunError(f"{path} is no case: it has no {CONTROL}.")
        self.path = path.resolve()
        self.start = _start_of(self.path)
        self.time = self.start.name.removesuffix(".orig")

    def _parts(self) -> Iterator[Path]:
        yield self.start
        yield from (part for part in sorted(self.path.iterdir())
                    if not _RESULTS.fullmatch(part.name))

    @cached_property
    def digest(self) -> str:
        """It changes with any file that a run may read."""
        own = [file for part in self._parts() for file in part.rglob("*")
               if file.is_file() and "polyMesh" not in file.parts]
        outside = {Path(name.decode()) for file in own for name in re.findall(
            rb'"(/[ !#-~]{1,250})"', file.read_bytes())}
        return digest_of([*self._parts(), *sorted(
            path for path in outside if path.is_file())])

    def copy(self, path: Path) -> Case:
        """Links are followed, so that nothing is written through them."""
        shutil.rmtree(path, ignore_errors=True)
        path.mkdir(parents=True)
        for part in self._parts():
            place = path / (self.time if part == self.start else part.name)
            if part.is_dir():
                shutil.copytree(part, place, copy_function=shutil.copyfile,
                                ignore_dangling_symlinks=True)
            elif part.is_file():
                shutil.copyfile(part, place)
        for folder in path.rglob("*"):
            folder.chmod(0o755 if folder.is_dir() else 0o644)
        # It holds the step of the run that wrote it.
        (path / self.time / "uniform/time").unlink(missing_ok=True)
        case = Case(path)
        if not (path / "constant/polyMesh").is_dir():
            case.run("blockMesh")
        return case


def time_order(case: Case, solver: str) -> int:
    """That of the scheme, as the solver will take it."""
    schemes = dictionary.read(case.path / "system/fvSchemes")
    own = re.search(r"ddt\(U\)\s+([^;]*);", schemes)
    name, *numbers = (own[1] if own else entry(
        case, "system/fvSchemes", "ddtSchemes/default", "none")).split()
    if name in ("steadyState", "localEuler", "none"):
        raise RunError(f"ddtSchemes has {name}, so {solver} would not be "
                       "transient: give it backward in system/fvSchemes.")
    return int(numbers[0]) if name in ("GBDF", "SIELM") else (
        1 if name == "Euler" else 2)


def shorten_steps(case: Case, start: str, factor: float, order: int,
                  finer: float = 1) -> None:
    """Divide the step, or whatever sets it, on a mesh that is so much finer.

    The write times stay if the end is one of them, for the function objects
    that go by them.
    """
    span = float(entry(case, CONTROL, "endTime")) - float(start)
    step = float(entry(case, CONTROL, "deltaT")) / factor
    interval = float(entry(case, CONTROL, "writeInterval"))
    if entry(case, CONTROL, "writeControl", "timeStep") == "timeStep":
        interval *= step * factor
    writes = max(round(span / interval), 1)
    if not np.isclose(writes * interval, span, atol=0):
        writes = 1
    tolerance = entry(case, SOLUTION, "IELM/tolerance")
    adjusts = entry(case, CONTROL, "adjustTimeStep") in ("yes", "on", "true",
                                                         "1")
    changes: dict[str, Any] = {
        "startFrom": "startTime", "startTime": start, "stopAt": "endTime",
        "writeFormat": "ascii", "writePrecision": 14, "timePrecision": 12,
        "writeCompression": "off", "runTimeModifiable": False, "purgeWrite": 1}
    if adjusts or tolerance:
        changes.update(deltaT=step, writeControl="adjustableRunTime",
                       writeInterval=span / writes)
        for name, usual, divisor in (
                ("maxCo", 1 if adjusts else None, factor / finer),
                ("maxDeltaT", None, factor)):
            limit = entry(case, CONTROL, name, usual)
            if limit:
                changes[name] = float(limit) / divisor
    else:
        steps = max(round(span / step / writes), 1)
        if abs(steps * writes * step / span - 1) > _STEP_SLACK:
            steps, writes = max(round(span / step), 1), 1
        changes.update(deltaT=span / steps / writes, writeControl="timeStep",
                       writeInterval=steps)
    if tolerance:
        case.run("foamDictionary", SOLUTION, "-precision", 17, "-entry",
                 "IELM.tolerance", "-set", float(tolerance) / factor ** order)
    with (case.path / CONTROL).open("a") as file:
        file.write("\n" + dictionary.format_entries(changes))


def _blocks_times(case: Case, factor: float) -> None:
    """A direction with one cell keeps it."""
    def scaled(block: "re.Match[str]") -> str:
        counts = [int(word) for word in block[2].split()]
        return block[1] + " ".join(
            str(round(n * factor) if n > 1 else n) for n in counts)

    file = "system/blockMeshDict"
    blocks = entry(case, file, "blocks")
    if not blocks:
        raise RunError(f"-refine needs the blocks of {file}; give -meshes.")
    with (case.path / file).open("a") as out:
        out.write(f"\nblocks {_BLOCK.sub(scaled, blocks)};\n")


def _varying(folder: Path) -> list[str]:
    """The files of fields that are not uniform."""
    return [path.name for path in folder.iterdir()
            if path.is_file() and "nonuniform" in dictionary.read(
                path.with_suffix("") if path.suffix == ".gz" else path)]


def _map_start(case: Case, plain: Case, start: str) -> None:
    """Carry the initial fields over, unless all are uniform."""
    if _varying(plain.path / start):
        print(" (mapping the initial fields)", end="")
        shutil.rmtree(case.path / start)
        (case.path / start).mkdir()
        case.run("mapFields", plain.path, "-consistent", "-sourceTime", start)
        for flux in (case.path / start).glob("ielm_*"):
            flux.unlink()


def _same_box(case: Case, plain: Case, slack: float) -> bool:
    one, other = (np.array([own.mesh.points.min(0), own.mesh.points.max(0)])
                  for own in (case, plain))
    return bool(np.abs(one - other).max() < slack * np.ptp(other, 0).max())


def refine(case: Case, plain: Case, start: str, factor: float) -> None:
    """Make the mesh again from blockMeshDict, with more cells."""
    mesh = case.path / "constant/polyMesh"
    for each in 1, factor:
        _blocks_times(case, each)
        shutil.rmtree(mesh)
        case.run("blockMesh")
        if each == 1 and (len(case.mesh) != len(plain.mesh)
                          or not _same_box(case, plain, 1e-4)
                          or [*case.mesh.patches] != [*plain.mesh.patches]):
            raise RunError("The case's mesh is not that of its blockMeshDict, "
                           "so -refine cannot make it finer: give -meshes.")
    if (case.path / "system/topoSetDict").exists():
        case.run("topoSet")
    _map_start(case, plain, start)


def mesh_folder(given: Path) -> Path:
    """A polyMesh folder, or that of a case."""
    for place in given / "constant/polyMesh", given / "polyMesh", given:
        if any(place.glob("owner*")):
            return place
    raise RunError(f"-meshes: {given} is neither a polyMesh nor a case with "
                   "one.")


def replace_mesh(case: Case, plain: Case, start: str, given: Path) -> None:
    """Take a mesh of the user's, and the initial fields made for it."""
    mesh = case.path / "constant/polyMesh"
    shutil.rmtree(mesh)
    shutil.copytree(mesh_folder(given), mesh, copy_function=shutil.copyfile)
    case.__dict__.pop("mesh", None)
    if not _same_box(case, plain, _BOX_SLACK):
        raise RunError(f"-meshes: {given} has another size or place than the "
                       "case's mesh. Scale it as that was.")
    names = _varying(plain.path / start)
    found = [[*given.glob(f"{start}/{stem}"),
              *given.glob(f"{start}/{stem}.gz")]
             for stem in (name.removesuffix(".gz") for name in names)]
    if not all(found):
        _map_start(case, plain, start)
        return
    for name, (file, *_) in zip(names, found):
        (case.path / start / name).unlink()
        shutil.copyfile(file, case.path / start / file.name)


def dimensions(case: Case) -> int:
    """The number of directions in which the mesh has cells."""
    mesh = case.mesh
    flat = [mesh.areas[mesh.patch(name)]
            for name, patch in mesh.patches.items()
            if patch["type"] == "empty"]
    areas = np.vstack([np.zeros(3), *flat])
    wedge = any(patch["type"] == "wedge" for patch in mesh.patches.values())
    spans = np.linalg.eigvalsh(areas.T @ areas)
    return 3 - wedge - int(np.sum(spans > 1e-8 * spans.max()))


def solver_of(case: Case, named: Optional[str]) -> str:
    """The one that is named, or else the case's application."""
    solver = named or entry(case, CONTROL, "application", "ielmFoam")
    if not shutil.which(solver):
        raise RunError(f"There is no program {solver}: give -solver, or "
                       f"application in {CONTROL}.")
    return str(solver)

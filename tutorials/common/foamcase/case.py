# SPDX-License-Identifier: GPL-3.0-or-later
"""A case folder: making it, editing it, running in it, reading from it."""

import os
import re
import resource
import shutil
import subprocess
from functools import cached_property
from pathlib import Path
from time import perf_counter
from typing import Any, Mapping, Optional, Union

import numpy as np

from . import dictionary, template
from .arrays import Floats
from .output import Log, read_table
from .polymesh import Mesh

Folder = Union[str, Path]
TUTORIALS = Path(__file__).resolve().parents[2]
_TIME = re.compile(r"-?\d+\.?\d*(e[-+]?\d+)?")


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _repaired(app: str) -> list[str]:
    """What conda-forge's solvers need to be right in 3D."""
    conda = Path(os.environ.get("WM_PROJECT_DIR", ""), "conda-meta").exists()
    if conda and app.endswith("Foam") and "ielm" not in app:
        library = Path(os.environ["IELM_LIBBIN"], "libielmRepairs.so")
        return ["env", f"LD_PRELOAD={library}"]
    return []


class RunError(RuntimeError):
    """A program failed, or ran out of time."""


class Case:
    """An OpenFOAM case. A time of None means the latest."""

    def __init__(self, path: Folder) -> None:
        self.path = Path(path).resolve()

    @staticmethod
    def create(path: Folder, mesh: Mesh, **keywords: Any) -> "Case":
        """A new case; template.Setup lists the keywords."""
        setup = template.Setup(**keywords)
        case = Case(path)
        case._clear()
        setup.write(case.path, mesh)
        case.update("system/controlDict", setup.control)
        case.update("system/fvSchemes", setup.schemes)
        case.update("system/fvSolution", setup.solution)
        case.mark()
        case.mesh = mesh
        return case

    @staticmethod
    def stock(name: str, path: Folder) -> "Case":
        """A copy of one of OpenFOAM's tutorials, with 0.orig as 0."""
        case = Case(Path(os.environ["FOAM_TUTORIALS"], name)).copy(path)
        if (case.path / "0.orig").is_dir():
            shutil.copytree(case.path / "0.orig", case.path / "0",
                            dirs_exist_ok=True)
        return case

    @staticmethod
    def tutorial(name: str, path: Folder) -> "Case":
        """A copy of one of our tutorials, without its mesh and results."""
        case = Case(path)
        case._clear()
        for part in ("0", "constant", "system"):
            shutil.copytree(TUTORIALS / name / part, case.path / part,
                            ignore=shutil.ignore_patterns("polyMesh"))
        case.mark()
        return case

    def copy(self, path: Folder) -> "Case":
        """A copy of this case as it stands."""
        case = Case(path)
        if case.path == self.path:
            raise ValueError(f"cannot copy {self.path} onto itself")
        case._clear()
        shutil.copytree(self.path, case.path, dirs_exist_ok=True)
        return case

    def _clear(self) -> None:
        """Remove an earlier case from this place, but nothing else."""
        if (self.path / "system/controlDict").exists():
            shutil.rmtree(self.path)
        elif self.path.exists() and any(self.path.iterdir()):
            raise FileExistsError(f"{self.path} is neither empty nor a case")

    def clean(self) -> None:
        """Remove the results of runs; the mesh and time 0 stay."""
        later = [path for time, path in self._time_folders().items() if time]
        for path in [*later, *self.path.glob("processor*"),
                     *self.path.glob("postProcessing")]:
            shutil.rmtree(path)

    def mark(self) -> Path:
        """Leave the empty file by which ParaView opens the case."""
        marker = self.path / f"{self.path.name}.foam"
        marker.touch()
        return marker

    def map_from(self, source: "Case") -> None:
        """Take U and p at time 0 from the end of a run on another mesh."""
        before = [*self.folder(0).iterdir()]
        self.run("mapFields", source.path, "-consistent",
                 "-sourceTime", "latestTime")
        for path in self.folder(0).iterdir():
            if path not in before:
                path.unlink()

    def get(self, file: str, entry: str) -> Any:
        """The text of the entry "a/b", or a dict for a dictionary."""
        text = dictionary.read(self.path / file)
        return dictionary.value_of(text, dictionary.find(text, entry))

    def set(self, file: str, entry: str, value: Any) -> None:
        """Replace or add the entry "a/b". None removes it."""
        self.update(file, {entry: value})

    def update(self, file: str, entries: Mapping[str, Any]) -> None:
        """Set several entries. The rest of the file stays as it is."""
        text = dictionary.read(self.path / file)
        for entry, value in entries.items():
            text = dictionary.edited(text, entry, value)
        dictionary.save(self.path / file, text)

    def write(self, file: str, entries: Mapping[str, Any]) -> None:
        """Write a whole dictionary file."""
        dictionary.write(self.path / file, entries)

    def write_field(self, name: str, dimensions: str, value: Any,
                    boundary: Optional[Mapping[str, Any]] = None) -> None:
        """Write a further field at time 0; zeroGradient by default."""
        template.write_field(self.path / "0" / name, self.mesh, dimensions,
                             value, boundary or {})

    def write_zones(self, zones: Mapping[str, Any]) -> None:
        """Write cell zones, each given as a mask over the cells."""
        entries = {name: {"type": "cellZone", "cellLabels": (
            f"List<label> {np.sum(mask)}"
            + dictionary.format_value(np.flatnonzero(mask)))}
            for name, mask in zones.items()}
        dictionary.write(
            self.path / "constant/polyMesh/cellZones",
            f"{len(zones)}\n(\n{dictionary.format_entries(entries)})\n",
            "regIOobject")

    def run(self, app: str, *args: Any, ranks: int = 1, check: bool = True,
            timeout: Optional[float] = 600, reconstruct: bool = True) -> Log:
        """Run a program in the case, keeping its output in log.<app>.

        With several ranks the case is decomposed first, unless it already
        is, and the new times are reconstructed after a run that succeeds.
        """
        command = [*_repaired(app), app, *map(str, args)]
        if ranks > 1:
            if not any(self.path.glob("processor*")):
                self.decompose(ranks)
            command = ["mpirun", "-np", str(ranks), *command, "-parallel"]
            # MPICH lets a waiting rank sleep only if it has threads.
            if (os.environ.get("MPIR_CVAR_ENABLE_HEAVY_YIELD")
                    and "MPICH" in os.environ.get("WM_MPLIB", "")
                    and int(os.environ["FOAM_API"]) >= 2412):
                command.append("-mpi-threads")
        log = self._execute(command, f"log.{Path(app).name}", timeout)
        if check and log.code != 0:
            raise RunError(f"{app} failed in {self.path}, {log}")
        if ranks > 1 and reconstruct and log.code == 0:
            self.reconstruct()
        if "Mesh" in app:
            self.__dict__.pop("mesh", None)
        return log

    def _execute(self, command: list[str], name: str,
                 timeout: Optional[float]) -> Log:
        environment = {"OMPI_MCA_rmaps_base_oversubscribe": "1",
                       **os.environ, "PWD": str(self.path)}
        start, used = perf_counter(), _cpu_of_children()
        with (self.path / name).open("w") as out, subprocess.Popen(
                command, cwd=self.path, env=environment, stdout=out,
                stdin=subprocess.DEVNULL, stderr=subprocess.STDOUT) as process:
            try:
                code = process.wait(timeout)
            except subprocess.TimeoutExpired:
                raise RunError(f"no end after {timeout} s; see "
                               f"{self.path / name}") from None
            finally:
                # Not a kill: mpirun has to pass it on to its ranks.
                process.terminate()
        seconds = perf_counter() - start
        return Log(code, dictionary.read(self.path / name), seconds,
                   _cpu_of_children() - used)

    def decompose(self, ranks: Union[int, tuple[int, int, int]], *args: str,
                  method: str = "simple") -> None:
        """Cut into slabs along x, or into (nx, ny, nz) blocks."""
        split = (ranks, 1, 1) if isinstance(ranks, int) else ranks
        self.write("system/decomposeParDict", {
            "numberOfSubdomains": np.prod(split), "method": method,
            "coeffs": {"n": split}})
        self.run("decomposePar", "-force", *(args or ["-latestTime"]))

    def reconstruct(self, *args: str) -> None:
        """Join the times that the processors have written, if any."""
        first = next(self.path.glob("processor*"))
        if args or any(time > 0 for time in Case(first).times):
            self.run("reconstructPar", *args)

    @cached_property
    def mesh(self) -> Mesh:
        """The mesh, with its centres and volumes."""
        return Mesh.read(self.path / "constant/polyMesh")

    def _time_folders(self) -> dict[float, Path]:
        return {float(path.name): path for path in self.path.iterdir()
                if _TIME.fullmatch(path.name)}

    @property
    def times(self) -> list[float]:
        """The times that have a folder, in order."""
        return sorted(self._time_folders())

    def folder(self, time: Optional[float] = None) -> Path:
        """The folder of a time."""
        folders = self._time_folders()
        if time is None:
            return folders[max(folders)]
        _, nearest = min((abs(t - time), t) for t in folders)
        if abs(nearest - time) > 1e-6 * abs(time):
            raise FileNotFoundError(f"no time {time} in {self.path}")
        return folders[nearest]

    def field(self, name: str, time: Optional[float] = None,
              patch: Optional[str] = None) -> Floats:
        """A field in the cells or on the internal faces, or on a patch."""
        text = dictionary.read(self.folder(time) / name)
        entry = dictionary.find(
            text, f"boundaryField/{patch}/value" if patch else "internalField")
        kind = re.compile(r"nonuniform\s+List<(\w+)>").match(text, entry.value)
        if kind:
            return dictionary.read_list(text, kind.end(), kind[1])[0]
        value = dictionary.numbers(
            dictionary.value_of(text, entry).removeprefix("uniform"))
        if patch:
            size = int(self.mesh.patches[patch]["nFaces"])
        elif re.search(r"class\s+surface", text):
            size = len(self.mesh.neighbour)
        else:
            size = len(self.mesh)
        return np.tile(value, (size, 1) if len(value) > 1 else size)

    def norm(self, values: Floats, remove_mean: bool = False) -> float:
        """The L2 norm of cell values: the root of the volume integral."""
        volumes = self.mesh.volumes
        values = values.reshape(len(volumes), -1)
        if remove_mean:
            values = values - volumes @ values / volumes.sum()
        return float(np.sqrt(volumes @ (values ** 2).sum(1)))

    def table(self, name: str, file: str = "*") -> dict[str, Floats]:
        """The columns that a function object wrote, "Time" among them."""
        return read_table(self.path / "postProcessing" / name, file)

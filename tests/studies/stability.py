# SPDX-License-Identifier: GPL-3.0-or-later
"""The parameter auto, over meshes, viscous numbers and orders."""

from pathlib import Path
from typing import Callable, Optional

import numpy as np

from foamcase import Case, Log, Mesh, RunError, meshes, print_table
from foamcase.arrays import Floats

SCHEMES = [*(f"GBDF {k}" for k in range(2, 6)),
           *(f"SIELM {k}" for k in range(2, 10))]
CELLS = 12
_LID = {"patches": {"top": "lid"}}
MESHES: dict[str, Callable[[], Mesh]] = {
    "square": lambda: meshes.box((CELLS, CELLS), **_LID),
    "wall-graded": lambda: meshes.box((CELLS, CELLS), grading=8, **_LID),
    "L-shape": lambda: meshes.l_shape((CELLS, CELLS), **_LID),
    "disc": lambda: meshes.disc(CELLS, 0.5, **_LID),
    "triangles": lambda: meshes.triangles((8, 8), **_LID),
    "3D box": lambda: meshes.box((6, 6, 6), **_LID),
}
_SOLVERS = {"solvers/p/tolerance": 1e-9, "solvers/U/tolerance": 1e-9,
            "IELM/fallBack": "off"}


def driven(folder: Path, mesh: str, scheme: str, viscous: float,
           steps: int) -> Case:
    """An impulsive lid at Courant number 0.3 and nu dt/h^2 = viscous.

    h is the width of an average cell. The last three steps are written.
    """
    grid = MESHES[mesh]()
    h = 1 / (6 if mesh == "3D box" else CELLS)
    step = 0.3 * h

    def along_rim(x: Floats) -> Floats:
        return np.asarray(2 * np.stack([x[:, 1], -x[:, 0], 0 * x[:, 0]], 1))

    return Case.create(
        folder, grid, nu=viscous * h * h / step, ddt=scheme, dt=step,
        end=steps * step, solution=_SOLVERS,
        U_boundary={"lid": along_rim if mesh == "disc" else (1, 0, 0)},
        control={"functions/probe": {
            "type": "probes", "libs": ['"libsampling.so"'], "fields": ["p"],
            "probeLocations": [grid.centres[np.argmax(grid.centres.sum(1))]],
            "timeStart": (steps - 20) * step}})


def diverges(case: Case) -> bool:
    """Whether the solver stops a run as diverged. Any other failure raises."""
    log = case.run("ielmFoam", check=False)
    diverged = log.code == 1 and "The solution has diverged" in log
    if log.code and not diverged:
        raise RunError(f"ielmFoam failed in {case.path}, {log}")
    return diverged


def settles(case: Case) -> bool:
    """Whether a run ends with a bounded speed and a calm corner pressure."""
    if diverges(case):
        return False
    p = case.table("probe")["values"][:, 0]
    return bool(np.abs(case.field("U")).max() < 1.2 and np.abs(
        np.diff(p, 2)).max() < 1e-3 * np.abs(case.field("p")).max())


def chosen(case: Case) -> float:
    """The parameter with which a run of auto ended."""
    text = (case.path / "log.ielmFoam").read_text()
    return float(Log(0, text, 0).parameters[-1])


def sweep(folder: Path) -> None:
    """auto's parameter in each of 5,000-step runs; a star if unsettled."""
    rows, failures = [], 0
    for mesh in MESHES:
        for viscous in (0.01, 1, 1000):
            row = [mesh, f"{viscous:g}"]
            for scheme in SCHEMES:
                case = driven(folder, mesh, scheme + " auto", viscous, 5000)
                calm = settles(case)
                failures += not calm
                row.append(f"{chosen(case):g}" + "*" * (not calm))
            rows.append(row)
            print(*row, flush=True)
    print_table(["mesh", "nu dt/h^2", *SCHEMES], rows,
                f"The parameter of auto; {failures} runs did not settle")


def stokes(folder: Path, mesh: str, scheme: str, steps: int,
           grid: Optional[Mesh] = None) -> Case:
    """Noise in Stokes flow at nu dt/h^2 = 1000, written at half time too."""
    grid = grid or MESHES[mesh]()
    noise = np.random.default_rng(1).normal(size=(len(grid), 3))
    noise[:, 2] *= mesh == "3D box"
    return Case.create(
        folder, grid, nu=1000 / CELLS ** 2, ddt=scheme, dt=1, end=steps,
        write_interval=steps / 2, U=1e-8 * noise,
        solution={**_SOLVERS, "IELM/convection": "none", "IELM/start": "cold",
                  "IELM/divergenceDamping": 0})


def grows(folder: Path, mesh: str, scheme: str) -> bool:
    """Whether the noise is greater after 2,000 steps than after 1,000."""
    case = stokes(folder, mesh, scheme, 2000)
    if diverges(case):
        return True
    half, whole = (case.norm(case.field("U", t)) for t in (1000, 2000))
    return whole > max(half, 1e-14)


def pressure_radius(log: Log) -> float:
    """The Stokes pressure radius, which only the stability check finds."""
    return float(log.numbers(r"pressure radius (\S+),")[0])


def predicted(case: Case) -> tuple[float, float]:
    """The Stokes pressure radius, and the least stable parameter."""
    log = case.run("ielmFoam")
    return (pressure_radius(log),
            float(log.numbers(r"stable from parameter (\S+),")[0]))


def boundary(folder: Path) -> None:
    """The predicted edge of stability beside the one found by bisection."""
    schemes = ["GBDF 3", "GBDF 4", "GBDF 5", "SIELM 4", "SIELM 9"]
    rows = []
    for mesh in MESHES:
        cells = []
        for scheme in schemes:
            radius, edge = predicted(stokes(folder, mesh, scheme + " auto", 2))
            low, high = max(edge / 2, 1), 2 * edge
            for _ in range(5):
                middle = (low * high) ** 0.5
                if grows(folder, mesh, f"{scheme} {middle:.4f}"):
                    low = middle
                else:
                    high = middle
            cells.append(f"{edge:.3g} / {high:.3g}")
        rows.append([mesh, f"{radius:.2f}", *cells])
    print_table(["mesh", "radius", *schemes], rows,
                "Least stable parameter, predicted / observed")

    sizes = (12, 24, 48, 96)
    shapes: dict[str, Callable[[int], Mesh]] = {
        "disc": lambda n: meshes.disc(n, 0.5),
        "square": lambda n: meshes.box((n, n))}
    print_table(
        ["cells across", *map(str, sizes)],
        [[name, *(predicted(stokes(folder, name, "GBDF 4 auto", 2, make(n)))[0]
                  for n in sizes)] for name, make in shapes.items()],
        "The Stokes pressure operator's largest eigenvalue", digits=3)


def time_error(folder: Path, scheme: str, step: float,
               reference: Optional[Floats] = None) -> tuple[Floats, float]:
    """U of the paper's Example 2 at a small viscosity, and its error."""
    case = Case.create(
        folder, meshes.box((CELLS, CELLS), lower=-1), nu=0.03, ddt=scheme,
        dt=step, end=1, write_interval=0.25, precise=True,
        exact={"solution": "huangShen"}, U_boundary={"walls": "noSlip"})
    case.run("ielmFoam")
    U = np.array([case.field("U", time) for time in (0.5, 0.75, 1)])
    return U, 0 if reference is None else float(np.abs(U - reference).max())


def accuracy(folder: Path) -> None:
    """auto beside the certified parameter, at nu dt/h^2 = 0.005."""
    reference, _ = time_error(folder, "SIELM 7 4", 0.000625)
    rows = []
    for scheme in SCHEMES:
        certified = time_error(folder, scheme, 0.005, reference)[1]
        auto = time_error(folder, scheme + " auto", 0.005, reference)[1]
        rows.append([scheme, f"{chosen(Case(folder)):g}", f"{certified:.1e}",
                     f"{auto:.1e}", f"{certified / auto:.1f}"])
    print_table(["scheme", "auto", "error, certified", "error, auto", "ratio"],
                rows, "Time error of Example 2 at viscosity 0.03")

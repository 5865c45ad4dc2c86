# SPDX-License-Identifier: GPL-3.0-or-later
"""LES of a turbulent channel at a friction Reynolds number of 180."""

from functools import partial
from pathlib import Path

import numpy as np

import study
import tutorial
from foamcase import Case, meshes, plotting
from foamcase.arrays import Floats

HERE = Path(__file__).resolve().parent
# Lengths are in half-heights, and speeds in the reference's friction velocity.
REYNOLDS, BULK, CENTRELINE = 178.12, 15.68, 18.301
REFERENCE = {"friction Re": REYNOLDS,
             "centreline U/bulk": round(CENTRELINE / BULK, 4)}
# U over its value at the centreline, by the distance from the wall
PROFILE = {0.01082: 0.10463, 0.02997: 0.27940, 0.05846: 0.47943,
           0.09601: 0.63111, 0.16853: 0.75788, 0.29289: 0.84252,
           0.50710: 0.92192, 0.75702: 0.97869}
CELLS = np.array([32, 40, 32])
# The time by which the start is forgotten
SETTLED = 6


def velocity(centres: Floats) -> Floats:
    """A blunt profile, with streaks and waves that soon break down."""
    x, y, z = centres.T
    bell = y * (2 - y)
    U = np.outer(7 / 6 * BULK * (1 - (y - 1) ** 6), (1, 0, 0))
    phases = np.random.default_rng(0).uniform(0, 2 * np.pi, (4, 4, 2))
    for i, j in np.ndindex(4, 4):
        along, across = i, 2 * (j + 1)
        wave = along * x + phases[i, j, 0], across * z + phases[i, j, 1]
        # A stream function in y and z, so that there is no divergence
        size = 0.1 * BULK / across * np.cos(wave[0])
        U[:, 1] += size * bell ** 2 * across * np.cos(wave[1])
        U[:, 2] -= size * 4 * bell * (1 - y) * np.sin(wave[1])
    return U


def make(path: Path, refine: float, end: float, divide: float = 1) -> Case:
    """WALE, with the wall resolved, at a mean Courant number of 0.6/divide."""
    cells = 2 * np.maximum(np.rint(CELLS * refine / 2).astype(int), 2)
    drive = {"type": "meanVelocityForce", "selectionMode": "all",
             "fields": ["U"], "Ubar": (BULK, 0, 0)}
    mean = {"type": "fieldAverage", "libs": ['"libfieldFunctionObjects.so"'],
            "timeStart": SETTLED, "writeControl": "writeTime", "fields": [
                "U", {"mean": True, "prime2Mean": False, "base": "time"}]}
    case = Case.create(
        path, meshes.box(cells.tolist(), upper=(2 * np.pi, 2, np.pi),
                         grading=(1, 12, 1), cyclic="xz"),
        nu=1 / REYNOLDS, ddt="GBDF 3 auto", dt=0.2 / cells[0] / divide,
        end=end, U=velocity, files={"constant/fvOptions": {"drive": drive}},
        control={"functions/mean": mean}, solution={
            **tutorial.MULTIGRID, "solvers/p/tolerance": 1e-5, "solvers/U": {
                "solver": "smoothSolver", "smoother": "symGaussSeidel",
                "tolerance": 1e-6, "relTol": 0}})
    case.write("constant/turbulenceProperties", {
        "simulationType": "LES", "LES": {
            "LESModel": "WALE", "turbulence": True, "delta": "cubeRootVol",
            "cubeRootVolCoeffs": {}}})
    case.write_field("nut", "[0 2 -1 0 0 0 0]", 0, {"walls": 0})
    return case


def profile(case: Case) -> tuple[Floats, Floats]:
    """Distance from the nearer wall, and U's mean there."""
    distance = np.round(1 - np.abs(case.mesh.centres[:, 1] - 1), 6)
    y, layer = np.unique(distance, return_inverse=True)
    return y, (np.bincount(layer, case.field("UMean")[:, 0])
               / np.bincount(layer))


def measure(case: Case) -> study.Values:
    """The first cell is in the viscous sublayer, where U is linear."""
    y, U = profile(case)
    return dict(zip(REFERENCE, [np.sqrt(REYNOLDS * U[0] / y[0]),
                                U[-1] / BULK]))


def draw(runs: list[study.Run]) -> None:
    with plotting.figure(HERE / "results/profile.png", 1, 1) as (axes,):
        for run in runs:
            y, U = profile(run.case)
            friction = measure(run.case)["friction Re"]
            axes.semilogx(y * friction, U * REYNOLDS / friction, run.style,
                          label=run.label)
        axes.plot(REYNOLDS * np.array([*PROFILE]),
                  CENTRELINE * np.array([*PROFILE.values()]),
                  label="Moser, Kim and Mansour", **plotting.REFERENCE)
        axes.set(xlabel="y+", ylabel="U+", title="The mean velocity")


def main() -> None:
    parser = study.options(__doc__, refine=[1], peer="pisoFoam")
    parser.add_argument("--span", type=tutorial.positive, default=10,
                        help="of the mean in time (%(default)s)")
    parser.add_argument("--divide", type=tutorial.positive, default=1,
                        help="the step by this (%(default)s)")
    chosen = parser.parse_args()
    ending = partial(make, end=SETTLED + chosen.span, divide=chosen.divide)
    runs = study.run_all(HERE / "run", chosen,
                         lambda path, refine, _: ending(path, refine))
    study.report("Turbulent channel. Reference: Moser, Kim and Mansour 1999",
                 runs, measure, REFERENCE, extrapolate=False)
    draw(runs)


if __name__ == "__main__":
    tutorial.main(main)

# SPDX-License-Identifier: GPL-3.0-or-later
"""The 3D Taylor-Green vortex at Re 1600, and without viscosity."""

from argparse import Namespace
from pathlib import Path

import numpy as np

import study
import tutorial
from foamcase import Case, meshes, peak, plotting, print_table
from foamcase.arrays import Floats

HERE = Path(__file__).resolve().parent
CELLS = 32
ENERGY = {1: 0.124515, 3: 0.123024, 5: 0.118436, 9: 0.086404}
PEAK, PEAK_TIME = 0.0128575, 8.97
REFERENCE = {**{f"E({t})": value for t, value in ENERGY.items()},
             "peak dissipation": PEAK, "its time": PEAK_TIME}
INITIAL_ENERGY = 1 / 8
END, INVISCID_END = 10, 5
# ielmFoam refuses zero. This takes under 1e-9 of the energy.
NO_VISCOSITY = 1e-12
DAMPING = "IELM/divergenceDamping"


def velocity(centres: Floats) -> Floats:
    (sx, sy, _), (cx, cy, cz) = np.sin(centres.T), np.cos(centres.T)
    return np.column_stack([sx * cy * cz, -cx * sy * cz, 0 * cz])


def pressure(centres: Floats) -> Floats:
    cx, cy, cz = np.cos(2 * centres.T)
    return np.asarray((cx + cy) * (cz + 2) / 16)


def make(path: Path, refine: float, nu: float, end: float,
         divisor: int = 1, order: int = 2) -> Case:
    """A periodic box. The Courant number is near 0.5, over the divisor."""
    n = max(round(CELLS * refine), 4)
    rate = np.ceil(0.625 * n) * divisor
    # A collocated mesh loses less energy the faster divergence is damped,
    # and the step limits how fast that can be.
    solution = {**tutorial.MULTIGRID, DAMPING: rate}
    return Case.create(
        path, meshes.box((n, n, n), upper=2 * np.pi, cyclic="xyz"),
        nu=nu, ddt="GBDF 3 1", dt=1 / rate, end=end, spatial_order=order,
        U=velocity, p=pressure, norms=True, solution=solution,
        control={"writeFormat": "binary", "writeInterval": end / 2})


def curves(case: Case) -> tuple[Floats, Floats, Floats]:
    """Time, mean energy and its rate of loss, numerical loss included."""
    table = case.table("norms")
    t = np.append(0, table["Time"])
    energy = np.append(INITIAL_ENERGY, table["energy"] / (2 * np.pi) ** 3)
    return t, energy, -np.gradient(energy, t)


def measure(case: Case) -> study.Values:
    t, energy, dissipation = curves(case)
    values = [*np.interp(list(ENERGY), t, energy), *peak(t, dissipation)[::-1]]
    return dict(zip(REFERENCE, values))


def draw(runs: list[study.Run]) -> None:
    with plotting.figure(HERE / "results/energy.png", 1, 2) as (left, right):
        for run in runs:
            t, energy, dissipation = curves(run.case)
            left.plot(t, energy, run.style, label=run.label)
            right.plot(t, dissipation, run.style)
        left.plot(*zip(*ENERGY.items()), label="spectral, 512³",
                  **plotting.REFERENCE)
        right.plot(PEAK_TIME, PEAK, **plotting.REFERENCE)
        left.set(xlabel="time", ylabel="mean energy E",
                 title="Taylor-Green, Re 1600")
        right.set(xlabel="time", ylabel="−dE/dt",
                  title="Circle: the peak of the spectral run")


def viscous(chosen: Namespace) -> None:
    def viscous_box(path: Path, refine: float, _: object) -> Case:
        case = make(path, refine, 1 / 1600, END, order=chosen.order)
        if chosen.default_damping:
            case.set("system/fvSolution", DAMPING, None)
        return case

    runs = study.run_all(HERE / "run/viscous", chosen, viscous_box)
    study.report("Taylor-Green, Re 1600. Reference: a 512^3 spectral run, as "
                 "quoted in barbagroup/PetIBM", runs, measure, REFERENCE,
                 extrapolate=False)
    draw(runs)


def inviscid(chosen: Namespace) -> None:
    """The energy lost on the coarsest mesh, as the step shrinks."""
    runs = [("ielmFoam", "default", min(chosen.divide))]
    for divisor in sorted(set(chosen.divide)):
        runs += [(solver, "1/step" if solver == "ielmFoam" else "", divisor)
                 for solver in study.solvers(chosen)]

    rows = []
    for solver, damping, divisor in runs:
        name = tutorial.slug(solver, divisor, damping).rstrip("_")
        case = make(HERE / "run/inviscid" / name, min(chosen.refine),
                    NO_VISCOSITY, INVISCID_END, divisor, chosen.order)
        if damping == "default":
            case.set("system/fvSolution", DAMPING, None)
        tutorial.select_solver(case, solver, chosen.scheme)
        tutorial.solve(case, chosen.ranks)
        t, energy, _ = curves(case)
        lost = 1 - np.interp([3, INVISCID_END], t, energy) / INITIAL_ENERGY
        rows.append([solver, damping, f"1/{1 / t[1]:.0f}",
                     *(f"{share:.2%}" for share in lost)])
    print_table(
        ["solver", "damping", "step", "by t = 3", f"by t = {INVISCID_END}"],
        rows, f"Energy lost without viscosity, {len(case.mesh):,} cells")


def main() -> None:
    parts = {"viscous": viscous, "inviscid": inviscid}
    parser = study.options(__doc__, refine=[1], peer="pisoFoam")
    parser.add_argument("--part", choices=parts, nargs="+", default=[*parts])
    parser.add_argument(
        "--divide", type=tutorial.count, nargs="+", default=[1], metavar="N",
        help="the step of the inviscid runs by each of these (%(default)s)")
    parser.add_argument("--default-damping", action="store_true",
                        help="in the viscous runs, and not 1/deltaT")
    chosen = parser.parse_args()
    for name in chosen.part:
        parts[name](chosen)


if __name__ == "__main__":
    tutorial.main(main)

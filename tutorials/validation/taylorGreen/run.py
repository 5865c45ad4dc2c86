# SPDX-License-Identifier: GPL-3.0-or-later
"""The 3D Taylor-Green vortex at Re 1600, and without viscosity."""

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
INVISCID_END = 5
# ielmFoam refuses zero. This takes under 1e-9 of the energy.
NO_VISCOSITY = 1e-12


def velocity(centres: Floats) -> Floats:
    (sx, sy, _), (cx, cy, cz) = np.sin(centres.T), np.cos(centres.T)
    return np.column_stack([sx * cy * cz, -cx * sy * cz, 0 * cz])


def pressure(centres: Floats) -> Floats:
    cx, cy, cz = np.cos(2 * centres.T)
    return np.asarray((cx + cy) * (cz + 2) / 16)


def make(path: Path, refine: float, nu: float, end: float) -> Case:
    """A periodic box, with a step that keeps the Courant number near 0.5."""
    n = max(round(CELLS * refine), 4)
    return Case.create(
        path, meshes.box((n, n, n), upper=2 * np.pi, cyclic="xyz"),
        nu=nu, ddt="GBDF 3 1", dt=1 / np.ceil(0.625 * n), end=end,
        U=velocity, p=pressure, norms=True, solution=tutorial.MULTIGRID,
        control={"writeFormat": "binary", "writeInterval": end / 4})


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


def main() -> None:
    chosen = study.options(__doc__, refine=[1], peer="pisoFoam").parse_args()
    viscous = study.run_all(
        HERE / "run/viscous", chosen,
        lambda path, refine, _: make(path, refine, 1 / 1600, 12))
    study.report("Taylor-Green, Re 1600. Reference: a 512^3 spectral run, as "
                 "quoted in barbagroup/PetIBM", viscous, measure, REFERENCE,
                 extrapolate=False)

    inviscid = study.run_all(
        HERE / "run/inviscid", chosen,
        lambda path, refine, _: make(path, refine, NO_VISCOSITY, INVISCID_END))
    print_table(
        ["solver", "cells", "share lost"],
        [[run.solver, len(run.case.mesh),
          f"{1 - curves(run.case)[1][-1] / INITIAL_ENERGY:.2e}"]
         for run in inviscid],
        f"Energy lost without viscosity by t = {INVISCID_END}")

    with plotting.figure(HERE / "results/energy.png", 1, 3) as panels:
        left, middle, right = panels
        for run, ideal in zip(viscous, inviscid):
            t, energy, dissipation = curves(run.case)
            left.plot(t, energy, label=run.label)
            middle.plot(t, dissipation)
            t, energy, _ = curves(ideal.case)
            right.plot(t, 1 - energy / INITIAL_ENERGY)
        left.plot(*zip(*ENERGY.items()), label="spectral, 512³",
                  **plotting.REFERENCE)
        middle.plot(PEAK_TIME, PEAK, **plotting.REFERENCE)
        left.set(xlabel="time", ylabel="mean energy E", title="Re 1600")
        middle.set(xlabel="time", ylabel="−dE/dt", title="Re 1600")
        right.set(xlabel="time", ylabel="share of E lost", title="Inviscid")


if __name__ == "__main__":
    tutorial.main(main)

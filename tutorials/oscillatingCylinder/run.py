# SPDX-License-Identifier: GPL-3.0-or-later
"""A cylinder that oscillates in fluid at rest, beside published values.

Without options the case runs where it stands. With any, a copy runs in run/.
"""

import sys
from pathlib import Path

import numpy as np

import tutorial
from foamcase import Case, plotting, print_table
from foamcase.arrays import Floats

HERE = Path(__file__).resolve().parent
PERIOD = 5
OMEGA = 2 * np.pi / PERIOD
REFERENCE = {"drag": 2.09, "added mass": 1.45}
CREDIT = "Duetsch, Durst, Becker and Lienhart 1998"
_CONTROL, _BLOCKS = "system/controlDict", "system/blockMeshDict"


def last_period(case: Case) -> tuple[Floats, Floats]:
    """The times, and the force along the motion."""
    table = case.table("forces", "force.dat")
    last = table["Time"] > table["Time"][-1] - PERIOD + 1e-6
    return table["Time"][last], table["values"][last, 0]


def morison(t: Floats, force: Floats) -> dict[str, float]:
    """The coefficients of Morison's formula, from the first harmonic."""
    return {"drag": 3 * np.pi / 2 * np.mean(force * np.cos(OMEGA * t)),
            "added mass":
                -8 / (np.pi * OMEGA) * np.mean(force * np.sin(OMEGA * t))}


def copy(path: Path, refine: float) -> Case:
    """With the step shrunk as the cells are."""
    case = Case.tutorial(HERE.name, path)
    for name in "around", "radial":
        case.set(_BLOCKS, name, round(refine * int(case.get(_BLOCKS, name))))
    steps = round(refine * PERIOD / 2 / float(case.get(_CONTROL, "deltaT")))
    case.set(_CONTROL, "deltaT", PERIOD / 2 / steps)
    return case


def main() -> None:
    parser = tutorial.run_options(__doc__)
    parser.add_argument("--solver", choices=("ielmFoam", "pimpleFoam"),
                        default="ielmFoam")
    parser.add_argument("--refine", type=tutorial.positive, default=1,
                        help="multiplies the cells along each axis")
    chosen = parser.parse_args()
    if chosen.scheme and chosen.solver != "ielmFoam":
        parser.error("--scheme is for ielmFoam; pimpleFoam uses backward")

    case = Case(HERE)
    if sys.argv[1:]:
        name = tutorial.slug(chosen.solver, f"{chosen.refine:g}")
        case = copy(HERE / "run" / name, chosen.refine)
        tutorial.select_solver(case, chosen.solver, chosen.scheme)
    case.clean()
    case.run("blockMesh")
    marker = case.mark()
    log = tutorial.solve(case, chosen.ranks)

    t, force = last_period(case)
    print_table(
        ["", chosen.solver, "reference", "deviation"],
        [[name, value, str(REFERENCE[name]),
          f"{value / REFERENCE[name] - 1:+.1%}"]
         for name, value in morison(t, force).items()],
        f"Re 100, KC 5: {len(case.mesh):,} cells, {len(log.times):,} steps, "
        f"{log.seconds:.0f} s", digits=4)
    print(f"\nReference: {CREDIT}")
    with plotting.figure(case.path / "results/force.png") as (axes,):
        speed = -np.cos(OMEGA * t)
        axes.plot(t, force, label=chosen.solver)
        axes.plot(t, -REFERENCE["drag"] / 2 * speed * np.abs(speed)
                  - REFERENCE["added mass"] * np.pi / 4 * OMEGA
                  * np.sin(OMEGA * t), label="Morison's fit of the reference",
                  **plotting.LEVEL)
        axes.set(xlabel="time", ylabel="force along the motion")
    print(f"To see the flow: paraview {marker}")


if __name__ == "__main__":
    tutorial.main(main)

# SPDX-License-Identifier: GPL-3.0-or-later
"""The paper's four experiments. Tables are printed; figures go to results/."""

from argparse import ArgumentParser
from pathlib import Path

import convergence
import long_time
import navier_stokes
import stokes
import tutorial

HERE = Path(__file__).resolve().parent
EXPERIMENTS = {
    "stokes": stokes.run,
    "navierStokes": navier_stokes.run,
    "convergence": convergence.run,
    "longTime": long_time.run,
}


def main() -> None:
    parser = ArgumentParser("Allrun", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="EXPERIMENT",
                        help=", ".join(EXPERIMENTS) + " (all of them)")
    parser.add_argument("--quick", action="store_true",
                        help="coarser meshes and shorter runs")
    chosen = parser.parse_args()
    for name in set(chosen.names) - set(EXPERIMENTS):
        parser.error(f"no experiment {name}; choose {', '.join(EXPERIMENTS)}")

    for name in chosen.names or EXPERIMENTS:
        EXPERIMENTS[name](HERE / "run" / name, HERE / "results", chosen.quick)


if __name__ == "__main__":
    tutorial.main(main)

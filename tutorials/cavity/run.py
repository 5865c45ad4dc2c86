# SPDX-License-Identifier: GPL-3.0-or-later
"""One cavity, one line of fvSchemes changed: the time error of each scheme."""

from argparse import ArgumentParser
from pathlib import Path

import numpy as np

import tutorial
from foamcase import Case, observed_orders, print_table
from foamcase.arrays import Floats

HERE = Path(__file__).resolve().parent
SCHEMES = ["Euler", "backward", "GBDF 3 1", "GBDF 3", "SIELM 4", "SIELM 6"]
# SIELM 6 averages over dozens of steps. At the case's own step of 0.004 that
# is too long a stretch of this flow for its order to show in full.
STEPS = [0.002, 0.001]
REFERENCE = ("SIELM 8", 0.0005)
# The error oscillates with the lid, so one instant would give a false order.
TIMES = [1.5, 2, 2.5, 3]
NOTE = """
At order k, halving the step divides the error by 2^k; "order" is the k that
these two errors give. It reaches the scheme's own only as the step tends to
zero, so at the highest orders expect it to be a few tenths off, either way."""


def velocity(scheme: str, step: float) -> Floats:
    """U at those times, in a copy of the case with another scheme and step."""
    case = Case.tutorial("cavity", HERE / "run" / tutorial.slug(scheme, step))
    case.set("system/fvSchemes", "ddtSchemes/default", scheme)
    case.update("system/controlDict", {"deltaT": step, "writePrecision": 17})
    case.run("blockMesh")
    tutorial.solve(case)
    return np.hstack([case.field("U", time) for time in TIMES])


def main() -> None:
    parser = ArgumentParser("Allrun", description=__doc__)
    parser.add_argument("schemes", nargs="*", default=SCHEMES,
                        metavar="SCHEME", help='as in "SIELM 5"')
    schemes = parser.parse_args().schemes

    case = Case(HERE)
    case.clean()
    case.run("blockMesh")
    marker = case.mark()
    tutorial.solve(case)

    reference = velocity(*REFERENCE)
    rows = []
    for scheme in schemes:
        errors = [case.norm(velocity(scheme, dt) - reference)
                  / case.norm(reference) for dt in STEPS]
        rows.append([scheme, *(f"{error:.1e}" for error in errors),
                     f"{observed_orders(errors)[0]:.1f}"])
    print_table(["scheme", *(f"step {dt:g}" for dt in STEPS), "order"], rows,
                "Relative error of U against {} at step {}".format(*REFERENCE))
    print(NOTE)
    print(f"\nTo see the flow: paraview {marker}")


if __name__ == "__main__":
    tutorial.main(main)

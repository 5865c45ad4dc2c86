# SPDX-License-Identifier: GPL-3.0-or-later
"""Example 2: the order in time of every scheme, and the order in space."""

from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np

from examples import example2, gradient
from foamcase import Case, observed_orders, plotting, print_table
from foamcase.arrays import Floats
from tutorial import solve

# The paper's parameters for each order; the last is the certified one.
PARAMETERS: dict[str, dict[int, list[float]]] = {
    "GBDF": {2: [1, 3], 3: [4, 5.5], 4: [8.5, 9], 5: [18, 20]},
    "SIELM": {2: [3], 3: [5.6], 4: [6, 8.3], 5: [7, 10.9], 6: [9, 13.6],
              7: [11, 16.2], 8: [14, 18.9], 9: [16, 21.6]},
}
# Huang and Shen's schemes, run with their form of convection.
VARIANTS = ["GBDF 2 3", "GBDF 3 6", "GBDF 4 9"]
# The time error hardly depends on the mesh.
CELLS = 16
STEPS = [0.01 / 2 ** m for m in range(4)]
REFERENCE = ("SIELM 9 16", STEPS[-1] / 2)
FIELDS = ["U", "p", "div U"]
# The error oscillates as the flow does, with a phase that shifts with the
# step, so at one instant it gives a false order. Its mean square over these
# times does not depend on the phase, and by then the start has died away.
INTERVAL = 0.2
TIMES = INTERVAL * np.arange(11, 16)


def time_errors(case: Case, reference: Case) -> Floats:
    """The L2 differences of U, p and div U from a run on the same mesh."""
    norms = []
    for time in TIMES:
        U, p = (case.field(name, time) - reference.field(name, time)
                for name in "Up")
        divergence = np.trace(gradient(U), axis1=2, axis2=3)
        norms.append([case.norm(U), case.norm(p, remove_mean=True),
                      case.norm(divergence)])
    return np.asarray(np.sqrt(np.mean(np.square(norms), axis=0)))


def row(scheme: str, errors: Floats) -> list[str]:
    """Every scheme's order is taken between the two finest steps."""
    return [scheme, *(f"{e:.1e}" for e in [*errors[:, 0], *errors[-1, 1:]]),
            *(f"{observed_orders(column)[-1]:.2f}" for column in errors.T)]


def draw(axes: Any, errors: dict[str, Floats]) -> None:
    """The error of U. Each line ends in its scheme and its last slope."""
    for (scheme, table), colour in zip(errors.items(),
                                       cycle(plotting.COLOURS)):
        U = table[:, 0]
        axes.loglog(STEPS, U, color=colour, marker="o")
        axes.annotate(f"{scheme}: order {observed_orders(U)[-1]:.1f}",
                      (STEPS[-1], U[-1]), (-7, 0), textcoords="offset points",
                      ha="right", va="center", color=colour, fontsize=8)
    axes.set_xticks(STEPS, map(str, STEPS))
    axes.minorticks_off()
    axes.set(xlabel="step", ylabel="time error of U",
             xlim=(STEPS[-1] / 4, 1.2 * STEPS[0]), ylim=(2e-12, 1e-2))


def in_time(folder: Path, results: Path, quick: bool) -> None:
    def solved(scheme: str, step: float, convection: str = "explicit") -> Case:
        case = example2(folder, scheme, step, CELLS, convection, precise=True,
                        end=TIMES[-1], write_interval=INTERVAL,
                        control={"functions": {}, "purgeWrite": len(TIMES)})
        solve(case)
        return case

    reference = solved(*REFERENCE)

    def errors_of(scheme: str, convection: str = "explicit") -> Floats:
        return np.array([time_errors(solved(scheme, dt, convection), reference)
                         for dt in STEPS])

    rows = []
    with plotting.figure(results / "convergence.png", 1, 2,
                         (4.6, 4.2)) as panels:
        for axes, (family, orders) in zip(panels, PARAMETERS.items()):
            certified = {}
            for k, parameters in orders.items():
                for value in parameters[-1:] if quick else parameters:
                    scheme = f"{family} {k} {value}"
                    errors = errors_of(scheme)
                    rows.append(row(scheme, errors))
                certified[scheme] = errors
            draw(axes, certified)
            axes.set(title=f"{family}, with the certified parameters")
    rows += [row(f"{scheme}, extrapolated", errors_of(scheme, "extrapolated"))
             for scheme in ([] if quick else VARIANTS)]
    print_table(
        ["scheme", *(f"U, {step}" for step in STEPS),
         *(f"{name}, {STEPS[-1]}" for name in ("p", "div U")),
         *(f"order of {name}" for name in FIELDS)], rows,
        f"Example 2: time error over t = {TIMES[0]:g} to {TIMES[-1]:g} on "
        f"{CELLS}^2 cells, against {REFERENCE[0]} at step {REFERENCE[1]}")


def in_space(folder: Path, quick: bool) -> None:
    """At t = 1/2, where the flow is strongest; at t = 1 it is at rest."""
    sizes = [8, 16, 32] if quick else [16, 32, 64, 128]
    errors = []
    for cells in sizes:
        case = example2(folder, "SIELM 5", STEPS[2], cells, end=0.5,
                        precise=True)
        solve(case)
        table = case.table("norms")
        errors.append([table[key][-1] for key in ("errorU", "errorP", "divU")])
    orders = [observed_orders(column[-2:])[0] for column in zip(*errors)]
    print_table(
        ["cells", *FIELDS],
        [*([f"{n}^2", *(f"{e:.2e}" for e in row)]
           for n, row in zip(sizes, errors)),
         ["order", *(f"{value:.2f}" for value in orders)]],
        "Example 2: error against the exact solution at t = 0.5")


def run(folder: Path, results: Path, quick: bool) -> None:
    """Print and draw the errors."""
    in_time(folder / "time", results, quick)
    in_space(folder / "space", quick)

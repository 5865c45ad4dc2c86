# SPDX-License-Identifier: GPL-3.0-or-later
"""Example 2: the order in time of every scheme, and the order in space."""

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
STEPS = [0.01 / 2 ** m for m in range(4)]
FIELDS = {"U": "o", "p": "s", "div U": "^"}
# Smaller errors are partly round-off, and give no order.
ROUND_OFF = 1e-12


def time_errors(case: Case, reference: Case) -> list[float]:
    """The L2 differences of U, p and div U from a run on the same mesh."""
    U, p = (case.field(name) - reference.field(name) for name in "Up")
    divergence = np.trace(gradient(U), axis1=2, axis2=3)
    return [case.norm(U), case.norm(p, remove_mean=True),
            case.norm(divergence)]


def order(errors: Floats) -> float:
    """That of the finest pair of steps whose errors exceed round-off."""
    orders = observed_orders(errors)[errors[1:] > ROUND_OFF]
    return float(orders[-1]) if len(orders) else np.nan


def draw(axes: Any, k: int, errors: dict[str, Floats]) -> None:
    """One order's errors: a colour to a parameter, a marker to a field."""
    for (scheme, table), colour in zip(errors.items(), plotting.COLOURS):
        for column, (name, marker) in zip(table.T, FIELDS.items()):
            axes.loglog(STEPS, column, color=colour, marker=marker,
                        markerfacecolor="none", label=f"{scheme}: {name}")
    last = min(table[-1].min() for table in errors.values())
    axes.loglog(STEPS, last / 3 * (np.array(STEPS) / STEPS[-1]) ** k,
                label=f"slope {k}", **plotting.LEVEL)
    axes.set_xticks(STEPS, map(str, STEPS))
    axes.minorticks_off()
    axes.set(xlabel="step", ylabel="time error at t = 1")


def in_time(folder: Path, results: Path, quick: bool) -> None:
    cells = 16 if quick else 32

    def solved(scheme: str, step: float) -> Case:
        case = example2(folder, scheme, step, cells, end=1)
        solve(case)
        return case

    reference = solved("SIELM 9", STEPS[-1] / 2)
    rows = []
    for family, orders in PARAMETERS.items():
        path = results / f"convergence{family}.png"
        with plotting.figure(path, 2, len(orders) // 2) as panels:
            for axes, (k, parameters) in zip(panels, orders.items()):
                schemes = [f"{family} {k} {value}" for value in
                           (parameters[-1:] if quick else parameters)]
                errors = {scheme: np.array(
                    [time_errors(solved(scheme, step), reference)
                     for step in STEPS]) for scheme in schemes}
                draw(axes, k, errors)
                rows += [[scheme, *(f"{e:.1e}" for e in table[:, 0]),
                          *(f"{e:.1e}" for e in table[-1, 1:]),
                          *(f"{order(column):.2f}" for column in table.T)]
                         for scheme, table in errors.items()]
    print_table(
        ["scheme", *(f"U, {step}" for step in STEPS),
         *(f"{name}, {STEPS[-1]}" for name in ("p", "div U")),
         *(f"order of {name}" for name in FIELDS)], rows,
        f"Example 2: time error at t = 1 on {cells}^2 cells, against SIELM 9 "
        f"at step {STEPS[-1] / 2}")


def in_space(folder: Path, quick: bool) -> None:
    """At t = 1/2, where the flow is strongest; at t = 1 it is at rest."""
    sizes = [8, 16, 32] if quick else [16, 32, 64]
    errors = []
    for cells in sizes:
        case = example2(folder, "SIELM 5", STEPS[2], cells, end=0.5)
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

# SPDX-License-Identifier: GPL-3.0-or-later
"""The table and its summary, in Markdown."""

from collections import Counter
from typing import Iterable, Optional, Sequence

import numpy as np

from measuring import LEVELS, OURS, STOCK, Run
from verdicts import FAILED, MENDED, MISS, WITHIN, Row

# Errors and differences below this share of the value decide nothing.
FLOOR = 0.002
# An error that prints as 0.00 may be the linear solvers', and has no order.
_NOISE = 5e-5
_COLUMNS = ("Flow", "Mesh", "Quantity", "Cells", "Péclet", "Facets, %",
            f"{OURS}, %", "Order", "CPU, s", "Steps at order",
            f"{STOCK}, %", "Order", "CPU, s", "Verdict")


def _line(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cells) + " |"


HEADING = _line(_COLUMNS) + "\n" + "|---" * len(_COLUMNS) + "|"


def _percent(error: complex) -> str:
    """An oscillation's has a second part, out of phase with the answer."""
    size = 100 * abs(error)
    style = "+.2f" if size < 10 else "+.1f" if size < 1e4 else "+.0e"
    return format(100 * (error if error.imag else error.real), style).replace(
        "j", "i")


def _error(run: Run, quantity: str) -> str:
    return run.failure or (_percent(run.errors[quantity])
                           + " unsettled" * (quantity in run.unsettled))


def order(errors: Sequence[Optional[complex]],
          factors: Sequence[float]) -> Optional[float]:
    """None unless there are two errors, above noise and of the same sign."""
    coarse, fine = [*errors, None][:2]
    if (coarse is None or fine is None or min(abs(coarse), abs(fine)) < _NOISE
            or (coarse / fine).real < 0):
        return None
    return float(np.log(abs(coarse / fine)) / np.log(factors[1] / factors[0]))


def _orders(row: Row, solver: str) -> str:
    """The order, and in brackets that of what the facets do not explain."""
    if len(row.levels) < 2:
        return ""
    errors = row.errors(solver)
    rest = [None if error is None
            else error - level.facets.get(row.quantity, 0)
            for error, level in zip(errors, row.levels)]
    orders = (order(each, row.problem.factors) for each in (errors, rest))
    whole, less = ("n/a" if one is None else f"{round(one, 1) + 0:.1f}"
                   for one in orders)
    return f"{whole} ({less})" if row.problem.faceted else whole


def _results(row: Row, solver: str) -> list[str]:
    runs = [level.runs[solver] for level in row.levels if solver in level.runs]
    if not runs:
        return [""] * 3
    return [", ".join(_error(run, row.quantity) for run in runs),
            _orders(row, solver), ", ".join(f"{r.seconds:.1f}" for r in runs)]


def _shared(row: Row) -> list[str]:
    problem, runs = row.problem, [level.runs[OURS] for level in row.levels]
    return [
        ", ".join(str(level.cells) for level in row.levels),
        ", ".join(f"{problem.peclet / factor:.3g}" for factor in
                  problem.factors[:len(runs)] if problem.peclet),
        ", ".join(f"{100 * run.steps_at_order // run.steps}%"
                  if run.steps and not run.failure else "n/a" for run in runs)]


def line(row: Row) -> str:
    """Each cell has the figure for the coarse mesh, then that for the fine."""
    cells, peclet, at_order = _shared(row)
    facets = ", ".join(_percent(level.facets[row.quantity])
                       for level in row.levels if level.facets)
    verdict = row.verdict
    if row.fault:
        verdict += f": {row.fault}"
    elif row.bound and row.bound.target:
        verdict += " (%g, %g)" % row.bound.target
    return _line([row.problem.flow, row.problem.mesh, row.quantity, cells,
                  peclet, facets, *_results(row, OURS), at_order,
                  *_results(row, STOCK), verdict])


def _comparison(rows: Sequence[Row]) -> list[str]:
    ratios, worse = [], []
    for row in rows:
        meshes = []
        for mesh, ours, stock in zip(LEVELS, *map(row.errors, (OURS, STOCK))):
            if stock is None:
                continue
            if ours is not None:
                ratios.append(max(abs(ours), FLOOR) / max(abs(stock), FLOOR))
            if ours is None or (
                    abs(ours) - abs(stock) > max(abs(stock) / 10, FLOOR)):
                meshes.append(mesh)
        if meshes:
            worse.append(f"  - {row.name} ({', '.join(meshes)})")
    if not ratios and not worse:
        return []
    mean = f"{np.exp(np.log(ratios).mean()):.2f}" if ratios else "n/a"
    return [f"- {OURS}'s error over {STOCK}'s: {mean}, the geometric mean of "
            f"{len(ratios)} pairs. Errors under {FLOOR:.1%} count as that.",
            f"- Rows in which {OURS} is worse, by more than a tenth of "
            f"{STOCK}'s error and {FLOOR:.1%} of the value: {len(worse)}.",
            *worse]


def summary(rows: Sequence[Row]) -> str:
    """The verdicts, the cost, and how the two solvers compare."""
    count = Counter(row.verdict for row in rows)
    seconds: dict[str, float] = {}
    for levels in {row.problem.name: row.levels for row in rows}.values():
        for level in levels:
            for solver, run in level.runs.items():
                seconds[solver] = seconds.get(solver, 0) + run.seconds
    costs = ", ".join(f"{name} {total:.0f}" for name, total in seconds.items())
    return "\n".join([
        f"- Rows: {len(rows)}. Within their bounds: {count[WITHIN]}. Known "
        f"misses: {count[MISS]}. Failed: {count[FAILED]}.",
        *[f"- Known misses that now meet their targets: {count[MENDED]}. "
          "Lower their bounds, and drop the targets."] * bool(count[MENDED]),
        f"- CPU seconds: {costs}.",
        *_comparison(rows)])

# SPDX-License-Identifier: GPL-3.0-or-later
"""The rows of the table, and whether each keeps to its bound."""

from dataclasses import dataclass
from typing import Optional, Sequence

from bounds import BOUNDS, Bound, Pair
from measuring import OURS, Level
from problem import Problem

WITHIN, MISS, MENDED = "ok", "known miss", "target met"
FAILED = "FAILED"


@dataclass(frozen=True)
class Row:
    """One quantity of a problem, on its coarse mesh or on both."""

    problem: Problem
    quantity: str
    levels: Sequence[Level]

    @property
    def name(self) -> str:
        """Unique in the table."""
        return f"{self.problem.name}, {self.quantity}"

    @property
    def bound(self) -> Optional[Bound]:
        """None for a new row, which fails until it is given one."""
        return BOUNDS.get(self.problem.name, {}).get(self.quantity)

    def errors(self, solver: str) -> list[Optional[complex]]:
        """For each mesh; None where the solver gave no answer."""
        return [level.runs[solver].errors.get(self.quantity)
                if solver in level.runs else None for level in self.levels]

    def _meets(self, limits: Pair) -> bool:
        return all(error is not None and 100 * abs(error) <= limit
                   for error, limit in zip(self.errors(OURS), limits))

    @property
    def fault(self) -> str:
        """Why the row fails, if it does."""
        runs = [level.runs[OURS] for level in self.levels]
        for run in runs:
            if run.failure:
                return run.failure
        if not self.bound:
            return "no bound"
        if not self._meets(self.bound.most):
            return "bound is %g, %g" % self.bound.most
        drifts = any(self.quantity in run.unsettled for run in runs)
        return "unsettled" if drifts else ""

    @property
    def verdict(self) -> str:
        """A known miss fails like any other row if it passes its bound."""
        if self.fault or not self.bound:
            return FAILED
        if not self.bound.target:
            return WITHIN
        return MENDED if self._meets(self.bound.target) else MISS


def rows_of(problem: Problem, levels: Sequence[Level]) -> list[Row]:
    """One for each quantity."""
    return [Row(problem, quantity, levels) for quantity in problem.exact]

# SPDX-License-Identifier: GPL-3.0-or-later
"""Running ielmFoam on a trial, and its error beside pimpleFoam's."""

import re
import shutil
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional, Sequence

import writing
from changes import Setting
from description import Trial
from foamcase import Log
from foamcase.arrays import Floats
from references import FLOOR, References
from running import (ABSURD_SPEED, TIMED_OUT, answer, differences, solve,
                     top_speed)

# The greatest score that is no miss.
WORST = 1.5
# A volume norm overlooks a blow-up in a few small cells; the top speed may be
# this many times the references' at most.
SPIKE = 2
TIMEOUT = 300
# A run that has no converged answer, as in a chaotic flow, is cut in half so
# many times at most.
HALVINGS = 3

Errors = dict[str, float]


@dataclass
class Outcome:
    """How a trial went. What is not known is empty, or None."""

    trial: Trial
    # Why ielmFoam has no usable answer, where it should.
    mishap: str = ""
    stock_runs: bool = True
    remarks: list[str] = field(default_factory=list)
    # By field: the distance from pimpleFoam's answer, and that of each solver
    # from the refined one.
    apart: Errors = field(default_factory=dict)
    ours: Errors = field(default_factory=dict)
    stock: Errors = field(default_factory=dict)
    # The share of the steps at the order asked for. One that has fallen back
    # does not count, whatever its order.
    full_order: Optional[float] = None
    fallbacks: Optional[int] = None
    # In a step of splitting.
    passes: Optional[float] = None
    # For p, in a step.
    solves: Optional[float] = None
    stock_solves: Optional[float] = None
    seconds: float = 0

    @property
    def scores(self) -> Errors:
        """Our error over pimpleFoam's."""
        return {name: max(error, FLOOR) / max(self.stock[name], FLOOR)
                for name, error in self.ours.items()}

    @property
    def worst(self) -> float:
        """The greatest score; 0 if there is none."""
        return max(self.scores.values(), default=0)

    @property
    def passed(self) -> bool:
        """With neither a mishap nor too great a score."""
        return not self.mishap and self.worst <= WORST


def _read_summary(log: Log, outcome: Outcome) -> None:
    summary = log.summary
    outcome.fallbacks = summary.fallbacks
    if summary.steps and summary.pressure_solves is not None:
        outcome.solves = summary.pressure_solves / summary.steps
        split = summary.steps - (summary.pimple or 0)
        outcome.full_order = split / summary.steps
        if split:
            outcome.passes = 1 + (summary.repeats or 0) / split


def _stopped_honestly(log: Log) -> bool:
    return log.code == 1 and "FOAM FATAL" in log and not re.search(
        r"sig(Fpe|Segv)::sigHandler|exited on signal", log.text)


def _mishap(log: Log, ours: Optional[Floats]) -> str:
    """Why a run has no answer worth comparing, if it has none."""
    if log.code == TIMED_OUT:
        return f"no end after {TIMEOUT} s"
    if log.code != 0:
        how = "stopped" if _stopped_honestly(log) else f"exit {log.code}"
        return f"{how} in step {len(set(log.times))}"
    if ours is None:
        return "exit 0 without writing the end"
    if top_speed(ours) > ABSURD_SPEED:
        return f"exit 0 with a speed of {top_speed(ours):.3g}"
    return ""


def _score(ours: Floats, stock: Floats, references: References,
           refined: Optional[Floats], outcome: Outcome) -> None:
    if refined is None:
        outcome.remarks.append("no converged reference")
        refined = stock
    else:
        outcome.ours, outcome.stock = (
            differences(one, refined, references.mesh.volumes)
            for one in (ours, stock))
    if top_speed(ours) > SPIKE * max(top_speed(stock), top_speed(refined)):
        outcome.mishap = (f"top speed {top_speed(ours):.3g}, "
                          f"pimpleFoam {top_speed(stock):.3g}")


def judge(trial: Trial, folder: Path, settings: Sequence[Setting] = (),
          scored: bool = True, halvings: int = 0) -> Outcome:
    """Run a trial in a folder, which may hold its earlier references.

    The settings are for ielmFoam alone. Unless it is to be scored, no refined
    answer is made.
    """
    references = References(trial, folder, halvings)
    stock, times = references.stock(), references.timing
    outcome = Outcome(trial, stock_runs=stock.values is not None,
                      stock_solves=stock.solves)
    if halvings:
        outcome.remarks.append(f"cut to 1/{2 ** halvings} of its time")
    if stock.trial != trial:
        outcome.remarks.append("both relaxed, as pimpleFoam needs")
    if not references.mesh_passes:
        outcome.remarks.append("fails checkMesh")

    shutil.rmtree(folder / "ours", ignore_errors=True)
    case = writing.write(folder / "ours", stock.trial, references.mesh, times)
    for setting in settings:
        case.set(*setting)
    log = solve(case, "ielmFoam", trial.ranks, TIMEOUT)
    outcome.seconds = log.seconds
    _read_summary(log, outcome)

    ours = answer(case, times.end) if log.code == 0 else None
    if stock.values is not None or not _stopped_honestly(log):
        outcome.mishap = _mishap(log, ours)
    if ours is not None and stock.values is not None and not outcome.mishap:
        outcome.apart = differences(ours, stock.values,
                                    references.mesh.volumes)
        refined = references.refined(stock.values) if scored else None
        _score(ours, stock.values, references, refined, outcome)
        if scored and refined is None and halvings < HALVINGS:
            shorter = judge(trial, folder / "half", settings, True,
                            halvings + 1)
            shorter.mishap = outcome.mishap or shorter.mishap
            return shorter
    return outcome

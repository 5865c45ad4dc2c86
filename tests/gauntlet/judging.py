# SPDX-License-Identifier: GPL-3.0-or-later
"""Running ielmFoam on a trial, and the verdict on what it gives."""

import re
import shutil
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import numpy as np

import writing
from description import ORDERS, Trial
from foamcase import Log
from foamcase.arrays import Floats
from references import ABSURD_SPEED, References, answer, solve, top_speed

TOLERANCE = 0.05
# A flat p is measured against this share of the mean dynamic pressure.
FLAT_PRESSURE = 0.05
# A volume norm overlooks a blow-up in a few small cells; the top speed may be
# this many times the references' at most.
SPIKE = 2
TIMEOUT = 120


@dataclass
class Outcome:
    """How a trial went. None stands for a figure that is not known."""

    trial: Trial
    passed: bool = False
    referenced: bool = True
    remarks: list[str] = field(default_factory=list)
    # Relative differences from pimpleFoam's answer.
    U: Optional[float] = None
    p: Optional[float] = None
    # Shares of the steps.
    full_order: Optional[float] = None
    carried: Optional[float] = None
    fallbacks: Optional[int] = None
    solves: Optional[float] = None
    seconds: float = 0


def differences(values: Floats, reference: Floats,
                volumes: Floats) -> dict[str, float]:
    """Relative volume L2 norms for U, and for p less its mean."""
    shares = volumes / volumes.sum()

    def norms(rows: Floats) -> tuple[float, float]:
        return (np.sqrt(shares @ (rows[:, :3] ** 2).sum(1)),
                np.sqrt(shares @ (rows[:, 3] - shares @ rows[:, 3]) ** 2))

    (U, p), (speed, spread) = norms(values - reference), norms(reference)
    return {"U": float(U / speed),
            "p": float(p / max(spread, FLAT_PRESSURE * speed ** 2 / 2))}


def _read_summary(log: Log, outcome: Outcome) -> None:
    summary = log.text.partition("\nSummary\n")[2]
    orders = {int(order): int(steps) for order, steps in re.findall(
        r"(\d+) in (\d+) step", "".join(
            re.findall(r"^    order: (.*)", summary, re.M)))}
    if sum(orders.values()):
        outcome.full_order = (orders.get(ORDERS[outcome.trial.ddt], 0)
                              / sum(orders.values()))
    if found := re.search(r"fallbacks: (\d+)", summary):
        outcome.fallbacks = int(found[1])
    if found := re.search(r"carried in (\d+) steps?, projected in (\d+)",
                          summary):
        outcome.carried = int(found[1]) / max(int(found[1]) + int(found[2]), 1)
    if found := re.search(r"pressure: \d+ iterations? in (\d+) solve",
                          summary):
        outcome.solves = int(found[1]) / max(len(set(log.times)), 1)


def _stopped_honestly(log: Log) -> bool:
    return log.code == 1 and "FOAM FATAL" in log and not re.search(
        r"sig(Fpe|Segv)::sigHandler|exited on signal", log.text)


def _mishap(log: Log, ours: Optional[Floats]) -> str:
    """Why a run has no answer worth comparing, if it has none."""
    if log.code == 124:
        return f"no end after {TIMEOUT} s"
    if log.code != 0:
        how = "stopped" if _stopped_honestly(log) else f"exit {log.code}"
        return f"{how} in step {len(set(log.times))}"
    if ours is None:
        return "exit 0 without writing the end"
    if top_speed(ours) > ABSURD_SPEED:
        return f"exit 0 with a speed of {top_speed(ours):.3g}"
    return ""


def _compare(ours: Floats, stock: Floats, references: References,
             outcome: Outcome) -> bool:
    volumes = references.mesh.volumes
    apart = differences(ours, stock, volumes)
    outcome.U, outcome.p = apart["U"], apart["p"]
    far = [name for name in apart if not apart[name] <= TOLERANCE]
    if not far and top_speed(ours) <= SPIKE * top_speed(stock):
        return True

    refined = references.refined
    if refined is None:
        outcome.remarks.append("no refined answer")
        return False
    mine, theirs = (differences(one, refined, volumes)
                    for one in (ours, stock))
    outcome.remarks += [f"{name} from refined {mine[name]:.1%}, "
                        f"pimpleFoam {theirs[name]:.1%}" for name in far]
    if top_speed(ours) > SPIKE * max(top_speed(stock), top_speed(refined)):
        outcome.remarks.append(f"top speed {top_speed(ours):.3g}, "
                               f"pimpleFoam {top_speed(stock):.3g}")
        return False
    return all(mine[name] < theirs[name] for name in far)


def judge(trial: Trial, folder: Path, spatial_order: int = 2) -> Outcome:
    """Run a trial in a folder, which may hold its earlier references."""
    references = References(trial, folder)
    stock, times = references.stock, references.timing
    outcome = Outcome(trial, referenced=stock is not None)

    shutil.rmtree(folder / "ours", ignore_errors=True)
    case = writing.write(folder / "ours", trial, references.mesh, times)
    if spatial_order != 2:
        case.set("system/fvSolution", "IELM/spatialOrder", spatial_order)
    log = solve(case, "ielmFoam", trial.ranks, TIMEOUT)
    outcome.seconds = log.seconds
    _read_summary(log, outcome)

    ours = answer(case, times.end) if log.code == 0 else None
    if mishap := _mishap(log, ours):
        outcome.remarks.append(mishap)
    if stock is None:
        outcome.passed = not mishap or _stopped_honestly(log)
    elif ours is not None and not mishap:
        outcome.passed = _compare(ours, stock, references, outcome)
    if not references.mesh_passes:
        outcome.remarks.append("fails checkMesh")
    return outcome

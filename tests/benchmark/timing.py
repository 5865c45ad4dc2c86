# SPDX-License-Identifier: GPL-3.0-or-later
"""One timed run."""

import sys
from typing import Any, Callable, Mapping, NamedTuple, Optional

from flows import CONTROL, SOLUTION, set_steps
from foamcase import Case
from tutorial import select_solver

# Runs a program and prints its peak resident memory, in kB.
_WITH_MEMORY = (
    "import resource, subprocess, sys; code = subprocess.call(sys.argv[1:]);"
    "print('Peak', resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss);"
    "sys.exit(code)")


class Timing(NamedTuple):
    """Of the second half of a run, which leaves set-up and start-up out."""

    step: float  # seconds
    memory: float  # MB; 0 under MPI
    pressure: float  # ielmFoam's shares of a step, over the whole run
    velocity: float
    case: Case


def prepared(flow: Case, solver: str, steps: int, scheme: Optional[str] = None,
             solution: Optional[Mapping[str, Any]] = None,
             step: Optional[float] = None) -> Case:
    """A copy of a flow for one solver. It writes if a step is given."""
    case = flow.copy(flow.path.with_name("run"))
    select_solver(case, solver, scheme)
    case.update(SOLUTION, solution or {})
    if step:
        case.set(CONTROL, "deltaT", step)
    set_steps(case, steps, write=bool(step))
    return case


def timed(case: Case, ranks: int = 1) -> Timing:
    """Run a prepared case."""
    solver = case.get(CONTROL, "application")
    if ranks == 1:
        log = case.run(sys.executable, "-c", _WITH_MEMORY, solver,
                       timeout=None)
    else:
        log = case.run(solver, ranks=ranks, reconstruct=False, timeout=None)

    # The last step may write
    times = log.execution_times[:-1]
    half = len(times) // 2
    spent = log.numbers(r"pressure (\S+), velocity (\S+), turbulence (\S+), "
                        r".* steps (\S+)").ravel()
    shares = spent / spent.sum() if len(spent) else (0, 0)
    return Timing((times[-1] - times[half]) / (len(times) - 1 - half),
                  log.numbers(r"^Peak (\d+)").sum() / 1024,
                  shares[0], shares[1], case)


def fastest(runs: Mapping[str, Callable[[], Timing]]) -> dict[str, Timing]:
    """The better of two rounds, since a machine's speed drifts."""
    rounds = [{name: run() for name, run in runs.items()} for _ in range(2)]
    return {name: min((timings[name] for timings in rounds),
                      key=lambda timing: timing.step) for name in runs}

# SPDX-License-Identifier: GPL-3.0-or-later
"""Messages in a step, and what they would cost on a thousand ranks."""

import os
import subprocess
from pathlib import Path

from foamcase import Case, print_table
from timing import prepared

# Assumed, not measured: a reduction over 1,000 ranks, and a halo exchange.
REDUCTION, EXCHANGE, CELLS_A_RANK = 30e-6, 10e-6, 20_000


def run(flow: Case, seconds: dict[str, float]) -> None:
    """Count on two ranks. seconds holds each solver's serial step."""
    subprocess.run(["wmake", "-s", "libso", "messageCounter"], check=True,
                   cwd=Path(__file__).parent)
    counter = Path(os.environ["IELM_ROOT"], ".build", os.environ["WM_OPTIONS"],
                   "tests", "libmessageCounter.so")
    rows = []
    for solver, step in seconds.items():
        counts = []
        for steps in (20, 30):
            case = prepared(flow, solver, steps)
            log = case.run("env", f"LD_PRELOAD={counter}", solver, ranks=2,
                           reconstruct=False)
            counts.append(log.numbers(r"Counted (\d+) reductions, (\d+)")[0])
        reductions, exchanges = (counts[1] - counts[0]) / 10
        work = step * CELLS_A_RANK / len(flow.mesh)
        wait = reductions * REDUCTION + exchanges * EXCHANGE
        rows.append([solver, round(reductions), round(exchanges),
                     1e3 * (work + wait), work / (work + wait)])
    print_table(
        ["solver", "reductions", "halo exchanges", "estimate: ms a step",
         "estimate: efficiency"], rows,
        f"3D cavity: counts a step on 2 ranks, and an estimate for 1,000 "
        f"ranks of {CELLS_A_RANK:,} cells", digits=3)

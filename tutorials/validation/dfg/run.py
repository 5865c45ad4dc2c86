# SPDX-License-Identifier: GPL-3.0-or-later
"""The DFG cylinder benchmarks on a sequence of meshes."""

from functools import partial
from pathlib import Path

import dfg
import study
import tutorial
from foamcase import plotting

HERE = Path(__file__).resolve().parent


def main() -> None:
    parser = study.options(__doc__, refine=[0.35, 0.5])
    parser.add_argument("--benchmark", choices=dfg.REFERENCE, nargs="+",
                        default=list(dfg.REFERENCE))
    chosen = parser.parse_args()

    for name in chosen.benchmark:
        runs = study.run_all(
            HERE / "run" / name, chosen,
            lambda path, refine, last: dfg.make(path, name, refine, last))
        study.report(f"DFG {name}. Reference: {dfg.CREDIT[name]}", runs,
                     partial(dfg.measure, benchmark=name), dfg.REFERENCE[name])
        with plotting.figure(HERE / f"results/{name}.png", 1, 2) as panels:
            for run in runs:
                dfg.draw(panels, run.case, name, run.label, run.style)


if __name__ == "__main__":
    tutorial.main(main)

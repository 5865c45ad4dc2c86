# SPDX-License-Identifier: GPL-3.0-or-later
"""ielmFoam beside the stock solvers. Leave the machine otherwise idle."""

from argparse import ArgumentParser
from functools import cache
from pathlib import Path
from typing import Any, Mapping, Optional

import flows
import messages
import precision
import tutorial
from foamcase import Case, print_table
from timing import Timing, prepared, timed

HERE = Path(__file__).resolve().parent
SCHEME = "GBDF 3 1"
PEERS = ("icoFoam", "pisoFoam", "pimpleFoam")
# Steps of a run; the stock solvers, which have no start, take half as many.
STEPS = {"cylinder": 400, "fineCylinder": 60, "cavity": 100,
         "taylorGreen": 40, "channel": 40}


@cache
def flow(name: str) -> Case:
    """A flow, made once."""
    print(f"Preparing {name}")
    path = HERE / "run" / name
    if name == "cylinder":
        return flows.cylinder(path, 1, None)
    if name == "fineCylinder":
        return flows.cylinder(path, 3.9, flow("cylinder"))
    if name == "channel":
        return flows.channel(path)
    return (flows.cavity(path, 32) if name == "cavity"
            else flows.taylor_green(path, 64))


def ours(name: str, scheme: Optional[str] = SCHEME, ranks: int = 1,
         solution: Optional[Mapping[str, Any]] = None,
         steps: int = 0) -> Timing:
    """ielmFoam on a flow."""
    return timed(prepared(flow(name), "ielmFoam", steps or STEPS[name],
                          scheme, solution), ranks)


def same_steps(name: str) -> dict[str, Timing]:
    """Every solver on the same mesh, steps and tolerances."""
    les = name == "channel"
    runs = {peer: timed(prepared(flow(name), peer, STEPS[name] // 2))
            for peer in (PEERS[1:] if les else PEERS)}
    scheme = "backward" if les else SCHEME
    runs["ielmFoam"] = ours(name, scheme)
    best = "CHOLMOD" if "ylinder" in name else "BoomerAMG"
    runs[f"ielmFoam, {best}"] = ours(name, scheme, solution={
        f"solvers/{entry}/solver": best for entry in ("p", "pFinal")})

    peer, first = next(iter(runs.items()))
    print_table(
        ["solver", "ms a step", f"speed over {peer}", "peak MB",
         "p solve", "U solves", "the rest"],
        [[solver, 1e3 * run.step, first.step / run.step, round(run.memory),
          *(f"{share:.0%}" if run.pressure else None for share in (
              run.pressure, run.velocity, 1 - run.pressure - run.velocity))]
         for solver, run in runs.items()],
        f"{name}: {len(flow(name).mesh):,} cells", digits=3)
    return runs


def scaling(runs: Mapping[str, Mapping[str, Timing]]) -> None:
    """Ratios between ielmFoam's own runs."""
    vortex = runs["taylorGreen"]
    small, large = (runs[name]["ielmFoam"]
                    for name in ("cylinder", "fineCylinder"))
    orders = [ours("cylinder", f"SIELM {k}").step for k in (2, 9)]
    ninth = ours("taylorGreen", "SIELM 9", steps=4,
                 solution={"IELM/start": "cold"})
    cells = len(flow("fineCylinder").mesh) / len(flow("cylinder").mesh)
    print_table(["", "ratio"], [
        ["step of SIELM 9 over SIELM 2, cylinder", orders[1] / orders[0]],
        ["speed of 2 ranks over 1, taylorGreen",
         vortex["ielmFoam"].step / ours("taylorGreen", ranks=2).step],
        ["memory over icoFoam, order 3, taylorGreen",
         vortex["ielmFoam"].memory / vortex["icoFoam"].memory],
        ["the same at order 9", ninth.memory / vortex["icoFoam"].memory],
        ["cells, fineCylinder over cylinder", cells],
        ["their step", large.step / small.step],
        ["their memory", large.memory / small.memory]], "Scaling", digits=3)


def main() -> None:
    """Run the whole benchmark, or single flows."""
    parser = ArgumentParser("Allrun", description=__doc__)
    parser.add_argument("part", nargs="*", choices=[[], *STEPS, "precision"])
    parts = parser.parse_args().part
    runs = {name: same_steps(name) for name in STEPS
            if name in parts or not parts}
    if "precision" in parts or not parts:
        precision.run(flow("cylinder"), HERE / "results")
    if not parts:
        scaling(runs)
        messages.run(flow("cavity"), {
            solver: runs["cavity"][solver].step
            for solver in ("pisoFoam", "ielmFoam")})


if __name__ == "__main__":
    tutorial.main(main)

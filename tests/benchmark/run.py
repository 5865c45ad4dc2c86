# SPDX-License-Identifier: GPL-3.0-or-later
"""ielmFoam beside the stock solvers. Leave the machine otherwise idle."""

from argparse import ArgumentParser
from functools import cache, partial
from pathlib import Path
from typing import Any, Callable, Mapping, Optional

import flows
import messages
import precision
import tutorial
from foamcase import Case, print_table
from timing import Timing, fastest, prepared, timed

HERE = Path(__file__).resolve().parent
SCHEME = "GBDF 3 auto"
PEERS = ("icoFoam", "pisoFoam", "pimpleFoam")
# Steps of a run; the stock solvers, which have no start, take half as many.
STEPS = {"cylinder": 400, "fineCylinder": 60, "cavity": 100,
         "taylorGreen": 40, "channel": 40, "smallVortex": 200}
FLOWS = [name for name in STEPS if name != "smallVortex"]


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
    if name == "cavity":
        return flows.cavity(path, 32)
    return flows.taylor_green(path, 30 if name == "smallVortex" else 64)


def ours(name: str, scheme: Optional[str] = SCHEME, ranks: int = 1,
         solution: Optional[Mapping[str, Any]] = None,
         steps: int = 0) -> Timing:
    """ielmFoam on a flow."""
    return timed(prepared(flow(name), "ielmFoam", steps or STEPS[name],
                          scheme, solution), ranks)


def stock(name: str, solver: str, ranks: int = 1) -> Timing:
    """A stock solver on a flow."""
    return timed(prepared(flow(name), solver, STEPS[name] // 2), ranks)


def same_steps(name: str) -> dict[str, Timing]:
    """Every solver on the same mesh, steps and tolerances."""
    les = name == "channel"
    scheme = "backward" if les else SCHEME
    best = "CHOLMOD" if "ylinder" in name else "BoomerAMG"
    peer, *others = PEERS[1:] if les else PEERS
    runs = fastest({
        "ielmFoam": partial(ours, name, scheme),
        f"ielmFoam, {best}": partial(ours, name, scheme, solution={
            f"solvers/{entry}/solver": best for entry in ("p", "pFinal")}),
        peer: partial(stock, name, peer)})
    runs.update({other: stock(name, other) for other in others})

    first = runs[peer]
    print_table(
        ["solver", "ms a step", f"speed over {peer}", "peak MB",
         "p solve", "U solves", "the rest"],
        [[solver, 1e3 * run.step, first.step / run.step, round(run.memory),
          *(f"{share:.0%}" if run.pressure else None for share in (
              run.pressure, run.velocity, 1 - run.pressure - run.velocity))]
         for solver, run in runs.items()],
        f"{name}: {len(flow(name).mesh):,} cells", digits=3)
    return runs


def step_ratio(one: Callable[[], Timing],
               other: Callable[[], Timing]) -> float:
    """The time for a step of one run over that of another."""
    runs = fastest({"one": one, "other": other})
    return runs["one"].step / runs["other"].step


def growth(runs: Mapping[str, Mapping[str, Timing]]) -> None:
    """The step and the memory on a fine mesh over those on a coarse one."""
    small = "smallVortex"
    runs = {**runs, small: fastest({
        "ielmFoam": partial(ours, small),
        "icoFoam": partial(stock, small, "icoFoam")})}
    print_table(["", "cells", "step", "memory"], [
        [f"{fine}, {solver}", len(flow(fine).mesh) / len(flow(coarse).mesh),
         runs[fine][solver].step / runs[coarse][solver].step,
         runs[fine][solver].memory / runs[coarse][solver].memory]
        for solver in ("ielmFoam", "icoFoam") for fine, coarse in (
            ("taylorGreen", small), ("fineCylinder", "cylinder"))],
        "A fine mesh over a coarse one", digits=3)


def scaling(vortex: Mapping[str, Timing]) -> None:
    """Ratios for the order, the ranks and the memory."""
    name = "taylorGreen"
    ninth = ours(name, "SIELM 9", steps=4, solution={"IELM/start": "cold"})
    print_table(["", "ratio"], [
        ["step of SIELM 9 over SIELM 2, cylinder", step_ratio(
            *(partial(ours, "cylinder", f"SIELM {k}") for k in (9, 2)))],
        ["speed of 2 ranks over 1, taylorGreen", step_ratio(
            *(partial(ours, name, ranks=n) for n in (1, 2)))],
        ["the same for icoFoam", step_ratio(
            *(partial(stock, name, "icoFoam", n) for n in (1, 2)))],
        ["memory over icoFoam, order 3, taylorGreen",
         vortex["ielmFoam"].memory / vortex["icoFoam"].memory],
        ["the same at order 9", ninth.memory / vortex["icoFoam"].memory]],
        "Scaling", digits=3)


def main() -> None:
    """Run the whole benchmark, or single flows."""
    parser = ArgumentParser("Allrun", description=__doc__)
    parser.add_argument("part", nargs="*", choices=[[], *FLOWS, "precision"])
    parts = parser.parse_args().part
    runs = {name: same_steps(name) for name in FLOWS
            if name in parts or not parts}
    if "precision" in parts or not parts:
        precision.run(flow("cylinder"), SCHEME, HERE / "results")
    if not parts:
        scaling(runs["taylorGreen"])
        growth(runs)
        messages.run(flow("cavity"), {
            solver: runs["cavity"][solver].step
            for solver in ("pisoFoam", "ielmFoam")})


if __name__ == "__main__":
    tutorial.main(main)

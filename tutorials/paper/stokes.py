# SPDX-License-Identifier: GPL-3.0-or-later
"""Example 1 without convection: which parameters are stable at step 0.01."""

from pathlib import Path
from typing import Any, NamedTuple, Optional

import numpy as np

from examples import attempt, energy, example1
from foamcase import Case, plotting, print_table
from foamcase.arrays import Floats
from tutorial import solve

# For each parameter, whether the paper reports it as stable.
PAPER: dict[str, dict[float, bool]] = {
    "GBDF 3": {1: False, 2: False, 4: True, 5: True, 6: True},
    "GBDF 4": {1: False, 2: False, 6: False, 8: False, 9: True},
    "SIELM 3": {1: False, 2: True, 5.6: True},
    "SIELM 4": {2: False, 6: True, 8.3: True},
}
SPECTRAL = {2: 0.358913, 5: 0.083621}
STEP = 0.01
# The instability lives in cells so thin that nu dt/h^2 is far above 1.
GRADING = 300
# How far a run goes on if it still decays where the paper's ends.
LATE = 30
# The family whose energy is drawn, and a stable scheme to go beside it.
DRAWN, STABLE = "GBDF 4", "SIELM 4 8.3"


class Outcome(NamedTuple):
    """A scheme's energy in time, and the paper's verdict on it."""

    t: Floats
    ratio: Floats
    stopped: bool
    stable_in_paper: bool

    @property
    def onset(self) -> Optional[float]:
        """Stokes flow can only lose energy, so any gain is an instability."""
        rising = self.t[1:][np.diff(self.ratio) > 0]
        return float(rising[0]) if len(rising) else None

    @property
    def fate(self) -> str:
        """What became of the run, for the table."""
        if self.onset:
            return f"grows from t = {self.onset:.2f}"
        return f"stopped at t = {self.t[-1]:.2f}" if self.stopped else "decays"


def draw_energy(axes: Any, outcomes: dict[str, Outcome], end: float) -> None:
    """One family's energy, each curve until it has left the picture."""
    top = 3
    family = [scheme for scheme in outcomes if scheme.startswith(DRAWN)]
    colours = [plotting.COLOURS[i] for i in (0, 5, 2, 3, 1)]
    for scheme, colour in zip(family, colours):
        t, ratio, *_ = outcomes[scheme]
        shown = np.maximum.accumulate(np.append(0, ratio[:-1])) < top
        certified = scheme == family[-1]
        axes.semilogy(t[shown], ratio[shown], color=colour,
                      linewidth=2 if certified else 1,
                      label=scheme + ", certified" * certified)
    axes.semilogy(*outcomes[STABLE][:2], "k--", linewidth=1,
                  label=f"{STABLE}, certified")
    axes.set(xlabel="time", ylabel="E(t)/E(0)", xlim=(0, 2 * end),
             ylim=(5e-3, top), title=f"Energy with {DRAWN}")


def draw_onsets(axes: Any, outcomes: dict[str, Outcome]) -> None:
    """A bar for each scheme, as long as its energy only falls."""
    for stable, colour in ((True, plotting.COLOURS[5]), (False, "silver")):
        places, lengths = zip(*(
            (i, outcome.onset or outcome.t[-1])
            for i, outcome in enumerate(outcomes.values())
            if outcome.stable_in_paper == stable))
        axes.barh(places, lengths, 0.6, color=colour,
                  label=("stable" if stable else "unstable") + " in the paper")
    axes.plot([outcome.onset or np.nan for outcome in outcomes.values()],
              range(len(outcomes)), "kx", label="the energy starts to grow")
    axes.set_yticks(range(len(outcomes)), outcomes)
    axes.invert_yaxis()
    axes.grid(False, axis="y")
    axes.set(xlabel="time", title="How long each scheme's energy falls")


def run(folder: Path, results: Path, quick: bool) -> None:
    """Print and draw each scheme's fate."""
    cells, end = (32, 2) if quick else (64, 5)

    def stokes(scheme: str, step: float) -> Case:
        return example1(folder, scheme, step, cells, GRADING, "none", end=end)

    fine = stokes("SIELM 3", STEP / 4)
    solve(fine)

    rows: list[list[Any]] = []
    radii: list[float] = []
    outcomes = {}
    for family, parameters in PAPER.items():
        for parameter, stable in parameters.items():
            scheme = f"{family} {parameter}"
            case = stokes(scheme, STEP)
            log = attempt(case)
            radii.extend(log.numbers(r"Stokes pressure radius (\S+),"))
            # The solver's stability check, from before the first step.
            growth = log.numbers(r"mode grows by (\S+)% a step")
            first = last = Outcome(*energy(case), log.code != 0, stable)
            if first.fate == "decays" and not quick:
                case.update("system/controlDict",
                            {"endTime": LATE, "writeInterval": LATE})
                stopped = attempt(case).code != 0
                last = Outcome(*energy(case), stopped, stable)
            outcomes[scheme] = last
            rows.append([
                scheme, "stable" if stable else "unstable",
                f"+{growth[0]:.2g}% a step" if len(growth) else "stable",
                first.fate,
                first.ratio[-1] if first.fate == "decays" else None,
                None if last is first else last.fate])

    with plotting.figure(results / "stokes.png", 1, 2, (4.8, 4.8)) as panels:
        draw_energy(panels[0], outcomes, end)
        draw_onsets(panels[1], outcomes)
        for axes in panels:
            axes.axvline(end, label=f"t = {end}", **plotting.LEVEL)

    rows += [[f"SIELM 3, step {STEP / 4}", "", "", "", energy(fine)[1][-1],
              ""],
             ["spectral", "", "", "", SPECTRAL[end], ""]]
    wall = 2 * (fine.mesh.centres[0, 0] + 1)
    print_table(
        ["scheme", "the paper", "predicted", f"energy to t = {end}",
         f"E({end})/E(0)", f"continued to t = {LATE}"], rows,
        f"Example 1, Stokes: {cells}^2 graded cells, step {STEP}, "
        f"nu dt/h^2 = {0.005 * STEP / wall ** 2:.0f} at the wall, "
        f"Stokes pressure radius {max(radii):.3f}")

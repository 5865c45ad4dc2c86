# SPDX-License-Identifier: GPL-3.0-or-later
"""The trial that a seed and a number stand for.

Even numbers go through the catalogue of conditions and sources, once. Those
from 240 go three times round the moving and rotating flows. All others go
round the families of meshes.
"""

from random import Random

import conditions
import moving
import numerics
import recent
import sources
from description import ORDERS, Flow, Trial
from families import FAMILIES
from turbulence import LES, RAS
from turning import Turn

SEED = 1
STILL = 240
MOVING = tuple(moving.FAMILIES)
COUNT = STILL + 3 * len(MOVING)


def catalogue(turn: Turn = Turn(), nu: float = 0.01) -> dict[str, Flow]:
    """A flow for each condition and source, by title."""
    return {**conditions.flows(turn, nu), **sources.flows(turn, nu)}


TITLES = tuple(catalogue())
RECENT = tuple(recent.flows(Turn(), 1))


def draw(seed: int, number: int) -> Trial:
    """The same trial for the same two numbers, whatever else is drawn."""
    random = Random(f"{seed} {number}")
    model = "laminar"
    if number % 2 == 0 and number // 2 < len(TITLES):
        title = TITLES[number // 2]
        reynolds: float = random.choice([20, 100, 100, 300])
        turn = Turn(random.randint(10, 80) * (random.random() < 0.35))
        flow = catalogue(turn, 1 / reynolds)[title]
        courant = min(random.choice([0.2, 0.5, 0.5, 1, 2, 5]),
                      flow.most_courant)
    else:
        place = number - min((number + 1) // 2, len(TITLES))
        families = moving.FAMILIES if STILL <= number < COUNT else FAMILIES
        title = list(families)[place % len(families)]
        family = families[title]
        flow = family.flow(random)
        if family.models and random.random() < 0.4:
            model = random.choice(family.models)
        reynolds = random.choice(
            family.laminar if model == "laminar" else family.turbulent)
        settles = model not in LES and not (family.bluff and reynolds > 40)
        courant = random.choice([0.1, 0.3, 0.5, 1, 2] + [5, 10, 30] * settles)
        courant = min(courant, flow.most_courant)

    drive = random.choice(["impulsive"] * 3 + ["ramped", "pulsating"] * 2
                          + ["delayed"])
    ranks = random.choice([2, 3]) if random.random() < 1 / 8 else 1
    schemes = numerics.schemes(random, reynolds, model, "snappy" in title)
    return Trial(
        number, title, flow, reynolds, courant,
        adjust=random.random() < 0.3 and not flow.noisy,
        ddt=random.choice([*ORDERS, "backward", "GBDF 3 auto"]), model=model,
        large_nut=random.random() < 0.35 and model in RAS,
        drive=drive if flow.driven else "", ranks=flow.ranks or ranks,
        schemes=schemes, solvers=numerics.solvers(
            random, courant, schemes["divSchemes"]["div(phi,U)"],
            flow.multigrid))


def draw_recent(title: str) -> Trial:
    """A trial of one of the flows that only recent releases have."""
    random = Random(title)
    flow = recent.flows(Turn(30), 0.01)[title]
    schemes = numerics.schemes(random, 100, "laminar", False)
    return Trial(
        0, title, flow, 100, 0.5, adjust=False, ddt="backward",
        model="laminar", large_nut=False, ranks=1, schemes=schemes,
        drive="ramped" if flow.driven else "", solvers=numerics.solvers(
            random, 0.5, schemes["divSchemes"]["div(phi,U)"], True))


def quick() -> list[int]:
    """Numbers of one trial in each family, and of a few hard conditions.

    Courant numbers of 1 and 2 make for the cheapest refined answers.
    """
    firsts: dict[str, int] = {}
    for trial in sorted(
            (draw(SEED, number) for number in range(COUNT)),
            key=lambda one: not (1 <= one.courant <= 2 and one.reynolds > 10)):
        if trial.title in {*FAMILIES, "slidingRotor", "lightBody"}:
            firsts.setdefault(trial.title, trial.number)
    titles = ("flowRateInletVelocity.extrapolateProfile", "p.fixedMean",
              "p.resistance", "p.porousBafflePressure", "advective",
              "processorCyclic", "meanVelocityForce.zone",
              "explicitPorositySource.oblique", "vectorFixedValueConstraint")
    return sorted([*firsts.values(),
                   *(2 * TITLES.index(title) for title in titles)])

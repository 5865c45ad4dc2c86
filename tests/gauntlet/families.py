# SPDX-License-Identifier: GPL-3.0-or-later
"""The families of meshes, each with the flows that make sense in it."""

from functools import partial
from random import Random
from typing import Any, Callable, NamedTuple, Sequence

import snappy
import structured
import unstructured
from description import Flow, condition
from turbulence import LES, RAS
from turning import Turn

TURBULENT = (*RAS, *LES)


class Family(NamedTuple):
    """Laminar Reynolds numbers stop short of chaos within the duration."""

    flow: Callable[[Random], Flow]
    laminar: Sequence[float] = (1, 10, 100, 500)
    models: Sequence[str] = TURBULENT
    turbulent: Sequence[float] = (1e4, 1e5, 1e6)
    # Its wake sheds vortices, at a phase that round-off sets, in a long run.
    bluff: bool = False


def _turn(random: Random, solid: bool = False) -> Turn:
    """Empty and wedge patches must stay square to z; solid meshes need not."""
    if random.random() < 0.35:
        return Turn()
    return Turn(random.randint(10, 80), random.randint(10, 50) * solid)


def through(random: Random, mesh: Any, turn: Turn = Turn(),
            **more: Any) -> Flow:
    """From "inlet" to "outlet", with one of the usual outlets."""
    outlet = random.choice([
        "zeroGradient", "pressureInletOutletVelocity",
        condition("inletOutlet", inletValue="uniform (0 0 0)")])
    U = {"outlet": outlet, **more.pop("U", {})}
    return Flow(mesh, turn, U=U, p={"outlet": 0}, **more)


def _pipe(shape: str, random: Random) -> Flow:
    size, levels = random.choice(
        [(0.28, 0), (0.25, 0), (0.22, 0), (0.44, 1)])
    return through(random, partial(
        snappy.pipe, shape=shape, size=size, levels=levels,
        layers=random.randint(1, 3), slope=random.randint(12, 42) / 100),
        most_steps=60)


def _body(random: Random) -> Flow:
    return through(random, partial(
        snappy.body, stretch=random.choice([1, 1.4]),
        tilt=random.randint(0, 40), layers=random.randint(1, 3)),
        U={"sides": "slip"}, most_steps=50, start=random.choice([0, 1]))


def _slab(random: Random) -> Flow:
    return through(random, partial(
        snappy.slab, levels=random.choice([1, 1, 2]),
        layers=random.randint(0, 2)), U={"sides": "slip"}, most_steps=60)


def _tetrahedra(random: Random) -> Flow:
    return through(random, partial(
        unstructured.tetrahedra, size=random.randint(25, 32) / 100,
        sac=random.choice([0, 0.35, 0.45])), _turn(random, True),
        most_steps=60)


def _prisms(random: Random) -> Flow:
    return through(random, partial(
        unstructured.prisms, size=random.randint(20, 28) / 100,
        lean=random.choice([0, 0.3, 0.6])), _turn(random, True), most_steps=60)


def _triangles(random: Random) -> Flow:
    return through(random, partial(
        unstructured.triangles, size=random.randint(18, 26) / 100,
        step=random.random() < 0.4), _turn(random), most_steps=100)


def _aerofoil(random: Random) -> Flow:
    """The rate is given, as a start in such thin cells would mismeasure it."""
    half = random.random() < 0.3
    return through(random, partial(
        structured.aerofoil, aspect=random.choice([1200, 3000, 10000]),
        incidence=0 if half else random.randint(0, 6), half=half),
        _turn(random), start=random.choice([0, 1]), most_steps=80, rate=100)


def _slipping_aerofoil(random: Random) -> Flow:
    aspect, rate = random.choice([(2, 90), (10, 110), (1200, 450)])
    return through(random, partial(
        structured.aerofoil, aspect=aspect, half=True), _turn(random),
        U={"body": "slip"}, start=1, most_steps=120, rate=rate)


def _cylinder(random: Random) -> Flow:
    return through(random, partial(
        structured.cylinder, grading=random.choice([2, 6, 30]),
        half=random.random() < 0.3), _turn(random),
        start=random.choice([0, 1]), most_steps=100)


def _channel(random: Random) -> Flow:
    top = random.choice(["symmetryPlane", "symmetry", "patch"])
    solid = random.random() < 0.3
    return through(random, partial(
        structured.channel, cells=(12, 6, 5) if solid else (30, 12),
        top=f"top:{top}", grading=random.choice([1, 4]),
        distortion=random.choice([0, 0.03])),
        Turn(random.randint(10, 80), random.randint(10, 50) * solid),
        U={"top": "slip" if top == "patch" else top},
        most_steps=60 if solid else 200)


def _cavity(random: Random) -> Flow:
    solid = random.random() < 0.3
    return Flow(partial(
        structured.cavity, cells=(8, 8, 6) if solid else (20, 20),
        grading=random.choice([1, 3, 10]),
        distortion=random.choice([0, 0.03, 0.06])),
        _turn(random, solid), driven="lid", duration=5,
        rate=5 if solid else 12, most_steps=60 if solid else 150)


def _wedge(random: Random) -> Flow:
    return through(random, partial(structured.wedge), _turn(random))


def _sector(random: Random) -> Flow:
    turn = _turn(random, True)
    return through(random, partial(
        structured.sector, degrees=random.choice([30, 60, 90, 120]),
        hub=random.choice([0, 0, 0.2])), turn, most_steps=80,
        U={"walls": condition("rotatingWallVelocity", origin=(0, 0, 0),
                              axis=turn(1), omega=random.choice([0, 1, 2]))})


_BLUFF = (1, 10, 40, 150)
FAMILIES = {
    "snappyTilted": Family(partial(_pipe, "tilted"), (1, 10, 100, 1000, 1e4)),
    "tetrahedra": Family(_tetrahedra),
    "aerofoil": Family(_aerofoil, (100, 1000, 5000),
                       ("kOmegaSST", "SpalartAllmaras"), (1e5, 1e6)),
    "sector": Family(_sector),
    "snappyCurved": Family(partial(_pipe, "curved"), (1, 10, 100, 1000)),
    "cylinder": Family(_cylinder, (*_BLUFF, 1000), bluff=True),
    "obliqueSymmetry": Family(_channel, (1, 10, 100, 1000)),
    "snappyBranching": Family(partial(_pipe, "branching")),
    "triangles": Family(_triangles, _BLUFF, bluff=True),
    "cavity": Family(_cavity, (1, 10, 100, 1000), ()),
    "snappyBody": Family(_body, _BLUFF, bluff=True),
    "prisms": Family(_prisms),
    "wedge": Family(_wedge, (1, 10, 100, 300), RAS),
    "snappySlab": Family(_slab, _BLUFF, bluff=True),
    "slipAerofoil": Family(_slipping_aerofoil, (1e4, 1e6), ()),
}

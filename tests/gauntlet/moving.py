# SPDX-License-Identifier: GPL-3.0-or-later
"""The families of flows whose mesh moves, or whose frame turns."""

from dataclasses import replace
from functools import partial
from random import Random
from typing import Any

import numpy as np

import motions
import snappy
import structured
import unstructured
from description import Flow, condition
from families import Family
from foamcase.arrays import Floats
from motions import ABOUT_Z, WALL, ZONE

_ZERO = "uniform (0 0 0)"
_OUTLET = condition("inletOutlet", inletValue=_ZERO)


def _inner(centres: Floats) -> Any:
    return np.hypot(*centres.T[:2]) < 0.75


def _stream(mesh: Any, wall: str, **more: Any) -> Flow:
    return Flow(mesh, U={"outlet": _OUTLET, wall: WALL}, p={"outlet": 0},
                start=1, most_courant=2, **more)


def _rotor(sliding: bool, random: Random) -> Flow:
    omega = random.choice([-2, 2])
    return Flow(
        partial(structured.annulus, cells=(48, 12), sliding=sliding,
                lobes=random.choice([0.03, 0.08])),
        driven=None, U={"rotor": WALL} if sliding else {}, zone=_inner,
        rate=20, most_courant=2, most_steps=100,
        files=motions.solid("rotatingMotion", cellZone=ZONE, omega=omega,
                            **ABOUT_Z) if sliding else motions.mrf(omega))


def _pitching(random: Random) -> Flow:
    return _stream(
        partial(structured.cylinder, grading=random.choice([2, 6])), "body",
        most_steps=80, rate=20, displacement={"body": condition(
            "angularOscillatingDisplacement", axis=(0, 0, 1), angle0=0,
            origin=(-0.5, 0, 0), amplitude=0.2, omega=3, value=_ZERO)},
        files=motions.solved_by("displacementLaplacian",
                                diffusivity="inverseDistance 1(body)"))


def _shaken(random: Random) -> Flow:
    return _stream(
        partial(unstructured.tetrahedra, size=random.randint(25, 32) / 100),
        "walls", most_steps=60, rate=15, files=motions.solid(
            "oscillatingLinearMotion", amplitude=(0.05, 0.1, 0), omega=4))


def _rocked(random: Random) -> Flow:
    flow = _stream(
        partial(snappy.body, tilt=random.randint(0, 40)), "body",
        most_steps=50, rate=12, files=motions.solid(
            "oscillatingRotatingMotion", origin=(0, 0, 0), omega=3,
            amplitude=(0, 2, 4)))
    return replace(flow, U={**flow.U, "sides": "slip"})


def _body(ratio: float, random: Random) -> Flow:
    """A cylinder whose mass is this many times that of the fluid in its place.

    A light one needs the outer correctors that pimpleFoam needs for it.
    """
    mass = ratio * np.pi / 4
    light = ratio < 2
    return _stream(
        partial(structured.cylinder, grading=random.choice([2, 6])), "body",
        most_steps=60, rate=20,
        displacement={"body": condition("calculated", value=_ZERO)},
        files=motions.sprung(mass, 4 * (mass + np.pi / 4), stretch=0.2,
                             relaxation=0.3 if light else 0.8),
        loop={"PIMPLE/moveMeshOuterCorrectors": True,
              "PIMPLE/nOuterCorrectors": 6} if light else {})


_LAMINAR = (10, 40, 150)
FAMILIES = {
    "slidingRotor": Family(partial(_rotor, True), (10, 100, 500), ()),
    "mrfRotor": Family(partial(_rotor, False), (10, 100, 500), ()),
    "pitching": Family(_pitching, _LAMINAR, ("kOmegaSST",), (1e4, 1e5)),
    "shakenTetrahedra": Family(_shaken, _LAMINAR),
    "rockedSnappy": Family(_rocked, _LAMINAR),
    "heavyBody": Family(partial(_body, 10), _LAMINAR, ()),
    "lightBody": Family(partial(_body, 0.5), _LAMINAR, ()),
}

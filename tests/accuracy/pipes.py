# SPDX-License-Identifier: GPL-3.0-or-later
"""Poiseuille's and Womersley's flows, in a pipe whose diameter is 1.

The inlet has the exact profile, scaled to carry the exact flow: a mean speed
of 1, to which Womersley's adds an oscillation.
"""

from dataclasses import dataclass, replace
from functools import partial
from math import factorial
from pathlib import Path
from typing import Any, Callable

import numpy as np
from numpy.polynomial import Polynomial

import gauges
import shapes
from foamcase import Case, Mesh
from foamcase.arrays import Floats
from habits import STEADY, UNSTEADY, usual_case
from problem import Problem, Reading
from shapes import LENGTH, RADIUS

FLOW = np.pi * RADIUS ** 2
SWING, PERIOD = 0.5, 2
# The drop of pressure is between two slices, clear of the pipe's ends.
SLICES, _THICKNESS = {"first": 0.5, "second": 2.0}, 0.3
_SPAN = SLICES["second"] - SLICES["first"]
_SAMPLES = 40


def profile(nu: float, omega: float, radius: float) -> Any:
    """For a flow of 1 at this frequency, the speed as a polynomial in r^2.

    It is J0(k radius) - J0(k r), scaled, where k^2 = -i omega/nu.
    """
    rate = 1j * omega / (4 * nu)
    speed: Any = Polynomial(
        [0, *(rate ** (n - 1) / factorial(n) ** 2 for n in range(1, 18))])
    speed -= speed(radius ** 2)
    return speed / (np.pi * speed.integ()(radius ** 2))


@dataclass(frozen=True)
class Pipe:
    """One of the two flows on one kind of mesh."""

    # Takes the size of the cells.
    mesher: Callable[[float], Mesh]
    size: float
    # The step, like the size, is for a factor of 1.
    step: float
    reynolds: float = 50
    pulsed: bool = False
    end: float = 2 * PERIOD
    convection: str = "linear"

    def answers(self, radius: float = RADIUS) -> dict[str, complex]:
        """For the steady flow, or for the oscillation alone if it has one."""
        nu, omega = 1 / self.reynolds, self.pulsed * 2 * np.pi / PERIOD
        speed = profile(nu, omega, radius) * FLOW * (SWING if omega else 1)
        # The balance of momentum on the axis
        gradient = 1j * omega * speed(0) - 4 * nu * speed.deriv()(0)
        return {"drop of pressure": gradient * _SPAN,
                "wall shear": -2 * nu * radius * speed.deriv()(radius ** 2)}

    def faceted(self, case: Case) -> dict[str, complex]:
        """The answers for a round pipe that has the volume of the mesh."""
        return self.answers(np.sqrt(case.mesh.volumes.sum() / LENGTH / np.pi))

    def _inflow(self, mesh: Mesh, omega: float) -> Any:
        inlet = mesh.patch("inlet")
        speed = profile(1 / self.reynolds, omega, RADIUS)
        squares = (mesh.face_centres[inlet, 1:] ** 2).sum(1)
        return speed * FLOW / (-mesh.areas[inlet, 0] @ speed(squares))

    def make(self, path: Path, factor: float) -> Case:
        """The case, which starts from the exact flow."""
        mesh, omega = self.mesher(self.size / factor), 2 * np.pi / PERIOD
        steady = self._inflow(mesh, 0)
        swing = self.pulsed * SWING * self._inflow(mesh, omega)

        def start(points: Floats) -> Floats:
            speed = (steady + swing)((points[:, 1:] ** 2).sum(1))
            return np.outer(speed.real, (1, 0, 0))

        terms = {"s": "sqr(pos().y()) + sqr(pos().z())",
                 "still": _written(steady.coef.real[:2]),
                 "even": _written(swing.coef.real),
                 "odd": _written(-swing.coef.imag)}
        inlet: Any = start if not self.pulsed else {
            "type": "exprFixedValue",
            "variables": ['"%s = %s"' % term for term in terms.items()],
            "valueExpr": f'"vector(still + even*cos({omega}*time())'
                         f' + odd*sin({omega}*time()), 0, 0)"'}
        every = round(self.end * factor / self.step / _SAMPLES)
        case = usual_case(
            path, mesh, self.end, every * _SAMPLES, {
                **{zone: gauges.volume_mean("p", every, zone)
                   for zone in SLICES},
                "stress": gauges.derived("wallShearStress", every),
                "shear": gauges.patch_mean("wallShearStress", "walls", every)},
            self.convection, nu=1 / self.reynolds, non_orthogonal_correctors=1,
            ddt=UNSTEADY if self.pulsed else STEADY, U=start,
            U_boundary={"inlet": inlet, "outlet": "zeroGradient"},
            p_boundary={"outlet": 0})
        case.write_zones(_slices(mesh))
        return case

    def read(self, case: Case) -> dict[str, Reading]:
        """The drop between the slices, and the mean shear along x."""
        (times, first), (_, second), (_, shear) = (
            gauges.series(case, name) for name in ("first", "second", "shear"))
        # Whole cells do not put the slices quite where they should be.
        x, volumes = case.mesh.centres[:, 0], case.mesh.volumes
        start, end = (np.average(x[own], weights=volumes[own])
                      for own in _slices(case.mesh).values())
        drop = (first - second) * _SPAN / (end - start)
        return {name: gauges.harmonic(times, values, PERIOD) if self.pulsed
                else gauges.settled(times, values) for name, values in (
                    ("drop of pressure", drop),
                    ("wall shear", -shear))}

    def problem(self, mesh: str, factors: tuple[float, float] = (1, 2),
                quick: int = 0) -> Problem:
        """Its rows."""
        flow = "Womersley" if self.pulsed else f"Pipe Re {self.reynolds}"
        return Problem(flow, mesh, self.make, self.read, self.answers(),
                       factors, self.faceted, self.size * self.reynolds, quick)


def _slices(mesh: Mesh) -> dict[str, Any]:
    return {zone: np.abs(mesh.centres[:, 0] - x) < _THICKNESS / 2
            for zone, x in SLICES.items()}


def _written(coefficients: Floats) -> str:
    """A polynomial in s, in Horner's form."""
    return ("".join(f"({c} + s*" for c in coefficients[:-1])
            + f"({coefficients[-1]}" + ")" * len(coefficients))


_PIPES = {
    "tetrahedra": Pipe(shapes.tetrahedra, 0.135, 1 / 70),
    "prism layers": Pipe(shapes.layered, 0.17, 1 / 70),
    "polyhedra": Pipe(shapes.polyhedra, 0.1, 1 / 50),
    "snappy": Pipe(partial(shapes.snapped, layers=0), 2.5 / 29, 1 / 30),
    "snappy layers": Pipe(partial(shapes.snapped, layers=2), 0.1, 1 / 30)}
_FAST: list[dict[str, Any]] = [
    {"reynolds": 200, "end": 8},
    {"reynolds": 1000, "end": 16, "convection": "linearUpwind grad(U)"}]

PROBLEMS = [
    *(pipe.problem(mesh, quick=1) for mesh, pipe in _PIPES.items()),
    *(replace(_PIPES[mesh], **fast).problem(mesh, (1, 1.5))
      for fast in _FAST for mesh in ("tetrahedra", "snappy layers")),
    *(replace(pipe, pulsed=True).problem(mesh, quick=int(mesh == "snappy"))
      for mesh, pipe in _PIPES.items())]

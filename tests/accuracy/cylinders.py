# SPDX-License-Identifier: GPL-3.0-or-later
"""The DFG benchmarks of flow past a cylinder, on Gmsh's meshes."""

from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np

import dfg
import gauges
import shapes
from foamcase import Case, Mesh, peak
from foamcase.arrays import Floats
from habits import STEADY, UNSTEADY, usual_case
from problem import Problem, Reading

_NU, _DIAMETER, _HEIGHT = 0.001, 0.1, 0.41
# The lift of 2D-1 is left out: it is 0.2% of the drag, and on unstructured
# meshes of these sizes its error is a matter of luck.
_PUBLISHED = {
    "2D-1": {name: dfg.REFERENCE["2D-1"][key] for name, key in (
        ("drag", "drag"), ("drop of pressure", "pressure drop"))},
    "2D-2": dfg.REFERENCE["2D-2"],
    "3D-1Z": {"drag": 6.185333, "drop of pressure": 0.171007}}


@dataclass(frozen=True)
class Benchmark:
    """The size is that of the cells at the cylinder, for a factor of 1."""

    name: str
    mesher: Callable[[float], Mesh]
    size: float
    speed: float
    end: float
    steps: int

    @property
    def _solid(self) -> bool:
        return self.name == "3D-1Z"

    @property
    def _sheds(self) -> bool:
        return self.name == "2D-2"

    @property
    def _centre(self) -> float:
        return 0.5 if self._solid else 0.2

    def _inflow(self, points: Floats) -> Floats:
        across = points[:, 1:2 + self._solid] / _HEIGHT
        speed = self.speed * (6 * across * (1 - across)).prod(1)
        return np.outer(speed, (1, 0, 0))

    def _start(self, points: Floats) -> Floats:
        """Slowed near the cylinder, or pimpleFoam's first step may diverge.

        A sideways gust behind the cylinder makes it shed at once.
        """
        offsets = points[:, :2] - (self._centre, 0.2)
        free = 1 - (_DIAMETER / 2) ** 2 / (offsets ** 2).sum(1, keepdims=True)
        gust = np.exp(-((offsets - (0.13, 0)) ** 2).sum(1) / 0.005)
        return np.array(free * (
            self._inflow(points) + np.outer(self._sheds * gust, (0, 2, 0))))

    def make(self, path: Path, factor: float) -> Case:
        """The case."""
        x, z = self._centre, _HEIGHT / 2 if self._solid else 0.5
        # Just off the axis, where two faces would be equally near
        ends = [(x + side * _DIAMETER / 2, 0.2001, z) for side in (-1, 1)]
        return usual_case(
            path, self.mesher(self.size / factor), self.end,
            round(self.steps * factor), {
                "forces": gauges.forces("cylinder", 2),
                "probes": gauges.wall_probes("p", "cylinder", ends, 2)},
            outer=1 + self._sheds, non_orthogonal_correctors=1 - self._sheds,
            nu=_NU, ddt=UNSTEADY if self._sheds else STEADY, U=self._start,
            U_boundary={"inlet": self._inflow, "outlet": "zeroGradient"},
            p_boundary={"outlet": 0})

    def read(self, case: Case) -> dict[str, Reading]:
        """The quantities that are published."""
        unit = self.speed ** 2 / 2 * _DIAMETER * _HEIGHT ** self._solid
        (times, drag), (_, lift) = (
            gauges.series(case, "forces", n, "force.dat") for n in (0, 1))
        if self._sheds:
            return _shedding(times, drag / unit, lift / unit)
        (probed, front), (_, back) = (
            gauges.series(case, "probes", n) for n in (0, 1))
        return {"drag": gauges.settled(times, drag / unit),
                "drop of pressure": gauges.settled(probed, front - back)}

    def problem(self, mesh: str, quick: int = 0) -> Problem:
        """Its rows."""
        return Problem(f"DFG {self.name}", mesh, self.make, self.read,
                       _PUBLISHED[self.name], quick=quick,
                       peclet=self.speed * self.size / _NU)


def _shedding(times: Floats, drag: Floats, lift: Floats) -> dict[str, Reading]:
    """From the last whole period, and from the one before."""
    periods, until = [], times[-1]
    for _ in range(2):
        begin, end = dfg.last_period(times[times <= until],
                                     lift[times <= until])
        within = (begin <= times) & (times <= end)
        peaks = [peak(times[within], one[within])[1] for one in (drag, lift)]
        periods.append([*peaks, _DIAMETER / (end - begin)])
        until = (begin + end) / 2
    return dict(zip(_PUBLISHED["2D-2"], map(Reading, *periods)))


PROBLEMS = [
    Benchmark("2D-1", shapes.dfg_triangles, 0.006, 0.2, 8, 360).problem(
        "triangles", quick=1),
    Benchmark("2D-2", shapes.dfg_triangles, 0.007, 1, 4, 1800).problem(
        "triangles"),
    Benchmark("3D-1Z", shapes.dfg_tetrahedra, 0.024, 0.2, 6, 240).problem(
        "tetrahedra")]

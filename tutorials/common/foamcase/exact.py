# SPDX-License-Identifier: GPL-3.0-or-later
"""The exact solutions of libielmVerification.so, for initial values.

Each takes points, the time and the entries of constant/exactSolution, and
returns U and p.
"""

from typing import Any, Callable, Sequence

import numpy as np
from numpy import cos, exp, pi, sin

from .arrays import Floats

Flow = tuple[Floats, Floats]


def huang_shen(points: Floats, t: float, nu: float) -> Flow:
    """The paper's Example 2 on (-1, 1)^2. At t = 1/2, Example 1's start."""
    x, y, _ = pi * points.T
    U = [sin(2 * y) * sin(x) ** 2, -sin(2 * x) * sin(y) ** 2, 0 * x]
    return np.transpose(U) * sin(pi * t), cos(x) * sin(y) * sin(pi * t)


def taylor_green(points: Floats, t: float, nu: float, wavenumber: float = 1,
                 stream: Sequence[float] = (0, 0, 0)) -> Flow:
    """Decaying 2D vortices, carried along by a uniform stream."""
    x, y, _ = wavenumber * (points - t * np.array(stream)).T
    decay = exp(-2 * nu * wavenumber ** 2 * t)
    U = np.transpose([sin(x) * cos(y), -cos(x) * sin(y), 0 * x])
    return U * decay + stream, (cos(2 * x) + cos(2 * y)) * decay ** 2 / 4


def ethier_steinman(points: Floats, t: float, nu: float, a: float = pi / 4,
                    d: float = pi / 2) -> Flow:
    """A 3D Beltrami flow, usually taken on (-1, 1)^3."""
    x, y, z = (np.roll(points, -shift, axis=1) for shift in range(3))
    U = -a * exp(-nu * d * d * t) * (
        exp(a * x) * sin(a * y + d * z) + exp(a * z) * cos(a * x + d * y))
    return U, -(U * U).sum(1) / 2


_BY_NAME: dict[str, Callable[..., Flow]] = {
    "huangShen": huang_shen,
    "taylorGreen": taylor_green,
    "ethierSteinman": ethier_steinman,
}


def flow(points: Floats, t: float, solution: str, **entries: Any) -> Flow:
    """U and p of the solution of that name."""
    return _BY_NAME[solution](points, t, **entries)

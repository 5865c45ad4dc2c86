# SPDX-License-Identifier: GPL-3.0-or-later
"""Small channels in which one pass of splitting is not enough."""

import structured
from foamcase import Case, dictionary


def channel(path, inlet=(1, 0, 0), outlet=0, **setup):
    usual = {"nu": 0.01, "dt": 0.02, "end": 3, "U": (1, 0, 0),
             "ddt": "GBDF 3 auto"}
    return Case.create(
        path, structured.channel(cells=(24, 8)), p_boundary={"outlet": outlet},
        U_boundary={"inlet": inlet, "outlet": "zeroGradient"},
        **{**usual, **setup})


def copying(path, **setup):
    """The outlet's p copies its cells: a lagged loop with a gain near 1."""
    return channel(path, outlet={"type": "fixedMean", "meanValue": 0}, **setup)


def resisted(path, gain, **setup):
    """A frictionless duct whose outlet has p = R Q, which lags by a step."""
    step, length = 0.05, 3
    resistance = gain * length / step
    case = Case.create(
        path, structured.channel(cells=(12, 2)), dt=step, end=10, nu=1e-6,
        U_boundary={"inlet": "zeroGradient", "outlet": "zeroGradient",
                    "top": "slip", "bottom": "slip"},
        p_boundary={"inlet": resistance, "outlet": {
            "type": "fanPressure", "direction": "out", "p0": "uniform 0",
            "file": '"<constant>/curve"', "outOfBounds": "clamp"}}, **setup)
    dictionary.save(case.path / "constant/curve",
                    f"((0 0) (100 {-100 * resistance}))")
    return case


def creeping(path, step, **setup):
    """Pulsating flow, in which the viscous time of a cell is 0.008."""
    pulse = {"type": "uniformFixedValue", "uniformValue": {
        "type": "sine", "frequency": 0.1, "amplitude": 1, "scale": (1, 0, 0),
        "level": (0, 0, 0)}}
    return channel(path, pulse, U=(0, 0, 0), ddt="backward", nu=2, dt=step,
                   end=12.5, **setup)

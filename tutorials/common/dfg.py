# SPDX-License-Identifier: GPL-3.0-or-later
"""The DFG benchmarks of flow past a cylinder, made from tutorials/cylinder."""

from math import factorial
from pathlib import Path
from typing import Any, Optional

import numpy as np

from foamcase import Case, RunError, peak, plotting
from foamcase.arrays import Floats
from foamcase.dictionary import format_value

REFERENCE = {
    "2D-1": {"drag": 5.579535, "lift": 0.010619, "pressure drop": 0.117520},
    "2D-2": {"peak drag": 3.2274, "peak lift": 0.9866, "Strouhal": 0.30184},
    "2D-3": {"peak drag": 2.950922, "its time": 3.93625, "peak lift": 0.47795,
             "lift's time": 5.693125, "pressure drop": -0.1116},
}
CREDIT = {
    "2D-1": "Schaefer and Turek 1996; Nabh 1998",
    "2D-2": "Featflow, level 6",
    "2D-3": "John 2004",
}
_CONTROL = "system/controlDict"
_CENTRE, _DIAMETER = 0.2 + 0.2j, 0.1


def make(path: Path, benchmark: str = "2D-2", refine: float = 1,
         coarser: Optional[Case] = None) -> Case:
    """A meshed copy of the case, with the step shrunk as the cells are.

    2D-1 and 2D-2 forget how they began, so they start from the answer on a
    coarser mesh where there is one, and run for less time.
    """
    case = Case.tutorial("cylinder", path)
    blocks = "system/blockMeshDict"
    for name in "front flank rear radial upstream side wake".split():
        cells = round(refine * int(case.get(blocks, name)))
        case.set(blocks, name, max(cells, 2))
    case.run("blockMesh")

    # One parameter for a sequence of meshes, where auto would choose for each.
    case.set("system/fvSchemes", "ddtSchemes/default", "GBDF 3 1")
    step = float(case.get(_CONTROL, "deltaT")) / refine
    end = float(case.get(_CONTROL, "endTime"))
    if benchmark == "2D-1":
        _scale_inflow(case, "constant 0.2")
        case.set(_CONTROL, "functions/coefficients/magUInf", 0.2)
        # Order buys nothing in a steady flow, and this is safe at any step.
        case.set("system/fvSchemes", "ddtSchemes/default", "backward")
        step, end = 10 * step, 16
        # Without it pimpleFoam does not settle at such a step.
        case.set("system/fvSolution", "PISO/nNonOrthogonalCorrectors", 1)
    elif benchmark == "2D-3":
        # sin(pi t/8) as its series, good to 1e-11. OpenFOAM's sine has an
        # entry "scale", which scaledFixedValue would silently take instead.
        series = [((-1) ** (n // 2) * (np.pi / 8) ** n / factorial(n), n)
                  for n in range(1, 23, 2)]
        _scale_inflow(case, "polynomial " + format_value(series))
        step, end = 2 * step, 8
    if coarser and benchmark != "2D-3":
        case.map_from(coarser)
        end /= 4 if benchmark == "2D-1" else 2
    case.set(_CONTROL, "deltaT", 1 / np.ceil(1 / step - 1e-6))
    stop_at(case, end)
    return case


def stop_at(case: Case, end: float) -> None:
    """End at this time, with a write there and about every second before."""
    case.update(_CONTROL, {"endTime": end,
                           "writeInterval": end / np.ceil(end)})


def _scale_inflow(case: Case, factor: str) -> None:
    profile = case.get("0/U", "boundaryField/inlet")
    case.set("0/U", "boundaryField/inlet", {
        "type": "scaledFixedValue", "scale": factor, "refValue": profile})


def coefficients(case: Case) -> tuple[Floats, Floats, Floats]:
    """Time, drag coefficient and lift coefficient."""
    table = case.table("coefficients", "coefficient*.dat")
    return table["Time"], table["Cd"], table["Cl"]


def pressure_drop(case: Case) -> float:
    """From the front of the cylinder to its back, at the latest time."""
    x, y, _ = case.mesh.centres.T
    p = case.field("p")

    def on_wall(side: int) -> float:
        # The wall holds no cell centre: extrapolate a quadratic to it, in
        # the coordinates that the ring of cells follows.
        z = np.log((x + 1j * y - _CENTRE) / (side * _DIAMETER / 2))
        near = np.argsort(np.abs(z))[:20]
        r, s = z[near].real, z[near].imag
        terms = np.transpose([r ** 0, r, s, r * r, r * s, s * s])
        return float(np.linalg.lstsq(terms, p[near], rcond=None)[0][0])

    return on_wall(-1) - on_wall(1)


def last_period(t: Floats, lift: Floats) -> tuple[float, float]:
    """The last two times at which the lift rose through zero."""
    i = np.flatnonzero((lift[:-1] < 0) & (lift[1:] >= 0))
    if len(i) < 3:
        raise RunError("The wake has not begun to shed vortices: run for "
                       "longer, or on a finer mesh.")
    times = t[i] - lift[i] * (t[i + 1] - t[i]) / (lift[i + 1] - lift[i])
    return float(times[-2]), float(times[-1])


def measure(case: Case, benchmark: str = "2D-2") -> dict[str, float]:
    """The quantities of REFERENCE, from a finished run."""
    t, drag, lift = coefficients(case)
    if benchmark == "2D-1":
        values = [drag[-1], lift[-1], pressure_drop(case)]
    elif benchmark == "2D-2":
        begin, end = last_period(t, lift)
        last = (begin <= t) & (t <= end)
        values = [peak(t[last], drag[last])[1], peak(t[last], lift[last])[1],
                  _DIAMETER / (end - begin)]
    else:
        values = [*peak(t, drag)[::-1], *peak(t, lift)[::-1],
                  pressure_drop(case)]
    return dict(zip(REFERENCE[benchmark], values))


def draw(panels: list[Any], case: Case, benchmark: str, label: str,
         style: str = "-") -> None:
    """Drag and lift on two axes: 2D-2's last period, or the others' run."""
    t, *curves = coefficients(case)
    begin, end, name = 0.0, t[-1], "time"
    if benchmark == "2D-1":
        begin, name = end - 3, "time within the last 3 s"
    elif benchmark == "2D-2":
        begin, end = last_period(t, curves[1])
        name = "time within the last period"
    shown = (begin <= t) & (t <= end)
    for axes, curve, force in zip(panels, curves, ("drag", "lift")):
        if not axes.has_data():
            level = REFERENCE[benchmark].get(force)
            axes.axhline(level or REFERENCE[benchmark]["peak " + force],
                         **plotting.LEVEL)
        axes.plot(t[shown] - begin, curve[shown], style,
                  label=label if force == "lift" else None)
        axes.set(xlabel=name, ylabel=force + " coefficient",
                 title=f"DFG {benchmark}; dotted: the reference")

# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's function objects, and how their tables become readings."""

from typing import Any, Sequence

import numpy as np

from foamcase import Case
from foamcase.arrays import Floats
from problem import Reading

Entries = dict[str, Any]
Series = tuple[Floats, Floats]


def gauge(kind: str, every: int = 1, library: str = "fieldFunctionObjects",
          **entries: Any) -> Entries:
    """A function object that acts once in so many steps."""
    return {"type": kind, "libs": [f'"lib{library}.so"'], "log": False,
            "executeControl": "timeStep", "executeInterval": every,
            "writeControl": "timeStep", "writeInterval": every, **entries}


def derived(kind: str, every: int, **entries: Any) -> Entries:
    """A field for other gauges to read, which is written only at the end."""
    return gauge(kind, every, writeControl="writeTime", writeInterval=1,
                 **entries)


def forces(patch: str, every: int = 1) -> Entries:
    """Force, and moment about the origin, in a fluid of density 1."""
    return gauge("forces", every, "forces", patches=[patch], rho="rhoInf",
                 rhoInf=1, CofR=(0, 0, 0))


def patch_mean(field: str, patch: str, every: int = 1) -> Entries:
    """The mean of a field over a patch."""
    return gauge("surfaceFieldValue", every, regionType="patch", name=patch,
                 operation="areaAverage", fields=[field], writeFields=False)


def volume_mean(field: str, every: int, zone: str = "") -> Entries:
    """The mean of a field over a cell zone, or over the whole mesh."""
    return gauge("volFieldValue", every, name=zone or None, fields=[field],
                 regionType="cellZone" if zone else "all",
                 operation="volAverage", writeFields=False)


def wall_probes(field: str, patch: str, points: Sequence[Sequence[float]],
                every: int) -> Entries:
    """A field on the faces of a patch that are nearest to some points."""
    return gauge("patchProbes", every, "sampling", patches=[patch],
                 fields=[field], probeLocations=points)


def series(case: Case, name: str, column: int = 0, file: str = "*") -> Series:
    """Times, and one column of a gauge's table. Totals come first in it."""
    table = case.table(name, file)
    return table["Time"], table["values"][:, column]


def settled(times: Floats, values: Floats) -> Reading:
    """The means over the last tenth of a run, and over its eighth tenth."""
    tenth = np.ceil(10 * times / times[-1] - 1e-6)
    return Reading(values[tenth == 10].mean(), values[tenth == 8].mean())


def harmonic(times: Floats, values: Floats, period: float) -> Reading:
    """The factor of exp(i omega t) in the last period of even samples.

    The earlier reading is for a period that ends a quarter sooner.
    """
    count = round(period / (times[-1] - times[-2]))
    terms = 2 * values * np.exp(-2j * np.pi * times / period)
    return Reading(terms[-count:].mean(), terms[:-count // 4][-count:].mean())

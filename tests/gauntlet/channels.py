# SPDX-License-Identifier: GPL-3.0-or-later
"""The small channels in which conditions and sources are tried."""

from dataclasses import replace
from functools import partial
from typing import Any

import structured
from description import Entries, Flow
from foamcase import dictionary
from turning import Turn

DUCT = partial(structured.channel, cells=(15, 6, 6))
PERIODIC = partial(structured.channel, periodic=True)


def uniform(value: Any) -> str:
    """The text of a field with one value."""
    return "uniform " + dictionary.format_value(value)


class Channels:
    """Variations on a channel with a driven inlet and p = 0 at its outlet."""

    def __init__(self, turn: Turn, nu: float) -> None:
        self.turn = turn
        # Holds a mean speed near 1 against the walls, and a little more.
        self.drop = 36 * nu + 0.2

    def flow(self, U: Entries = {}, p: Entries = {}, **more: Any) -> Flow:
        """The given conditions take the place of the usual ones."""
        flow = replace(Flow(
            partial(structured.channel), self.turn, rate=14,
            driven=None if "inlet" in U else "inlet",
            U={"outlet": "zeroGradient", **U}, p={"outlet": 0, **p}), **more)
        return replace(flow, rate=8, most_steps=60) if flow.mesh is DUCT else (
            flow)

    def inlet(self, U: Any, **more: Any) -> Flow:
        """With this condition on U at the inlet."""
        return self.flow({"inlet": U}, **more)

    def outlet(self, U: Any, p: Any = 0, **more: Any) -> Flow:
        """With these conditions at the outlet."""
        return self.flow({"outlet": U}, {"outlet": p}, **more)

    def pushed(self, U: Any, p: Any = None, **more: Any) -> Flow:
        """Driven by the pressure at the inlet."""
        return self.flow({"inlet": U},
                         {"inlet": self.drop if p is None else p},
                         **{"start": 0.7, **more})

    def drawn(self, U: Any, **more: Any) -> Flow:
        """Driven by this condition on U at the outlet."""
        return self.flow({"inlet": "pressureInletVelocity", "outlet": U},
                         {"inlet": 0, "outlet": "zeroGradient"}, **more)

    def reversing(self, U: Any, p: Any = 0) -> Flow:
        """An outlet by which, later on, the fluid comes back in."""
        swing = {"type": "sine", "frequency": 0.35, "amplitude": 0.7,
                 "scale": self.turn(1), "level": self.turn(0.3), "t0": -1}
        return self.flow({"outlet": U, "inlet": {
            "type": "uniformFixedValue", "uniformValue": swing}},
            {"outlet": p})

    def split(self, kind: str, U: Any = None, p: Any = None,
              **shape: Any) -> Flow:
        """With these conditions on both sides of a cut of the given kind."""
        def both(given: Any, zero: Any) -> Entries:
            entries = {**given, "patchType": kind} if given else {"type": kind}
            return dict.fromkeys(("fore", "aft"),
                                 {**entries, "value": uniform(zero)})

        return self.flow(both(U, (0, 0, 0)), both(p, 0), mesh=partial(
            structured.split_channel, kind=kind, **shape))

    def periodic(self, options: Entries, **more: Any) -> Flow:
        """Joined end to end, and driven by a source."""
        return Flow(PERIODIC, self.turn, driven=None, rate=14,
                    options=options, **more)

# SPDX-License-Identifier: GPL-3.0-or-later
"""The order in time of U and p, from the solver's own start.

The error is the distance from a finer step of a higher order on the same
mesh. It oscillates with the flow, so its norm is taken over several times.
Steps are powers of 2, so that the clock gathers no round-off.
"""

import numpy as np
import pytest
from foamcase import Case, meshes, observed_orders
from small_flows import cavity, known_miss, vortices

TIMES = [2.25, 2.5, 2.75, 3]
RUN = {"end": 3, "write_interval": 0.25,
       "control": {"functions": {}, "purgeWrite": len(TIMES)}}

# Crank-Nicolson with more damping, and Adams-Bashforth: in neither family.
OWN_WEIGHTS = "IELM (1) (0.75 0 0.25) (1.5 -0.5)"
ORDERS = {"Euler": 1, "backward": 2, OWN_WEIGHTS: 2,
          **{f"GBDF {k}": k for k in range(2, 6)},
          **{f"SIELM {k}": k for k in range(2, 10)}}
# On meshes this coarse the default damping costs the order above 5.
FIXED = {"divergenceDamping": 2}


def forced(path, **keywords):
    """The paper's Example 2."""
    return Case.create(
        path, meshes.box((16, 16), lower=-1), nu=1, precise=True,
        exact={"solution": "huangShen"}, U_boundary={"walls": "noSlip"},
        **keywords)


def undamped(path, **keywords):
    """Nothing here would make the flow forget an error in its start."""
    return vortices(path, nu=1e-3, **keywords)


def swift(path, **keywords):
    """The same on a faster stream, for errors well above round-off."""
    return undamped(path, stream=(3, 1.5, 0), **keywords)


def shaken(path, **keywords):
    """An oscillating lid, on a non-orthogonal mesh."""
    lid = {"type": "uniformFixedValue", "uniformValue": "sine",
           "uniformValueCoeffs": {"frequency": 0.5, "amplitude": 0.3,
                                  "scale": (1, 0, 0), "level": (0, 0, 0)}}
    return cavity(path, distortion=0.03, U_boundary={"top": lid}, **keywords)


@pytest.fixture(scope="module")
def orders(tmp_path_factory):
    """The orders of U and p between a step and half of it."""
    references = {}

    def fields(flow, ddt, step, settings):
        case = flow(tmp_path_factory.mktemp("order"), ddt=ddt, dt=step,
                    solution={"IELM": settings} if settings else {}, **RUN)
        case.run("ielmFoam")
        U, p = (np.array([case.field(name, time) for time in TIMES])
                for name in "Up")
        return U, p - p.mean(1, keepdims=True)

    def measure(flow, ddt, step, **settings):
        key = (flow, step, *settings.items())
        if key not in references:
            references[key] = fields(flow, "SIELM 9 16", step / 4, settings)
        runs = [fields(flow, ddt, dt, settings) for dt in (step, step / 2)]
        return np.ravel([
            observed_orders([np.linalg.norm(one - exact) for one in values])
            for exact, *values in zip(references[key], *runs)])

    return measure


@pytest.fixture
def check(orders):
    def assert_order(flow, ddt, step, within=0.5, **settings):
        found = orders(flow, ddt, step, **settings)
        assert np.abs(found - ORDERS[ddt]).max() < within, found

    return assert_order


@pytest.mark.parametrize("ddt", ORDERS)
def test_every_scheme(check, ddt):
    check(forced, ddt, 2 ** -9)


@pytest.mark.parametrize("ddt", ["backward", "GBDF 3", "SIELM 5"])
def test_flow_that_keeps_the_starting_error(check, ddt):
    check(undamped, ddt, 2 ** -8)


def test_seventh_order_in_a_flow_that_keeps_the_starting_error(check):
    check(undamped, "SIELM 7", 2 ** -8, **FIXED)


def test_seventh_order_with_the_default_damping(orders):
    known_miss(orders(undamped, "SIELM 7", 2 ** -8).min(), target=6.5,
               bound=4.2,
               cause="the rate follows the defect, which is large on 8 cells")


def test_ninth_order_in_a_flow_that_keeps_the_starting_error(orders):
    found = orders(undamped, "SIELM 9", 2 ** -8)
    assert found.max() < 9.5
    known_miss(found.min(), target=8.5, bound=5.9,
               cause="an error that is made in the first 200 steps")


def test_eighth_order_from_the_start(check):
    check(swift, "SIELM 8", 2 ** -9, **FIXED)


def test_ninth_order_scheme_exceeds_eighth_order_from_the_start(check):
    check(swift, "SIELM 9", 2 ** -9, within=1, **FIXED)


@pytest.mark.parametrize("ddt", ["backward", "GBDF 4", "SIELM 6"])
def test_moving_wall_on_a_non_orthogonal_mesh(check, ddt):
    check(shaken, ddt, 2 ** -8, **FIXED if ORDERS[ddt] > 5 else {})


@pytest.mark.parametrize("ddt", ["GBDF 3", "SIELM 5"])
@pytest.mark.parametrize("entry, value", [
    ("convection", "implicit"), ("convection", "extrapolated"),
    ("convection", "none"), ("flux", "carried"), ("flux", "projected")])
def test_settings_keep_the_order(check, entry, value, ddt):
    check(shaken, ddt, 2 ** (-8 if ddt == "GBDF 3" else -9), **{entry: value})

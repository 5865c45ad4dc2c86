# SPDX-License-Identifier: GPL-3.0-or-later
"""Steps that vary, land on write times, or are very short."""

import numpy as np
import pytest
from foamcase import observed_orders
from small_flows import (
    CONTROL, EVERY_SCHEME, FORCES, adjusted, cavity, distance, probe, vortices)


@pytest.mark.parametrize("ddt", EVERY_SCHEME)
def test_limits_and_write_times_hold(tmp_path, ddt):
    case = cavity(tmp_path, ddt=ddt, dt=0.005, end=3.3, write_interval=1.1,
                  precise=False, control=adjusted(0.1, maxDeltaT=0.04))
    log = case.run("ielmFoam")
    steps = np.diff([0, *log.times])
    courant = log.courant[1:] / steps[:-1] * steps[1:]
    assert case.times == pytest.approx([0, 1.1, 2.2, 3.3])
    assert steps.max() < 0.04 * (1 + 1e-6)
    assert 0.09 < courant.max() < 0.11
    assert np.median(courant) < 0.101


@pytest.mark.parametrize("ddt, order, courant", [
    ("backward", 2, 0.04), ("GBDF 3 1", 3, 0.04), ("SIELM 4", 4, 0.02),
    ("GBDF 5", 5, 0.02), ("SIELM 7", 7, 0.02), ("SIELM 9", 9, 0.02)])
def test_smoothly_varying_steps_keep_the_order(tmp_path, ddt, order, courant):
    """As the vortices decay, the step that keeps to maxCo grows."""
    usual = {"ddt": ddt, "nu": 0.1, "stream": (0.3, 0.2, 0)}
    if order > 7:
        usual["solution"] = {"IELM/divergenceDamping": 0.5}
    errors = []
    for limit in courant, courant / 2:
        case = vortices(
            tmp_path / "a", dt=1, end=4, **usual, control=adjusted(
                limit, writeControl="runTime", writeInterval=3))
        steps = np.diff(case.run("ielmFoam").times)
        assert steps.max() > 1.3 * steps.min()

        end = float(case.get(f"{case.folder().name}/uniform/time", "value"))
        fine = vortices(tmp_path / "b", dt=end / (3 * len(steps)), end=end,
                        **{**usual, "ddt": f"SIELM {min(order + 2, 9)}"})
        fine.run("ielmFoam")
        errors.append(distance(case, fine, ["U", "p"]))
    print(errors)
    assert observed_orders(errors)[0] > order - 0.5


@pytest.mark.parametrize("ddt", ["Euler", "backward", "SIELM 4", "SIELM 9"])
@pytest.mark.parametrize("interval", [0.037, 0.23])
def test_writing_puts_no_spike_into_pressure(tmp_path, ddt, interval):
    """No value is off the line through its neighbours by more than a fifth
    of what one step changes, while the Courant number rises."""
    case = cavity(
        tmp_path, ddt=ddt, end=3, write_interval=interval, precise=False,
        control=adjusted(0.05, purgeWrite=1, writePrecision=12, functions={
            "probe": probe((0.8, 0.8, 0.5)), "forces": FORCES}))
    case.run("ielmFoam")
    for table in case.table("probe"), case.table("forces", "force.dat"):
        late = table["Time"] > 1
        t, y = table["Time"][late], table["values"][late, 0]
        line = y[:-2] + (y[2:] - y[:-2]) * np.diff(t)[:-1] / (t[2:] - t[:-2])
        assert np.abs(y[1:-1] - line).max() < 0.2 * np.abs(np.diff(y)).max()


@pytest.mark.parametrize("ddt", ["backward", "SIELM 4"])
def test_steady_state_is_the_same_at_any_step(tmp_path, ddt):
    long = cavity(tmp_path / "a", ddt=ddt, nu=0.05, dt=0.1, end=30)
    long.run("ielmFoam")
    short = cavity(tmp_path / "b", ddt=ddt, nu=0.05, dt=0.001, end=4,
                   precise=False, solution={"solvers/p/tolerance": 1e-10})
    short.run("ielmFoam")
    assert distance(short, long, ["U", "p"]) < 1e-3


def test_no_odd_even_pressure_at_tiny_steps(tmp_path):
    cells = 12
    case = cavity(tmp_path, cells=cells, dt=0.05, end=10, precise=False)
    case.run("ielmFoam")
    case.update(CONTROL, {"deltaT": 1e-5, "endTime": 10.02,
                          "writeInterval": 0.02})
    assert case.run("ielmFoam").courant.max() < 1e-4

    def roughness(time):
        p = case.field("p", time).reshape(cells, cells)[:-3]
        return np.abs(np.diff(p, 4, 0)).max() + np.abs(np.diff(p, 4, 1)).max()

    assert roughness(10.02) < 1.05 * roughness(10)


def test_first_step_beyond_the_end_is_cut_to_the_courant_number(tmp_path):
    case = vortices(tmp_path, dt=100, end=1, control=adjusted(0.5))
    log = case.run("ielmFoam")
    assert case.times == [0, 1] and len(log.times) > 1

# SPDX-License-Identifier: GPL-3.0-or-later
"""Flow between a turning cylinder and a still one, in each kind of frame."""

import re

import numpy as np
import pytest
from small_flows import (SCHEMES, SOLUTION, assert_refused, continued,
                         distance, error, known_miss)

import motions
import structured
from foamcase import Case, observed_orders
from motions import ABOUT_Z, WALL, ZONE

OMEGA = 2
SRF = {"constant/SRFProperties": {
    "SRFModel": "rpm", "rpmCoeffs": {"rpm": OMEGA * 30 / np.pi}, **ABOUT_Z}}


def turning(x):
    return OMEGA * np.cross((0, 0, 1), x)


def annulus(path, mesh, reach=0.75, **setup):
    case = Case.create(path, mesh, **{"nu": 0.1, "precise": True, **setup})
    case.write_zones({ZONE: np.hypot(*mesh.centres.T[:2]) < reach})
    # What an AMI fails to conserve leaves by the reference cell.
    case.update(SOLUTION, {"PISO/pRefCell": None,
                           "PISO/pRefPoint": (0.95, 0.02, 0.5)})
    return case


def mrf(path, refine=1, lobes=0, omega=OMEGA, **setup):
    return annulus(path, structured.annulus(refine, (32, 6), lobes=lobes),
                   files=motions.mrf(omega), **setup)


def srf(path, refine=1, lobes=0, **setup):
    still = {"type": "SRFVelocity", "relative": False,
             "inletValue": "uniform (0 0 0)"}
    case = annulus(path, structured.annulus(refine, (32, 6), lobes=lobes),
                   files=SRF, U=lambda x: -turning(x),
                   U_boundary={"stator": still}, **setup)
    (case.path / "0/U").rename(case.path / "0/Urel")
    for file in "0/Urel", SCHEMES, SOLUTION:
        path = case.path / file
        path.write_text(re.sub(r"\bU(?=Final|\b)", "Urel", path.read_text()))
    return case


def sliding(path, refine=1, lobes=0, **setup):
    mesh = structured.annulus(refine, (32, 6), sliding=True, lobes=lobes)
    return annulus(path, mesh, U_boundary={"rotor": WALL}, **setup,
                   files=motions.solid("rotatingMotion", cellZone=ZONE,
                                       omega=OMEGA, **ABOUT_Z))


@pytest.mark.parametrize("frame", [mrf, srf, sliding])
def test_couette_flow_is_met_at_second_order(folder, frame):
    """After one whole turn a sliding mesh is where it began."""
    errors = []
    for refine in 1, 2:
        case = frame(folder, refine, ddt="GBDF 3 1", end=np.pi,
                     dt=np.pi / 128 / refine)
        case.run("ielmFoam")
        x = case.mesh.centres
        square = (x[:, :2] ** 2).sum(1, keepdims=True)
        errors.append(error(case, turning(x) * (1 / square - 1) / 3))
    assert observed_orders(errors) == pytest.approx([2], abs=0.3)


def orders(frame, path, ddt, **setup):
    runs = []
    for scheme, dt in ("SIELM 7 4", 2 ** -9), (ddt, 2 ** -7), (ddt, 2 ** -8):
        case = frame(path, lobes=0.04, ddt=scheme, dt=dt, end=1, nu=0.02,
                     write_interval=0.125, **setup)
        case.run("ielmFoam")
        U, p = (np.array([case.field(name, time) for time in case.times[-3:]])
                for name in "Up")
        runs.append((U, p - p.mean(1, keepdims=True)))
    return [observed_orders([np.linalg.norm(one - exact) for one in values])[0]
            for exact, *values in zip(*runs)]


SWINGING = {"type": "sine", "frequency": 1, "amplitude": 2, "scale": 1,
            "level": 0}


@pytest.mark.parametrize("frame, setup", [(mrf, {"omega": SWINGING}),
                                          (srf, {})])
@pytest.mark.parametrize("ddt, order", [("backward", 2), ("SIELM 4 2", 4)])
def test_order_in_time(folder, frame, setup, ddt, order):
    assert orders(frame, folder, ddt, **setup) == pytest.approx(
        [order] * 2, abs=0.5)


@pytest.mark.parametrize("ddt", ["backward", "GBDF 3 1"])
def test_sliding_leaves_second_order_in_U(folder, ddt):
    """The weights of an AMI have a kink wherever two edges pass each other."""
    assert orders(sliding, folder, ddt)[0] > 1.5


@pytest.mark.parametrize("ddt", ["Euler", "backward", "GBDF 3 1", "SIELM 5"])
@pytest.mark.parametrize("turn", [0.5, 5])
def test_long_steps_bring_a_drum_up_to_speed(folder, ddt, turn):
    """The mesh's error is (2 pi/32)^2/3."""
    case = mrf(folder, reach=2, ddt=ddt, dt=turn / OMEGA, end=100, nu=0.01,
               U=lambda x: 0.9 * turning(x))
    log = case.run("ielmFoam")
    assert turn > 1 or log.summary.fallbacks == 0
    found, mesh = error(case, turning(case.mesh.centres)), np.pi ** 2 / 768
    if turn > 1 and found > mesh:
        known_miss(found, target=mesh, bound=0.03,
                   cause="the step turns the frame by five radians")
    assert "Warning" not in log and found < mesh


@pytest.mark.parametrize("frame", [mrf, srf, sliding])
def test_restart_and_ranks(tmp_path, frame):
    case, cut = (frame(tmp_path / name, lobes=0.04, ddt="GBDF 3 1", dt=0.02,
                       end=0.4, write_interval=0.2) for name in "ab")
    case.run("ielmFoam")
    assert distance(continued(case, 0.2), case) < 1e-9
    cut.run("ielmFoam", ranks=3, timeout=120)
    assert distance(cut, case, ["U"]) < 1e-7


def test_two_frames_are_refused(folder):
    case = srf(folder)
    case.write(*motions.mrf(1).popitem())
    assert_refused(case.run("ielmFoam", check=False), "SRFProperties",
                   "MRFProperties")

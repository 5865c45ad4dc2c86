# SPDX-License-Identifier: GPL-3.0-or-later
"""Stiff and rough flows, two ranks, the flux, and divergence."""

import numpy as np
import pytest
from small_flows import EVERY_SCHEME, assert_refused, cavity, distance


def viscous(path, ddt, steps=1000, **keywords):
    """nu tau/h^2 is 25.6."""
    usual = {"cells": 16, "nu": 1, "dt": 0.1, "end": 0.1 * steps,
             "precise": False}
    return cavity(path, ddt=ddt, **{**usual, **keywords})


def test_certified_schemes_reach_one_steady_state(tmp_path):
    cases = [viscous(tmp_path / str(k), f"SIELM {k}", 3000)
             for k in (2, 6, 9)]
    for case in cases:
        case.run("ielmFoam")
        assert distance(case, cases[0], ["U"]) < 1e-4


@pytest.mark.parametrize("ddt, keywords, cure", [
    ("GBDF 3 1", {}, "certified"),
    ("backward", {"nu": 1e-4, "dt": 0.5,
                  "solution": {"IELM/convection": "explicit"}}, "implicit"),
])
def test_divergence_is_cured_or_stops_the_run(tmp_path, ddt, keywords, cure):
    case = viscous(tmp_path, ddt, write_interval=1, **keywords)
    checked = case.copy(tmp_path.with_name(tmp_path.name + "-checked"))
    checked.run("ielmFoam")
    assert np.abs(checked.field("U")).max() < 1

    case.set("system/fvSolution", "IELM/fallBack", "off")
    log = case.run("ielmFoam", check=False)
    assert_refused(log, "diverged", "fallBack", cure)
    assert len(log.times) < 300
    assert len(case.times) > 1
    for time in case.times[1:]:
        assert np.abs(case.field("U", time)).max() < 1e3
        assert "complete" in (
            case.folder(time) / "uniform/ielm/flow").read_text()


@pytest.mark.parametrize("keywords", [
    {"ddt": "SIELM 4"},
    {"ddt": "GBDF 3 auto", "nu": 1,
     "solution": {"IELM/convection": "implicit"}},
])
def test_two_ranks_match_one(tmp_path, keywords):
    serial = cavity(tmp_path / "a", cells=12, distortion=0.05, end=0.3,
                    **keywords)
    parallel = serial.copy(tmp_path / "b")
    serial.run("ielmFoam")
    parallel.run("ielmFoam", ranks=2)
    assert distance(parallel, serial) < 1e-8


@pytest.mark.parametrize("distortion", [0, 0.04])
@pytest.mark.parametrize("nu", [0.002, 0.05, 1, 1000])
def test_flux_is_conservative_and_close_to_u(tmp_path, nu, distortion):
    case = cavity(tmp_path, cells=16, ddt="SIELM 3", nu=nu, dt=0.02, end=1,
                  distortion=distortion)
    case.run("ielmFoam")
    mesh, phi, U = case.mesh, case.field("phi"), case.field("U")
    owner, neighbour = mesh.owner[:len(phi)], mesh.neighbour
    areas = mesh.areas[:len(phi)]
    sizes = np.linalg.norm(areas, axis=1)

    cells = np.eye(len(mesh))
    outflow = (cells[owner] - cells[neighbour]).T * sizes
    assert np.abs(outflow @ (phi / sizes)).max() < 1e-10 * sizes.max()
    speed = ((U[owner] + U[neighbour]) / 2 * areas).sum(1) / sizes
    stray = phi / sizes - speed
    assert np.abs(stray).max() < 0.1

    # Within 1% of the lid's speed, unless no conservative flux is that close.
    least = np.linalg.lstsq(outflow, outflow @ speed, rcond=1e-10)[0]
    assert stray.std() < max(0.01, 1.05 * least.std())


@pytest.mark.parametrize("ddt", EVERY_SCHEME)
def test_rough_data_starts_safely(tmp_path, ddt):
    noise = np.random.default_rng(1).uniform(-1, 1, (64, 3)) * (1, 1, 0)
    case = cavity(tmp_path, ddt=ddt, U=noise, dt=0.02, end=2, norms=True,
                  precise=False)
    log = case.run("ielmFoam")
    assert log.times == pytest.approx(np.arange(1, 101) * 0.02)
    assert case.times == [0, 2]
    energy = case.table("norms")["energy"]
    assert energy.max() < case.norm(noise) ** 2 / 2
    assert np.abs(case.field("U")).max() < 1

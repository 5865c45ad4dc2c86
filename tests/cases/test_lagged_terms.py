# SPDX-License-Identifier: GPL-3.0-or-later
"""A step solves often enough that what is lagged stays calm, and no more."""

import numpy as np
import pytest
from small_flows import CONTROL, SOLUTION, TRANSPORT

import dfg
from foamcase import Case, meshes
from tutorial import prefer_direct


def wake(folder, refine, nu, step, tolerance):
    """The cylinder after 200 steps of GBDF 3 1, which extrapolates boldly."""
    case = dfg.make(folder, "2D-2", refine)
    case.set(TRANSPORT, "nu", nu)
    case.set(CONTROL, "deltaT", step)
    case.set(SOLUTION, 'solvers/"U(Final)?"/tolerance', tolerance)
    dfg.stop_at(case, 200 * step)
    prefer_direct(case)
    case.run("ielmFoam")
    return case


def test_loose_smoother_leaves_no_noise_from_stiff_cells(tmp_path):
    """The layer about the cylinder is a small part of the residual, and yet
    p is as accurate as the tolerance says."""
    loose, tight = (wake(tmp_path, 1, 0.004, 0.001, tolerance).field("p")
                    for tolerance in (1e-5, 1e-12))
    assert np.abs(loose - tight).max() < 1e-5 * np.abs(tight).max()


def test_drag_is_smooth_just_beyond_courant_one(tmp_path):
    """Vortices that swing the drag by 1 at 6 Hz would reach 1.6e-4."""
    drag = dfg.coefficients(wake(tmp_path, 0.5, 0.002, 0.003, 1e-12))[1]
    assert np.abs(np.diff(drag[-50:], 4)).max() < 1e-4


@pytest.mark.parametrize("ddt, nu, step", [
    ("GBDF 3 1", 0.002, 0.063), ("GBDF 3 1", 0.005, 0.042),
    ("backward", 0.03, 0.063), ("SIELM 4", 0.3, 0.042)])
def test_triangles_settle_in_few_solves(tmp_path, ddt, nu, step):
    """A sawtooth in p stays out of the first five of the six usual digits."""
    case = Case.create(
        tmp_path, meshes.triangles((12, 12), patches={"top": "lid"}), nu=nu,
        ddt=ddt, dt=step, end=600 * step, write_interval=step, precise=True,
        U_boundary={"lid": (1, 0, 0)}, control={"purgeWrite": 3})
    log = case.run("ielmFoam")
    p = np.array([case.field("p", time) for time in case.times[-3:]])
    assert np.abs(np.diff(p, 2, axis=0)).max() < 1e-5 * np.abs(p).max()
    last = log.text[log.text.rindex("\nTime = "):]
    assert 0 < last.count("Solving for p,") <= 2

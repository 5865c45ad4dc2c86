# SPDX-License-Identifier: GPL-3.0-or-later
"""Steps that fall back to a loop which does not converge, and are redone."""

import pytest

from foamcase import Case, meshes
from foamcase.heat import add_scalar
from heated_flows import blob, heated_cavity
from lagged_flows import channel
from run_kinds import modelled
from small_flows import CONTROL, SOLUTION, cavity, continued, distance, error
from test_moving_meshes import rocked
from test_rotating_frames import mrf
from test_windkessel import LIBS, windkessel

FAILS = "does not converge at time"
PUSH = {"type": "vectorSemiImplicitSource", "selectionMode": "all",
        "volumeMode": "specific",
        "injectionRateSuSp": {"U": "((0.1 0 0) 0)"},
        "timeStart": 0.25, "duration": 100}
LONG = {
    "channel": lambda path: channel(
        path, ddt="backward", nu=0.1, dt=1, end=6, precise=True,
        files={"constant/fvOptions": {"push": PUSH}}),
    "fourthOrder": lambda path: cavity(path, spatial_order=4, dt=1.5, end=9),
    "RAS": lambda path: modelled(path, "RAS", "kOmegaSST", dt=2, end=12),
    "heat": lambda path: heated_cavity(path, cells=8, dt=2, end=12),
    "dye": lambda path: add_scalar(
        cavity(path, dt=1.5, end=9), "dye", blob, {}, "Gauss upwind", D=1e-2),
    "rocked": lambda path: rocked(path, dt=1.5, end=9),
    "MRF": lambda path: mrf(path, lobes=0.03, dt=1, end=6),
    "outlets": lambda path: channel(
        path, outlet=windkessel(Rp=1, Rd=5, C=0.2), libs=LIBS, ddt="backward",
        nu=0.1, dt=1, end=6, precise=True),
}


def spoilt(case, factor):
    """Give a case a loop that p's factor makes diverge."""
    case.set(SOLUTION, "PISO", {})
    case.update(SOLUTION, {
        "PISO": None, "PIMPLE/nOuterCorrectors": 4, "PIMPLE/nCorrectors": 2,
        "PIMPLE/turbOnFinalIterOnly": False,
        "relaxationFactors/fields": {'"p.*"': factor}})
    return case


@pytest.mark.parametrize("kind, ranks", [
    *((kind, 1) for kind in LONG), ("RAS", 2)])
def test_the_failed_step_leaves_no_trace(tmp_path, kind, ranks):
    cases = [spoilt(LONG[kind](tmp_path / str(factor)), factor)
             for factor in (6, 9)]
    for case in cases:
        log = case.run("ielmFoam", ranks=ranks, timeout=120)
        assert len(log.warnings(FAILS)) == 1 and log.summary.pimple == 0
    assert distance(*cases) < 1e-9


@pytest.mark.parametrize("factor", [6, 1e200])
@pytest.mark.parametrize("kind", ["channel", "outlets"])
def test_the_step_is_redone_as_if_it_had_not_fallen_back(
        tmp_path, kind, factor):
    """The channel's force begins within that step."""
    plain = LONG[kind](tmp_path / "a")
    case = spoilt(plain.copy(tmp_path / "b"), factor)
    assert plain.run("ielmFoam").summary.rejected == 0
    assert case.run("ielmFoam").summary.rejected == 1
    assert distance(case, plain) < 1e-9


@pytest.mark.parametrize("kind, factor", [("channel", 6), ("outlets", 1e200)])
def test_a_restart_remembers_the_loop_until_it_is_mended(
        tmp_path, kind, factor):
    case = spoilt(LONG[kind](tmp_path / "a"), factor)
    case.update(CONTROL, {"writeControl": "timeStep", "writeInterval": 1})
    case.run("ielmFoam")
    again = continued(case, 2)
    assert distance(again, case) < 1e-9
    assert FAILS not in (again.path / "log.ielmFoam").read_text()
    case.set(SOLUTION, "relaxationFactors", None)
    case.update(CONTROL, {"startFrom": "latestTime", "endTime": 9})
    assert case.run("ielmFoam").summary.pimple == 3


def duct(path, mesh, nu, dt, ddt, outer):
    """A duct's log, and its distance from a run with short steps."""
    case = Case.create(
        path / "a", mesh, nu=nu, ddt=ddt, dt=dt, end=40 * dt,
        U_boundary={"inlet": (1, 0, 0), "outlet": "zeroGradient"},
        p_boundary={"outlet": 0},
        control={"writeControl": "runTime", "writeInterval": 40 * dt},
        solution={"PISO": None, "PIMPLE/nOuterCorrectors": outer})
    short = case.copy(path / "b")
    short.set(CONTROL, "deltaT", dt / 20)
    assert short.run("ielmFoam").summary.fallbacks == 0
    return case.run("ielmFoam"), error(case, short.field("U"))


ENDS = {"left": "inlet:patch", "right": "outlet:patch"}


@pytest.mark.parametrize("mesh, nu, dt, ddt, outer", [
    (lambda: meshes.tetrahedra((5, 5, 3), grading=10, distortion=0.06,
                               patches=ENDS), 0.001, 0.08, "Euler", 2),
    (lambda: meshes.triangles((14, 8), patches=ENDS),
     0.15, 0.35, "GBDF 3 auto", 5)], ids=["tetrahedra", "triangles"])
def test_a_case_that_pimpleFoam_cannot_run(tmp_path, mesh, nu, dt, ddt, outer):
    log, miss = duct(tmp_path, mesh(), nu, dt, ddt, outer)
    assert log.warnings(FAILS) and miss < 0.05


@pytest.mark.parametrize("ddt", ["backward", "GBDF 3 auto"])
def test_passes_cope_with_stretched_tetrahedra_in_slow_flow(tmp_path, ddt):
    """No loop would converge here, so grad-div has to be stable."""
    mesh = meshes.tetrahedra((5, 4, 3), grading=10, distortion=0.06,
                             patches=ENDS)
    log, miss = duct(tmp_path, mesh, 0.12, 0.34, ddt, 1)
    assert log.summary.fallbacks == 0 and miss < 0.05

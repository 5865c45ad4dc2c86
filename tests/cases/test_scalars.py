# SPDX-License-Identifier: GPL-3.0-or-later
"""Scalars: those in the step, and those that function objects carry."""

import numpy as np
import pytest
from heated_flows import blob, gaussian, pulse
from small_flows import (CONTROL, SOLUTION, assert_refused, cavity, continued,
                         distance, vortices)
from test_models import turbulent
from test_moving_meshes import squeezed, twisted

from foamcase import Mesh, observed_orders
from foamcase.heat import add_scalar

BOUNDED = ["Gauss upwind", "Gauss vanLeer", "Gauss limitedLinear 1",
           "bounded Gauss Minmod"]


def passenger(case, value, D=1e-4):
    """The field s, carried by scalarTransport."""
    add_scalar(case, "s", value, {"inlet": 0} if "inlet" in case.mesh.patches
               else {}, D=D)
    case.set(SOLUTION, "IELM/scalars", None)
    case.update(CONTROL, {
        "functions/s": {"type": "scalarTransport", "D": D, "field": "s",
                        "libs": ['"libsolverFunctionObjects.so"']},
        "functions/range": {"type": "fieldMinMax", "fields": ["s"],
                            "location": False, "log": False,
                            "libs": ['"libfieldFunctionObjects.so"']}})
    return case


def waves(x):
    return np.sin(x[:, 0]) * np.cos(2 * x[:, 1])


def order_in_time(make, ddt, step):
    fields = []
    for scheme, dt in ("SIELM 7 4", step / 4), (ddt, step), (ddt, step / 2):
        case = make(ddt=scheme, dt=dt, end=1)
        case.run("ielmFoam")
        fields.append(case.field("dye"))
    return observed_orders([np.linalg.norm(one - fields[0])
                            for one in fields[1:]])[0]


@pytest.mark.parametrize("ddt, order", [
    ("backward", 2), ("GBDF 3 auto", 3), ("SIELM 5 3", 5)])
@pytest.mark.parametrize("flow, scale", [(vortices, 1), (twisted, 2 * np.pi)])
def test_order_in_time(folder, flow, scale, ddt, order):
    def make(**setup):
        return add_scalar(flow(folder, **setup), "dye",
                          lambda x: waves(scale * x), D=1e-3)

    assert order_in_time(make, ddt, 2 ** -8) == pytest.approx(order, abs=0.5)


@pytest.mark.parametrize("scheme, least", [
    ("Gauss upwind", 2.5), ("Gauss vanLeer", 1.5)])
def test_what_a_bounded_scheme_leaves_of_order_3(folder, scheme, least):
    def make(**setup):
        return add_scalar(vortices(folder, **setup), "dye", waves, {}, scheme,
                          D=1e-3)

    assert order_in_time(make, "GBDF 3 1", 2 ** -6) > least


@pytest.mark.parametrize("scheme", BOUNDED)
@pytest.mark.parametrize("ddt", ["backward", "GBDF 3 auto", "SIELM 5"])
def test_a_front_stays_within_its_bounds_and_keeps_its_mass(folder, ddt,
                                                            scheme):
    case = add_scalar(pulse(folder, ddt=ddt, precise=True, write_interval=0.1),
                      "dye", 0, {"inlet": 1}, scheme, D=0)
    case.run("ielmFoam")
    for time in case.times[1:]:
        dye = case.field("dye", time)
        assert -1e-14 < dye.min() and dye.max() < 1 + 1e-14
    assert case.mesh.volumes @ dye == pytest.approx(0.1 * 1.5, rel=1e-6)


def test_a_source_widens_the_bounds(folder, ranks_in_turn):
    source = {"type": "scalarSemiImplicitSource", "selectionMode": "all",
              "volumeMode": "specific", "injectionRateSuSp": {"dye": (2, -1)}}
    case = add_scalar(
        cavity(folder, ddt="GBDF 3 1", end=1,
               files={"constant/fvOptions": {"decay": source}}),
        "dye", 0, {}, "Gauss vanLeer", D=0)
    case.run("ielmFoam")
    assert case.field("dye") == pytest.approx(2 * (1 - np.exp(-1)), rel=1e-5)


def test_a_constraint_widens_the_bounds(folder):
    case = add_scalar(pulse(folder, end=0.5), "dye", 0, {}, "Gauss vanLeer",
                      D=0)
    case.write_zones({"tap": case.mesh.centres[:, 0] < 0.2})
    case.write("constant/fvOptions", {"tap": {
        "type": "scalarFixedValueConstraint", "selectionMode": "cellZone",
        "cellZone": "tap", "fieldValues": {"dye": 3}}})
    case.run("ielmFoam")
    assert case.field("dye")[:20] == pytest.approx(3, rel=1e-3)


def volumes_at(case, time):
    moved = case.copy(f"{case.path}-moved")
    (moved.folder(time) / "polyMesh/points").rename(
        moved.path / "constant/polyMesh/points")
    mesh = Mesh.read(moved.path / "constant/polyMesh")
    return mesh.volumes


@pytest.mark.parametrize("ddt", [
    "Euler", "backward", "GBDF 3 auto", "SIELM 5"])
def test_deforming_cells_conserve_it_and_keep_it_uniform(folder, ranks_in_turn,
                                                         ddt):
    case = twisted(folder, ddt=ddt, dt=0.01, end=0.3)
    add_scalar(case, "dye", blob, D=1e-3)
    add_scalar(case, "half", lambda x: 1.0 * (x[:, 0] < 0.5), {},
               "Gauss upwind", D=0)
    add_scalar(case, "even", 300, D=0)
    case.run("ielmFoam")
    volumes = volumes_at(case, 0.3)
    assert np.abs(volumes / case.mesh.volumes - 1).max() > 0.1
    for name in "dye", "half":
        assert volumes @ case.field(name) == pytest.approx(
            case.mesh.volumes @ case.field(name, 0), rel=1e-11)
    assert case.field("even") == pytest.approx(300, rel=1e-12)


def test_fresh_fluid_behind_a_piston_stays_as_it_is(folder):
    case = add_scalar(squeezed(folder, ddt="GBDF 3 1", end=0.2), "dye",
                      lambda x: 1.0 * (x[:, 0] < 0.6), {}, "Gauss upwind", D=0)
    case.run("ielmFoam")
    assert case.field("dye")[::8] == pytest.approx(1, abs=1e-6)


def test_restart_on_a_deforming_mesh_is_exact(folder):
    case = add_scalar(
        twisted(folder, ddt="GBDF 3 auto", end=0.4, write_interval=0.2),
        "dye", blob, {}, "Gauss vanLeer", D=1e-3)
    case.run("ielmFoam")
    assert distance(continued(case, 0.2), case, ["U", "dye"]) < 1e-12


def test_turbulent_diffusion_is_that_of_scalarTransport(tmp_path):
    inside, behind = (
        turbulent(cavity(tmp_path / name, nu=1e-3, ddt="Euler", end=1),
                  "RAS", "kOmegaSST") for name in "ab")
    add_scalar(inside, "s", blob, D=2e-3, Sct=0.5)
    passenger(behind, blob)
    behind.update(CONTROL, {"functions/s/D": None, "functions/s/alphaD": 2,
                            "functions/s/alphaDt": 2})
    inside.set(CONTROL, "functions/range",
               behind.get(CONTROL, "functions/range"))
    for case in inside, behind:
        case.run("ielmFoam")
    assert inside.table("range")["max(s)"][-1] == pytest.approx(
        behind.table("range")["max(s)"][-1], rel=5e-3)


def test_fourth_order_in_space(folder):
    errors = []
    for cells in 50, 100:
        case = add_scalar(
            pulse(folder, cells, ddt="GBDF 4 2", dt=0.002, spatial_order=4,
                  precise=True), "dye", gaussian, {"inlet": 0}, D=1e-4)
        case.run("ielmFoam")
        errors.append(case.norm(case.field("dye") - case.mesh.means(
            lambda x: gaussian(x, 1.5))))
    assert observed_orders(errors)[0] > 3.5


@pytest.mark.parametrize("carry", [
    passenger, lambda case, value: add_scalar(case, "s", value, D=1e-4)],
    ids=["function object", "in the step"])
@pytest.mark.parametrize("ddt, entries", [
    ("GBDF 3 auto", {}), ("GBDF 3 auto", {"IELM/tolerance": 1e-4}),
    ("backward", {"IELM/tolerance": 1e-4})])
def test_a_pulse_keeps_its_height(folder, carry, ddt, entries):
    # A function object begins with a whole step of Euler's.
    case = pulse(folder, ddt=ddt, solution=entries,
                 dt=0.002 if entries else 0.02,
                 control={"writeControl": "adjustableRunTime"})
    passenger(case, gaussian).set(CONTROL, "functions/s", None)
    carry(case, gaussian).run("ielmFoam")
    exact = gaussian(np.array([[2.5]]), 1.5)[0]
    assert case.table("range")["max(s)"][-1] == pytest.approx(exact, abs=5e-3)


@pytest.mark.parametrize("carry", [
    passenger, lambda case, value, D: add_scalar(case, "s", value, D=D)],
    ids=["function object", "in the step"])
@pytest.mark.parametrize("ddt", ["GBDF 3 auto", "GBDF 4 auto"])
def test_auto_lets_no_wave_grow_in_a_scalar(folder, carry, ddt):
    """The flow is viscous, and would do with a lesser parameter."""
    case = vortices(folder, stream=(1, 0, 0), nu=0.3, ddt=ddt, dt=0.7, end=700)
    passenger(case, waves).set(CONTROL, "functions/s", None)
    carry(case, lambda x: np.sin(2 * x[:, 0]), D=0).run("ielmFoam")
    assert case.table("range")["max(s)"].max() < 20


def test_the_summary_owns_up_to_a_scalar_that_lags(folder):
    case = passenger(pulse(folder, ddt="GBDF 3 auto", end=0.1), gaussian)
    assert not case.run("ielmFoam").lines("order:", "s")
    case.clean()
    case.write("constant/fvOptions", {"drive": {
        "type": "meanVelocityForce", "selectionMode": "all", "fields": ["U"],
        "Ubar": (1, 0, 0)}})
    assert case.run("ielmFoam").lines("order:", "only 1", "s")


@pytest.mark.parametrize("entries, words", [
    ({}, ["D"]), ({"D": -1}, ["D"]), ({"D": 1, "Sc": 1}, ["Sc", "Sct"])])
def test_bad_entries_are_named(folder, entries, words):
    case = add_scalar(cavity(folder), "dye", 0, **entries)
    assert_refused(case.run("ielmFoam", check=False), "dye", *words)


@pytest.mark.parametrize("listed, words", [
    (["dye"], [SOLUTION, "scalars"]), ({"salt": {"D": 1}}, ["0/salt"]),
    ({"p": {"D": 1}}, ["0/p", "scalars"])])
def test_a_bad_list_is_refused(folder, listed, words):
    case = cavity(folder, solution={"IELM/scalars": listed})
    assert_refused(case.run("ielmFoam", check=False), *words)


def test_a_field_is_not_carried_twice(folder):
    case = add_scalar(passenger(pulse(folder), gaussian), "s", 0, D=0)
    assert_refused(case.run("ielmFoam", check=False), "s", CONTROL)


def test_a_turbulent_flow_needs_Sct(folder):
    case = add_scalar(turbulent(cavity(folder), "RAS", "kOmegaSST"), "dye", 0,
                      D=0)
    assert_refused(case.run("ielmFoam", check=False), "dye", "Sct")


@pytest.mark.parametrize("end", [0.2, 1])
def test_a_passenger_whose_solve_diverges_stops_the_run(tmp_path, end):
    """In the last step too. Each cure that the message names must work."""
    def carried(name, carry=passenger, **entries):
        case = carry(pulse(tmp_path / name, 40, ddt="Euler", dt=0.2, end=end),
                     gaussian)
        case.set(SOLUTION, "solvers/s", {
            "solver": "smoothSolver", "smoother": "GaussSeidel",
            "tolerance": 1e-10, "maxIter": 100, **entries})
        return case

    log = carried("smoothed").run("ielmFoam", check=False)
    assert_refused(log, "diverged", "s", "PBiCGStab", "scalars")
    assert log.times[-1] == 0.2
    behind = carried("solver", solver="PBiCGStab", preconditioner="DILU")
    inside = carried("listed", lambda case, value: add_scalar(
        case, "s", value, {"inlet": 0}, D=1e-4))
    for case in behind, inside:
        case.run("ielmFoam")
    assert behind.table("range")["max(s)"][-1] == pytest.approx(
        inside.field("s").max(), rel=1e-6)

# SPDX-License-Identifier: GPL-3.0-or-later
"""The ddtScheme library in OpenFOAM's own, unmodified solvers."""

import shutil

import numpy as np
import pytest

from foamcase import Case, meshes, observed_orders
from foamcase.output import has_words

LIBS = ["libielmSchemes.so"]
CONTROL = "system/controlDict"
CELLS = 8
DIFFUSIVITY = 0.5
FREQUENCY = 1


def scalar_case(path, mesh, T, boundary, **keywords):
    """A case for laplacianFoam and scalarTransportFoam."""
    case = Case.create(path, mesh, precise=True, libs=LIBS, **keywords)
    case.write_field("T", "[0 0 0 1 0 0 0]", T, boundary)
    case.set("constant/transportProperties", "DT", DIFFUSIVITY)
    case.update("system/fvSolution", {"SIMPLE": {}, "solvers/T": {
        "solver": "PBiCGStab", "preconditioner": "diagonal",
        "tolerance": 1e-15, "relTol": 0}})
    return case


def heated_rod(path, ddt, dt, end, speed=0, **keywords):
    """A rod whose left end follows a sine, and whose right end is at 0."""
    mesh = meshes.box((CELLS, 1), patches={
        "left": "left:patch", "right": "right:patch"})
    sine = {"type": "uniformFixedValue", "uniformValue": {
        "type": "sine", "frequency": FREQUENCY, "amplitude": 1, "scale": 1,
        "level": 0}}
    flow = (speed, 0, 0)
    return scalar_case(
        path, mesh, 0, {"left": sine, "right": 0}, ddt=ddt, dt=dt, end=end,
        U=flow, U_boundary={"left": flow, "right": flow}, **keywords)


def periodic_state(time, speed):
    """The rod's finite-volume equations, solved exactly in time."""
    diffusion, convection = DIFFUSIVITY * CELLS ** 2, speed * CELLS / 2
    inflow, outflow = diffusion + convection, diffusion - convection
    operator = (inflow * np.eye(CELLS, k=-1) + outflow * np.eye(CELLS, k=1)
                - 2 * diffusion * np.eye(CELLS))
    operator[0, 0] -= inflow
    operator[-1, -1] -= outflow
    omega = 2 * np.pi * FREQUENCY
    amplitude = np.linalg.solve(1j * omega * np.eye(CELLS) - operator,
                                2 * inflow * np.eye(CELLS)[0])
    return (amplitude * np.exp(1j * omega * time)).imag


@pytest.mark.parametrize("app, speed, ddt, order", [
    ("laplacianFoam", 0, "IELM (1.5 -0.5) (1) (2 -1)", 2),
    ("laplacianFoam", 0, "GBDF 3", 3),
    ("laplacianFoam", 0, "GBDF 5", 5),
    ("laplacianFoam", 0, "SIELM 4", 4),
    ("laplacianFoam", 0, "SIELM 7", 7),
    ("laplacianFoam", 0, "SIELM 9", 9),
    ("scalarTransportFoam", 2, "SIELM 3", 3),
])
def test_order_once_the_start_has_decayed(tmp_path, app, speed, ddt, order):
    errors = []
    # A long memory needs short steps before the leading error term rules
    for dt in (0.004, 0.002) if order < 7 else (0.002, 0.001):
        case = heated_rod(tmp_path, ddt, dt, 6, speed, write_interval=0.2)
        case.run(app)
        errors.append(max(
            np.abs(case.field("T", t) - periodic_state(t, speed)).max()
            for t in case.times[-3:]))
    assert observed_orders(errors)[0] == pytest.approx(order, abs=0.5)


def test_repeated_solves_advance_the_history_once(tmp_path):
    fields = []
    for correctors in (0, 2):
        case = heated_rod(tmp_path, "SIELM 4 auto", 0.01, 0.3)
        case.set("system/fvSolution", "SIMPLE/nNonOrthogonalCorrectors",
                 correctors)
        log = case.run("laplacianFoam")
        assert len(log.lines("SIELM 4", "order")) == 1
        assert len(log.lines("ddt(T)", "auto")) == 1
        fields.append(case.field("T"))
    assert np.abs(fields[0] - fields[1]).max() < 1e-12


def cavity(path, ddt, dt=0.01, end=0.2, outer=2, **keywords):
    """A cavity whose lid starts smoothly."""
    lid = {"type": "uniformFixedValue", "uniformValue":
           "polynomial (((0 0 0) (0 0 0)) ((20 0 0) (2 2 2)))"}
    case = Case.create(
        path, meshes.box((6, 6), patches={"top": "lid"}), nu=0.05, ddt=ddt,
        dt=dt, end=end, precise=True, libs=LIBS, U_boundary={"lid": lid},
        **keywords)
    case.set("system/fvSolution", "PIMPLE/nOuterCorrectors", outer)
    return case


def test_pimpleFoam_with_outer_correctors_agrees_with_backward(tmp_path):
    fields = {}
    for ddt in ("Euler", "backward", "GBDF 2 1", "SIELM 4"):
        case = cavity(tmp_path, ddt, outer=4, dt=0.005)
        case.run("pimpleFoam")
        fields[ddt] = case.field("U")
    gap = {ddt: np.abs(U - fields["backward"]).max()
           for ddt, U in fields.items()}
    assert gap["GBDF 2 1"] < 1e-11
    assert gap["SIELM 4"] < gap["Euler"] / 3


def test_compressible_solver_agrees_with_backward(tmp_path):
    fields = []
    for ddt in ("backward", "GBDF 2 1"):
        case = Case.stock("compressible/rhoCentralFoam/shockTube", tmp_path)
        case.update(CONTROL, {
            "libs": [f'"{LIBS[0]}"'], "adjustTimeStep": False, "deltaT": 1e-6,
            "endTime": 2e-5, "writeInterval": 2e-5, "writePrecision": 17})
        case.set("system/fvSchemes", "ddtSchemes/default", ddt)
        for app in ("blockMesh", "setFields", "rhoCentralFoam"):
            case.run(app)
        fields.append(case.field("U"))
    assert np.abs(fields[0] - fields[1]).max() < 1e-9 * fields[0].max()


def test_bad_entry_is_refused(tmp_path):
    log = heated_rod(tmp_path, "GBDF 6", 0.1, 1).run(
        "laplacianFoam", check=False)
    assert log.code == 1
    assert log.lines("GBDF", "2 to 5")


def resume(case, app="pimpleFoam", end=0.2, **keywords):
    case.set(CONTROL, "endTime", end)
    return case.run(app, **keywords)


@pytest.mark.parametrize("control, before, after", [
    ({}, 1, 1),
    ({"writeCompression": True, "purgeWrite": 1}, 1, 1),
    ({"writeFormat": "binary"}, 1, 1),
    ({"adjustTimeStep": True, "maxCo": 0.003, "maxDeltaT": 0.02,
      "writeControl": "adjustableRunTime"}, 1, 1),
    ({}, 1, 2),
    ({}, 2, 1),
    ({"OptimisationSwitches/fileHandler": "collated"}, 2, 2),
], ids=["plain", "compressed", "binary", "varying", "decomposed",
        "reconstructed", "collated"])
def test_restart_equals_the_unbroken_run(tmp_path, control, before, after):
    whole = cavity(tmp_path / "whole", "SIELM 6", write_interval=0.05,
                   control=control)
    broken = whole.copy(tmp_path / "broken")
    whole.run("pimpleFoam")

    resume(broken, end=0.1, ranks=before, reconstruct=after == 1)
    log = resume(broken, ranks=after)
    assert log.history.read == [0.1, 0.1]
    for name in ("U", "p", "phi"):
        assert np.abs(broken.field(name) - whole.field(name)).max() < 1e-11


def test_restart_from_six_digits_is_as_good_as_they_are(tmp_path):
    whole = heated_rod(tmp_path / "whole", "SIELM 9", 1 / 300, 1,
                       write_interval=0.5, control={"writePrecision": 6})
    whole.set(CONTROL, "deltaT", "0.0033333333333333335")
    broken = whole.copy(tmp_path / "broken")
    whole.run("laplacianFoam")
    resume(broken, "laplacianFoam", 0.5)
    assert resume(broken, "laplacianFoam", 1).history.resumed()
    assert np.abs(broken.field("T") - whole.field("T")).max() < 1e-5


@pytest.fixture(scope="module")
def stopped(tmp_path_factory):
    case = heated_rod(tmp_path_factory.mktemp("stopped"), "SIELM 4", 0.01, 0.1,
                      write_interval=0.05)
    case.run("laplacianFoam")
    return case


INDEX = "0.1/uniform/ielm/ddt_T"
LEVEL = "ielm_ddt_T_2_0"


def cut_short(path):
    path.write_bytes(path.read_bytes()[:path.stat().st_size * 3 // 4])


def stretch(case):
    mesh = meshes.box((CELLS, 1), upper=(1.1, 1), patches={
        "left": "left:patch", "right": "right:patch"})
    mesh.write(case.path / "constant/polyMesh")


# By the words that the user must be told
DAMAGE = {
    "uniform/ielm/ddt_T": lambda case: (case.path / INDEX).unlink(),
    "ddt_T": lambda case: cut_short(case.path / INDEX),
    LEVEL + " missing": lambda case: (case.folder() / LEVEL).unlink(),
    LEVEL: lambda case: cut_short(case.folder() / LEVEL),
    LEVEL + " another": lambda case: shutil.copy(
        case.folder(0.05) / LEVEL, case.folder()),
    "T": lambda case: case.set(
        "0.1/T", "internalField", "uniform 0.3"),
    "SIELM 4 9": lambda case: case.set(
        "system/fvSchemes", "ddtSchemes/default", "SIELM 4 9"),
    "mesh": stretch,
}


@pytest.mark.parametrize("reason", DAMAGE)
def test_unfit_history_is_not_used(tmp_path, stopped, reason):
    case = stopped.copy(tmp_path / "damaged")
    DAMAGE[reason](case)
    bare = case.copy(tmp_path / "bare")
    shutil.rmtree((bare.path / INDEX).parent)

    log = resume(case, "laplacianFoam")
    assert has_words(log.history.dropped[0], *reason.split()), log.history
    resume(bare, "laplacianFoam")
    assert np.array_equal(case.field("T"), bare.field("T"))


@pytest.mark.parametrize("handler, folder", [
    ("uncollated", "processor1"), ("collated", "processors2")])
def test_ranks_agree_on_a_file_cut_short(tmp_path, handler, folder):
    case = heated_rod(tmp_path, "SIELM 4", 0.01, 0.1, control={
        "OptimisationSwitches/fileHandler": handler})
    case.run("laplacianFoam", ranks=2, reconstruct=False)
    cut_short(case.path / folder / "0.1" / LEVEL)
    log = resume(case, "laplacianFoam", ranks=2, reconstruct=False, timeout=60)
    assert LEVEL in log.history.dropped[0]


def test_newer_format_is_refused(tmp_path, stopped):
    case = stopped.copy(tmp_path)
    case.set(INDEX, "formatVersion", 99)
    log = resume(case, "laplacianFoam", check=False)
    assert log.code == 1
    assert "formatVersion 99" in log.text

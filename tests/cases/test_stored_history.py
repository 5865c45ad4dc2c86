# SPDX-License-Identifier: GPL-3.0-or-later
"""What released versions have stored still opens, and the run goes on.

Each archive in tests/data holds cases as a release left them. Never make one
again: add another for each new version of the format.
"""

import shutil
import tarfile
import tempfile
from pathlib import Path

import numpy as np
import pytest
from foamcase import Case
from heated_flows import blob
from run_kinds import KINDS, SHORT
from small_flows import CONTROL, SOLUTION, cavity, distance
from test_linear_solvers import require
from test_pulsatile import CYCLES, pipe
from test_scalars import passenger
from test_stock_ways import closing_baffle

DATA = Path(__file__).parents[1] / "data"
VERSION = 2

# For each version: the time at which a case was stopped, and entries that show
# its state there.
_BOTH = {
    "start": (0.1, {"starting": "1"}),
    "tolerance": (0.5, {}),
    "courant": (0.3, {}),
    "projected": (0.2, {"projected": "1"}),
    "fourthOrder": (0.2, {"narrowed": "0"}),
    **dict.fromkeys(["rocked", "deforming", "piston", "sliding", "body", "MRF",
                     "LES", "RAS", "twoRooms", "tetrahedra"], (0.2, {})),
    "rocked-text": (0.2, {"digits": "6"}),
    "sliding-text": (0.2, {"digits": "6"}),
    "start-ranks": (0.1, {}),
    "deforming-pimpleFoam": (0.2, {}),
}
STOPS = {
    1: {**_BOTH,
        "creeping": (0.3, {"creeping": "1"}),
        "fallen": (1, {"rung": "2", "lowOrder": "1"}),
        "sturdy": (2, {"rung": "3", "blend": "0"}),
        "parts": (2.5, {"lagParts": "4"})},
    2: {**_BOTH,
        **dict.fromkeys(["heat", "dye", "outlets", "outlets-ranks"],
                        (0.2, {})),
        "creeping": (0.3, {"slowForce": "1"}),
        "pimple": (4, {"byPimple": "1"}),
        "Euler": (0.2, {"trend": "1"}),
        "baffle": (0.2, {"areasVary": "1"}),
        "factor": (0.1, {"olderMatrix": "1"}),
        "passenger": (0.2, {"watched_s": "1"}),
        "cycles": (1.4, {})}}


def by_pimple(path):
    return cavity(path, ddt="GBDF 3 auto", dt=1, solution={
        "PISO": None, "PIMPLE": {"nOuterCorrectors": 3, "pRefCell": 0,
                                 "pRefValue": 0}})


def with_older_factor(path):
    case = KINDS["deforming"](path)
    case.set(SOLUTION, "solvers/p/solver", "CHOLMOD")
    return case


def with_passenger(path):
    case = passenger(KINDS["tolerance"](path), blob)
    case.set(CONTROL, "functions/s/writeControl", "writeTime")
    return case


def within_a_cycle(path):
    case, _ = pipe(path)
    case.set(CONTROL, "functions/cycles", CYCLES)
    return case


MAKERS = {
    **KINDS, "pimple": by_pimple, "factor": with_older_factor,
    "cycles": within_a_cycle, "passenger": with_passenger,
    "Euler": lambda path: cavity(path, ddt="Euler", **SHORT),
    "baffle": lambda path: closing_baffle(path, "backward")}


def archive_of(version):
    return DATA / f"history-{version}-states.tar.gz"


def run(case, name, **how):
    return case.run("pimpleFoam" if "pimpleFoam" in name else "ielmFoam",
                    ranks=2 if "ranks" in name else 1, timeout=120, **how)


def stopped(case, name):
    """The case, with its fields in one piece."""
    if "ranks" in name:
        case.reconstruct()
    return case


def store_states():
    """Write the archive of VERSION, with the solver that is loaded:

        . etc/bashrc
        export PYTHONPATH=$(printf %s: tutorials/common tests/*/)
        $IELM_PYTHON -c 'import test_stored_history as t; t.store_states()'
    """
    with tempfile.TemporaryDirectory() as folder, \
            tarfile.open(archive_of(VERSION), "x:gz") as archive:
        for name, (time, _) in STOPS[VERSION].items():
            case = MAKERS[name.split("-")[0]](Path(folder, name))
            case.update(CONTROL, {"endTime": time, "writeInterval": time})
            if "text" in name:
                case.set(CONTROL, "writePrecision", 6)
            if "pimpleFoam" in name:
                case.set(CONTROL, "libs", ['"libielmSchemes.so"'])
            run(case, name, reconstruct=False)
            for path in sorted(case.path.iterdir()):
                if path.is_dir() and path.name != "postProcessing":
                    archive.add(path, f"{name}/{path.name}")


@pytest.fixture(scope="module")
def states(tmp_path_factory):
    folder = tmp_path_factory.mktemp("states")
    for version in STOPS:
        shutil.unpack_archive(archive_of(version), folder / str(version))
    return folder


def test_the_version_that_is_written_has_an_archive(folder):
    case = cavity(folder, dt=0.1, end=0.1)
    case.run("ielmFoam")
    assert case.get("0.1/uniform/ielm/flow", "formatVersion") == str(VERSION)
    assert archive_of(VERSION).exists()


@pytest.mark.parametrize("version, name", [
    (version, name) for version in STOPS for name in STOPS[version]])
def test_each_stored_state_is_read(states, tmp_path, version, name):
    if name == "factor":
        require("CHOLMOD")
    time, entries = STOPS[version][name]
    old = Case(states / str(version) / name)
    for key, value in entries.items():
        assert old.get(f"{time:g}/uniform/ielm/flow", key) == value
    old.set(CONTROL, "endTime", 2 * time)
    whole = old.copy(tmp_path / "whole")
    whole.clean()
    run(whole, name)
    # The error in space is no longer that of the release. That grows with the
    # flow, and here for as long again.
    speed = np.abs(whole.field("U", time)).max()
    apart = np.abs(stopped(old, name).field("U", time)
                   - whole.field("U", time)).max()

    log = run(old, name)
    # A function object's own field begins afresh: it runs after the writing.
    assert {*log.history.read} == {time} and not log.summary.jumps, log
    assert len(log.history.dropped) == (name == "passenger"), log
    assert old.times == whole.times
    # An outlet that copies its cells keeps what the passes leave.
    share = 0.03 if name == "fallen" else {1: 1e-3, 2: 2e-5}[version]
    assert np.abs(old.field("U") - whole.field("U")).max() < (
        share * speed + 3 * apart)
    if name == "cycles":
        assert old.table("cycles")["TAWSS"] == pytest.approx(
            whole.table("cycles")["TAWSS"], rel=share + 3 * apart / speed)


def test_the_first_files_of_version_1_are_read(tmp_path):
    """They lack the entries that are optional."""
    shutil.unpack_archive(DATA / "history-1.tar.gz", tmp_path / "old")
    old = Case(tmp_path / "old")
    old.set(CONTROL, "endTime", 0.8)
    assert old.run("ielmFoam").history.resumed(0.4)
    whole = cavity(tmp_path / "new", cells=4, ddt="SIELM 3", dt=0.02, end=0.8,
                   write_interval=0.4)
    whole.run("ielmFoam")
    assert distance(old, whole) < 1e-3 + distance(old, whole, time=0.4)

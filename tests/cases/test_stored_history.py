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
from run_kinds import KINDS
from small_flows import CONTROL, cavity, distance

DATA = Path(__file__).parents[1] / "data"
STATES = DATA / "history-1-states.tar.gz"

# The time at which each was stopped, and entries that show its state there.
STOPS = {
    "start": (0.1, {"starting": "1"}),
    "tolerance": (0.5, {}),
    "courant": (0.3, {}),
    "projected": (0.2, {"projected": "1"}),
    "creeping": (0.3, {"creeping": "1"}),
    "fallen": (1, {"rung": "2", "lowOrder": "1"}),
    "sturdy": (2, {"rung": "3", "blend": "0"}),
    "parts": (2.5, {"lagParts": "4"}),
    "fourthOrder": (0.2, {"narrowed": "0"}),
    **dict.fromkeys(["rocked", "deforming", "piston", "sliding", "body", "MRF",
                     "LES", "RAS", "twoRooms", "tetrahedra"], (0.2, {})),
    "rocked-text": (0.2, {"digits": "6"}),
    "sliding-text": (0.2, {"digits": "6"}),
    "start-ranks": (0.1, {}),
    "deforming-pimpleFoam": (0.2, {}),
}


def run(case, name, **how):
    return case.run("pimpleFoam" if "pimpleFoam" in name else "ielmFoam",
                    ranks=2 if "ranks" in name else 1, timeout=120, **how)


def stopped(case, name):
    """The case, with its fields in one piece."""
    if "ranks" in name:
        case.reconstruct()
    return case


def store_states():
    """Write STATES, with the solver that is loaded:

        . etc/bashrc
        export PYTHONPATH=$(printf %s: tutorials/common tests/*/)
        $IELM_PYTHON -c 'import test_stored_history as t; t.store_states()'
    """
    with tempfile.TemporaryDirectory() as folder, \
            tarfile.open(STATES, "x:gz") as archive:
        for name, (time, _) in STOPS.items():
            case = KINDS[name.split("-")[0]](Path(folder, name))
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
    shutil.unpack_archive(STATES, folder)
    return folder


@pytest.mark.parametrize("name", STOPS)
def test_each_state_of_version_1_is_read(states, tmp_path, name):
    time, entries = STOPS[name]
    old = Case(states / name)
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
    assert log.history.resumed(time) and not log.summary.jumps, log
    assert old.times == whole.times
    # An outlet that copies its cells keeps what the passes leave.
    share = 0.03 if name == "fallen" else 1e-3
    assert np.abs(old.field("U") - whole.field("U")).max() < (
        share * speed + 3 * apart)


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

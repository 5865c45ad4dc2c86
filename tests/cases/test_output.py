# SPDX-License-Identifier: GPL-3.0-or-later
"""What the other tests read from a log is there, and is never made up."""

import pytest
from foamcase import Log
from foamcase.output import History, Summary
from small_flows import CONTROL, SCHEMES, cavity


def test_summary_agrees_with_openfoams_own_lines(folder):
    case = cavity(folder, solution={"IELM/start": "cold",
                                    "IELM/flux": "projected"})
    log = case.run("ielmFoam")
    assert log.summary == Summary(
        orders={2: 10}, fallbacks=0, steps=len(log.times), parts=0, rejected=0,
        pressure_solves=len(log.solves("p")) + len(log.solves("Phi")),
        repeats=len(log.solves("p")) - 10, pimple=0, lowered_in_space=0,
        jumps=0, overwrites=0)
    assert log.summary.computed == 10


def test_log_without_a_summary_has_no_counts():
    summary = Log(1, "Time = 1\n", 0).summary
    assert summary.orders == {} and summary.fallbacks is None
    with pytest.raises(ValueError):
        summary.computed


def test_history_is_new_then_read_then_dropped(folder):
    case = cavity(folder, cells=4)
    new = case.run("ielmFoam").history
    assert new == History([], []) and not new.resumed()

    case.set(CONTROL, "endTime", 0.2)
    read = case.run("ielmFoam").history
    assert read.resumed() and read.resumed(0.1) and not read.resumed(0.2)

    case.set(CONTROL, "endTime", 0.3)
    case.set(SCHEMES, "ddtSchemes/default", "Euler")
    dropped = case.run("ielmFoam").history
    assert len(dropped.dropped) == 1 and not dropped.resumed()


def test_warning_is_found_by_whole_words_of_its_own(folder):
    log = cavity(folder, dt=1, end=0.1).run("ielmFoam")
    assert len(log.warnings()) == len(log.warnings("endTime", "deltaT")) == 1
    assert not log.warnings("endTim") and not log.warnings("From")
    assert log.lines("End") and not log.warnings("End")

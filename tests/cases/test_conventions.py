# SPDX-License-Identifier: GPL-3.0-or-later
"""The options, log and function objects that users of stock solvers expect."""

import numpy as np
import pytest
from small_flows import CONTROL, FORCES, adjusted, cavity, probe


@pytest.fixture
def case(tmp_path):
    return cavity(tmp_path / "a", ddt="SIELM 5", write_interval=0.05)


def test_help(case):
    log = case.run("ielmFoam", "-help")
    for word in "Usage: ielmFoam", "-postProcess", "-dry-run", "-parallel":
        assert word in log


@pytest.mark.parametrize("ddt", ["backward", "SIELM 5", "GBDF 4 auto"])
def test_dry_run(tmp_path, ddt):
    case = cavity(tmp_path, ddt=ddt)
    log = case.run("ielmFoam", "-dry-run")
    assert len(log.times) == 1 and "\nEnd\n" in log
    assert case.times == [0]


@pytest.mark.parametrize("digits, bound", [(17, 1e-12), (6, 1e-6)])
def test_post_process_repeats_the_forces_of_the_run(case, tmp_path, digits,
                                                    bound):
    case.set(CONTROL, "writePrecision", digits)
    live = case.copy(tmp_path / "live")
    live.set(CONTROL, "functions/forces", FORCES)
    live.run("ielmFoam")
    case.run("ielmFoam")
    case.set(CONTROL, "functions/forces", FORCES)
    case.run("ielmFoam", "-postProcess", "-latestTime")
    during, after = (
        run.table("forces", "force.dat")["values"][-1] for run in (live, case))
    assert abs(during[0]) > 1e-4
    assert after == pytest.approx(during, abs=bound)


def test_foam_log(case):
    case.update(CONTROL, adjusted(0.05))
    log = case.run("ielmFoam")
    case.run("foamLog", "log.ielmFoam")
    for name in ("Ux", "UyFinalRes", "p", "pIters", "contLocal", "CourantMax",
                 "executionTime"):
        rows = np.loadtxt(case.path / f"logs/{name}_0", usecols=0)
        assert len(rows) >= len(log.times) - 1, name
        assert set(rows) <= {0, *log.times}


@pytest.mark.parametrize("solution", [{}, {"IELM/tolerance": 1e-5}])
def test_function_objects_see_whole_steps_only(tmp_path, solution):
    residuals = {"type": "solverInfo", "fields": ["U", "p"],
                 "libs": ['"libutilityFunctionObjects.so"']}
    mean = {"type": "fieldAverage", "libs": ['"libfieldFunctionObjects.so"'],
            "writeControl": "writeTime",
            "fields": "(p {mean on; prime2Mean off; base time;})"}
    case = cavity(
        tmp_path, ddt="SIELM 9", write_interval=0.05, solution=solution,
        control={"writeControl": "adjustableRunTime", "functions": {
            "probe": probe((0.06, 0.06, 0.5)), "residuals": residuals,
            "corner": probe((0.94, 0.94, 0.5)), "mean": mean}})
    log = case.run("ielmFoam")

    assert case.times == [0, 0.05, 0.1]
    if not solution:
        assert log.times == pytest.approx(np.arange(1, 11) / 100)
    corner = case.table("corner")
    assert corner["Time"] == pytest.approx(log.times)
    assert len(log.solves("Ux")) == len(log.times)
    assert case.field("pMean")[-1] == pytest.approx(np.average(
        corner["values"][:, 0], weights=np.diff([0, *log.times])), rel=1e-6)

    text = next(case.path.glob("postProcessing/residuals/0/*")).read_text()
    header, *rows = [line.split() for line in text.splitlines()[1:]]
    column = header.index("p_initial") - 1
    assert [float(row[column]) for row in rows] == pytest.approx(
        log.solves("p")[:, 0])

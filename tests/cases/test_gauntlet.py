# SPDX-License-Identifier: GPL-3.0-or-later
"""The quick part of the gauntlet, and what the whole of it covers."""

import re
from dataclasses import replace
from fnmatch import fnmatchcase

import numpy as np
import pytest

import drawing
import recent
import reporting
import structured
from averaging import average
from foamcase import Case
from judging import judge
from left_out import LEFT_OUT
from small_flows import known_miss, since

QUICK = [drawing.draw(drawing.SEED, number) for number in drawing.quick()]
# These run, but miss the criterion: see docs/gauntlet.md.
MISSES = {
    10: "extrapolateProfile keeps the mark of a wave",
    27: "pimpleFoam's flow has a part in the empty direction",
    29: "p on an under-resolved aerofoil",
    37: "p at the singular corner of an inlet",
    49: "a cavity too coarse for either solver",
    198: "p where an anisotropic porous zone meets a wall",
    228: "a shear layer that rolls up, and in pimpleFoam does not"}
TABLES = {"U": "VectorBCs", "p": "ScalarBCs", "fvOptions": "FvOptions"}


@pytest.mark.parametrize("trial", QUICK, ids=lambda trial: trial.name)
def test_agrees_with_pimpleFoam(trial, tmp_path):
    outcome = judge(trial, tmp_path)
    row = reporting.row(outcome)
    assert outcome.referenced and outcome.U is not None, row
    if trial.number in MISSES:
        assert not outcome.passed, "no longer a miss: " + row
        pytest.xfail(MISSES[trial.number])
    assert outcome.passed, row


@pytest.mark.parametrize("ddt", ["backward", "GBDF 3 auto"])
def test_outlet_that_echoes_the_flux_is_stable(ddt, tmp_path):
    trial = replace(drawing.draw(drawing.SEED, 86), ddt=ddt)
    assert "fluxCorrectedVelocity" in trial.name
    outcome = judge(trial, tmp_path)
    assert outcome.passed and outcome.fallbacks == 0, reporting.row(outcome)


RECENT_MISSES = {"atmCoriolisUSource": known_miss(
    "U is 6.6% from pimpleFoam's, and 5.6% from the refined answer")}


@since(recent.RELEASE)
@pytest.mark.parametrize("title", [
    pytest.param(title, marks=RECENT_MISSES.get(title, ()))
    for title in drawing.RECENT])
def test_recent_type_agrees_with_pimpleFoam(title, tmp_path):
    outcome = judge(drawing.draw_recent(title), tmp_path)
    assert outcome.referenced and outcome.passed, reporting.row(outcome)


def drawn_types(table, trials):
    types = set()
    for trial in trials:
        given = getattr(trial.flow, table.replace("fvO", "o"))
        types |= {entry if isinstance(entry, str) else entry["type"]
                  for entry in given.values()
                  if isinstance(entry, (str, dict))}
        # decomposePar writes these.
        if table != "fvOptions" and trial.ranks > 1:
            types.add("processor")
            if given.get("left") == "cyclic":
                types.add("processorCyclic")
    return types


@pytest.mark.parametrize("table", TABLES)
def test_every_type_is_drawn_or_left_out(table, tmp_path):
    log = Case(tmp_path).run("pimpleFoam", "-list" + TABLES[table])
    known = set(re.search(r"^\($(.*)^\)", log.text, re.M | re.S)[1].split())
    patterns = sum(LEFT_OUT[table].values(), [])
    excused = {name for name in known
               if any(fnmatchcase(name, pattern) for pattern in patterns)}
    newer = known & drawn_types(
        table, map(drawing.draw_recent, drawing.RECENT))
    for seed in (drawing.SEED, 77):
        trials = [drawing.draw(seed, n) for n in range(drawing.COUNT)]
        assert drawn_types(table, trials) | newer == known - excused


def test_averaging_is_exact_for_linear_fields_on_meshes_not_nested():
    coarse = structured.cavity(cells=(7, 5), grading=3)
    fine = structured.cavity(cells=(13, 11), distortion=0.03)
    slopes = np.array([[1, 2], [-3, 0.5], [0, 0]])
    assert np.allclose(average(fine, fine.centres @ slopes, coarse),
                       coarse.centres @ slopes)

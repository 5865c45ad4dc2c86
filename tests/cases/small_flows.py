# SPDX-License-Identifier: GPL-3.0-or-later
"""Tiny cases for the tests of the solver, and how to compare them."""

import os
import re
import shutil
from numbers import Real

import numpy as np
import pytest
from foamcase import Case, meshes
from foamcase.output import has_words

CONTROL = "system/controlDict"
SCHEMES = "system/fvSchemes"
SOLUTION = "system/fvSolution"
TRANSPORT = "constant/transportProperties"

SIDES = {side: side for side in ("left", "right", "bottom", "top")}
FORCES = {"type": "forces", "libs": ['"libforces.so"'], "patches": ["top"],
          "rho": "rhoInf", "rhoInf": 1, "CofR": (0, 0, 0)}

EVERY_ORDER = ["Euler", "backward", *(f"SIELM {k}" for k in range(3, 10))]
EVERY_SCHEME = [
    *EVERY_ORDER, "SIELM 2", *(f"GBDF {k}" for k in range(2, 6)),
    "IELM (1.5 -0.5) (1) (2 -1)"]


def since(release):
    """Marks a test of something that older releases of OpenFOAM lack."""
    return pytest.mark.skipif(int(os.environ["FOAM_API"]) < release,
                              reason=f"needs OpenFOAM v{release}")


def known_miss(figure, target, bound, cause):
    """Ends a test whose figure misses its target, by no more than the bound.

    The bound lies beyond the target, on the bad side. To go beyond it is a
    failure, and so is to meet the target. Make other assertions first.
    """
    __tracebackhide__ = True
    if not (bound < target or bound > target):
        raise ValueError(f"the bound {bound} is not beyond {target}")
    if not isinstance(figure, Real) or not np.isfinite(figure):
        pytest.fail(f"{figure!r} is no number: {cause}")
    found = f"{figure:.4g} (target {target:g}, bound {bound:g}): {cause}"
    worse = 1 if bound > target else -1
    if worse * figure > worse * bound:
        pytest.fail(f"beyond its bound, at {found}")
    if worse * figure <= worse * target:
        pytest.fail(f"no longer a miss, at {found}")
    pytest.xfail(found)


def cavity(path, cells=8, distortion=0, **keywords):
    """A unit square whose lid starts impulsively."""
    mesh = meshes.box((cells, cells), distortion=distortion, patches=SIDES)
    usual = {"U_boundary": {"top": (1, 0, 0)}, "precise": True}
    return Case.create(path, mesh, **{**usual, **keywords})


def vortices(path, stream=(1, 0.5, 0), **keywords):
    """Periodic Taylor-Green vortices on a stream: smooth in time."""
    mesh = meshes.box((8, 8), upper=2 * np.pi, cyclic="xy")
    return Case.create(
        path, mesh, precise=True, **keywords,
        exact={"solution": "taylorGreen", "stream": stream})


def adjusted(courant, **more):
    """The entries of controlDict for steps that follow the flow."""
    return {"adjustTimeStep": True, "maxCo": courant,
            "writeControl": "adjustableRunTime", **more}


def probe(*points):
    """A function object that samples p after every step."""
    return {"type": "probes", "libs": ['"libsampling.so"'], "fields": ["p"],
            "probeLocations": list(points)}


def solved(folder, mesh, app="ielmFoam", ranks=None, **setup):
    """A new case, run to its end."""
    case = Case.create(folder, mesh, **setup)
    case.run(app, **({"ranks": ranks, "timeout": 120} if ranks else {}))
    return case


def continued(case, time, ranks=1):
    """A copy of a finished case, run again from one of its times."""
    copy = case.copy(f"{case.path}-from-{time}")
    copy.update(CONTROL, {"startFrom": "startTime", "startTime": time})
    for later in case.times:
        if later > time:
            shutil.rmtree(copy.folder(later))
    log = copy.run("ielmFoam", ranks=ranks)
    assert log.history.resumed(time), log
    return copy


def unchecked(case):
    """A copy, run from its start with fallBack off, and its log."""
    copy = case.copy(f"{case.path}-unchecked")
    copy.clean()
    copy.set(SOLUTION, "IELM/fallBack", "off")
    return copy, copy.run("ielmFoam", check=False)


def assert_let_be(case):
    """Runs a case, which must take the same steps as with fallBack off."""
    plain, plain_log = unchecked(case)
    log = case.run("ielmFoam")
    assert log.summary.fallbacks == 0, log
    assert log.summary.computed == plain_log.summary.computed, log
    assert np.array_equal(case.field("U"), plain.field("U"))
    return log


def error(case, U):
    """The relative L2 distance of the last velocity from U."""
    return case.norm(case.field("U") - U) / case.norm(U)


def distance(case, other, names=("U", "p", "phi"), time=None):
    """The greatest difference in any field, over that field's size."""
    return max(
        np.abs(case.field(name, time) - other.field(name, time)).max()
        / np.abs(other.field(name, time)).max() for name in names)


def assert_refused(log, *words):
    """A clean fatal error, whose message has all these as whole words.

    The case's folder, which bears the name of the test, and the place in the
    source are no part of the message.
    """
    assert log.code == 1, log
    assert "FOAM FATAL" in log, log
    assert "printStack" not in log and "#0" not in log, log
    message = log.text[log.text.index("FOAM FATAL"):]
    message = re.sub(r"(?<!\w)/\S*/(?=(system|constant|[\d.]+)/)", "", message)
    message = re.sub(r"    From .*\n.*in file .*", "", message)
    for word in words:
        assert has_words(message, word), log

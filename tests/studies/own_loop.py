# SPDX-License-Identifier: GPL-3.0-or-later
"""Long steps in cases whose correctors were never tuned for pimpleFoam."""

from pathlib import Path
from random import Random

import numpy as np

from foamcase import Case, meshes, print_table

SEEDS = range(5000, 5500)
STEPS, SHORTER = 40, 40


def drawn(folder: Path, random: Random) -> Case:
    """A coarse cavity or duct, at a Reynolds number from 0.3 to 1,000."""
    kind = random.choice(["box", "box", "triangles", "tetrahedra", "l_shape"])
    cells = ([random.randint(3, 5) for _ in range(3)] if kind == "tetrahedra"
             else [2 * random.randint(4, 8) for _ in range(2)])
    grading = random.choice([1, 1, 3, 10])
    distortion = random.choice([0, 0, 0.03, 0.06])
    duct = random.random() < 0.5 and kind != "l_shape"
    mesh = getattr(meshes, kind)(
        cells, grading=grading, distortion=distortion,
        patches={"left": "inlet:patch", "right": "outlet:patch"} if duct
        else {"top": "lid"})
    nu = 10 ** random.uniform(-3, 0.5)
    step = float(f"{10 ** random.uniform(-2, -0.4):.2g}")
    return Case.create(
        folder, mesh, nu=nu, dt=step, end=STEPS * step,
        ddt=random.choice(["Euler", "backward", "GBDF 3 auto"]),
        U_boundary={"inlet": (1, 0, 0), "outlet": "zeroGradient"} if duct
        else {"lid": (1, 0, 0)}, p_boundary={"outlet": 0} if duct else {},
        control={"writeControl": "runTime", "writeInterval": STEPS * step},
        solution={
            "PISO": None,
            "PIMPLE/nOuterCorrectors": random.choice([1, 1, 2, 3, 5]),
            "PIMPLE/nCorrectors": random.choice([1, 2, 2]),
            "PIMPLE/nNonOrthogonalCorrectors": random.choice([0, 0, 1])})


def outcomes(folder: Path, seed: int) -> list[tuple[float, bool]]:
    """For ielmFoam and pimpleFoam: the error of U, and whether it warned."""
    case = drawn(folder / "ours", Random(seed))
    stock, short = (case.copy(folder / name) for name in ("stock", "short"))
    scheme = "system/fvSchemes", "ddtSchemes/default"
    if case.get(*scheme) != "Euler":
        stock.set(*scheme, "backward")
    short.set(*scheme, "GBDF 3 auto")
    step = "system/controlDict", "deltaT"
    short.set(*step, float(case.get(*step)) / SHORTER)
    short.run("ielmFoam")
    truth = short.field("U")

    def outcome(one: Case, solver: str) -> tuple[float, bool]:
        log = one.run(solver, check=False)
        if log.code:
            return np.inf, False
        miss = one.norm(one.field("U") - truth) / one.norm(truth)
        return miss, bool(log.warnings("phi"))

    return [outcome(case, "ielmFoam"), outcome(stock, "pimpleFoam")]


def run(folder: Path) -> None:
    """Count the runs that stop, and those that end far off."""
    found = np.array([outcomes(folder / str(seed), seed) for seed in SEEDS])
    errors, warned = found[..., 0], found[..., 1] > 0
    far = np.isfinite(errors) & (errors > 0.1)
    print_table(["", "ielmFoam", "pimpleFoam"], [
        ["stops", *np.isinf(errors).sum(0)],
        ["U is over 10% off", *far.sum(0)],
        ["of those, with no warning", *(far & ~warned).sum(0)]],
        f"{len(SEEDS)} cases, against steps {SHORTER} times as short")

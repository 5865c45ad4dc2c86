# SPDX-License-Identifier: GPL-3.0-or-later
"""The fields and the dictionary that a turbulence model needs."""

from typing import Any

from description import Trial, condition
from foamcase import Case

RAS = ("kEpsilon", "kOmegaSST", "SpalartAllmaras", "realizableKE")
LES = ("Smagorinsky", "WALE", "kEqn")
_FIELDS = {"kEpsilon": ("k", "epsilon"), "realizableKE": ("k", "epsilon"),
           "kOmegaSST": ("k", "omega"), "SpalartAllmaras": ("nuTilda",),
           "kEqn": ("k",)}
# Powers of length and of time, and the condition at a wall.
_KINDS: dict[str, tuple[int, int, Any]] = {
    "k": (2, -2, "kqRWallFunction"), "epsilon": (2, -3, "epsilonWallFunction"),
    "omega": (0, -1, "omegaWallFunction"), "nuTilda": (2, -1, 0)}


def _values(k: float, nut: float) -> dict[str, float]:
    return {"k": k, "epsilon": 0.09 * k * k / nut, "omega": k / nut,
            "nuTilda": nut}


def write(case: Case, trial: Trial) -> None:
    """Turn a laminar case into one with the trial's model."""
    if trial.model in RAS:
        case.write("constant/turbulenceProperties", {
            "simulationType": "RAS",
            "RAS": {"RASModel": trial.model, "turbulence": True}})
        inflow = _values(0.004, min(30 / trial.reynolds, 1e-3))
    else:
        case.write("constant/turbulenceProperties", {
            "simulationType": "LES",
            "LES": {"LESModel": trial.model, "turbulence": True,
                    "delta": "cubeRootVol", "cubeRootVolCoeffs": {}}})
        inflow = _values(0.001, 1e-4)
    first = _values(0.1, 2) if trial.large_nut else inflow

    types = {name: patch["type"] for name, patch in case.mesh.patches.items()}
    walls = [name for name in types if types[name] == "wall"]
    names = _FIELDS.get(trial.model, ())
    for name in names:
        length, time, wall = _KINDS[name]
        boundary = dict.fromkeys(walls, wall)
        if "inlet" in types:
            boundary["inlet"] = inflow[name]
            boundary["outlet"] = condition(
                "inletOutlet", inletValue=f"uniform {inflow[name]}")
        case.write_field(name, f"[0 {length} {time} 0 0 0 0]", first[name],
                         boundary)
    case.write_field("nut", "[0 2 -1 0 0 0 0]", 0, {
        **{name: "calculated" for name in types if types[name] == "patch"},
        **dict.fromkeys(walls, "nutkWallFunction" if "epsilon" in names
                        else "nutUSpaldingWallFunction")})

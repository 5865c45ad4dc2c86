# SPDX-License-Identifier: GPL-3.0-or-later
"""A whole laminar case, for ielmFoam, icoFoam, pisoFoam and pimpleFoam."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Mapping, Optional, Sequence

import numpy as np

from . import dictionary
from .arrays import Floats
from .exact import flow
from .polymesh import Mesh

Entries = Mapping[str, Any]
_VERIFICATION = "libielmVerification.so"


@dataclass
class Setup:
    """The keywords of Case.create.

    A value is a number, a vector, an array, or a function of an (n, 3) array
    of centres. A boundary condition is a type ("slip"), a value to be held
    fixed, or the entries of the patch, among which functions are values.
    """

    nu: float = 0.01
    ddt: str = "backward"
    dt: float = 0.01
    end: float = 0.1
    # In units of time; by default only the end is written.
    write_interval: Optional[float] = None
    U: Any = (0, 0, 0)
    p: Any = 0
    # By patch name; the rest are noSlip and zeroGradient, or their own type.
    U_boundary: Entries = field(default_factory=dict)
    p_boundary: Entries = field(default_factory=dict)
    non_orthogonal_correctors: int = 0
    # With 4, a function for U or p gives its means over the cells.
    spatial_order: int = 2
    # Linear solves to round-off, and 17 digits of output.
    precise: bool = False
    # The entries of constant/exactSolution but nu. Gives U, p, the force and
    # the default condition on U, and turns on norms.
    exact: Optional[Entries] = None
    # Writes case.table("norms"): energy, vorticity, gradVorticity, divU.
    norms: bool = False
    libs: Sequence[str] = ()
    # Entries to set afterwards, as {"solvers/p/tolerance": 1e-9}, in
    # controlDict, fvSchemes and fvSolution.
    control: Entries = field(default_factory=dict)
    schemes: Entries = field(default_factory=dict)
    solution: Entries = field(default_factory=dict)
    # Further dictionaries, as {"constant/fvOptions": {...}}.
    files: Mapping[str, Entries] = field(default_factory=dict)

    def write(self, path: Path, mesh: Mesh) -> None:
        """Write the mesh, the dictionaries and the fields of time 0."""
        mesh.write(path / "constant/polyMesh")
        for name, body in {**self._dictionaries(), **self.files}.items():
            dictionary.write(path / name, body)

        U, p, wall = self.U, self.p, "noSlip"
        if self.exact:
            entries: Entries = {"nu": self.nu, **self.exact}
            U, p = (lambda x: flow(x, 0, **entries)[0],
                    lambda x: flow(x, 0, **entries)[1])
            wall = "exactVelocity"
        if self.spatial_order == 4:
            U, p = (mesh.means(one) if callable(one) else one
                    for one in (U, p))
        write_field(path / "0/U", mesh, "[0 1 -1 0 0 0 0]", U,
                    self.U_boundary, wall)
        write_field(path / "0/p", mesh, "[0 2 -2 0 0 0 0]", p, self.p_boundary)

    def _dictionaries(self) -> dict[str, Entries]:
        files: dict[str, Entries] = {
            "system/controlDict": self._control(),
            "system/fvSchemes": {
                "ddtSchemes": {"default": self.ddt},
                "gradSchemes": {"default": "Gauss linear"},
                "divSchemes": {"default": "Gauss linear",
                               "div(phi,U)": "Gauss linear"},
                "laplacianSchemes": {"default": "Gauss linear corrected"},
                "interpolationSchemes": {"default": "linear"},
                "snGradSchemes": {"default": "corrected"}},
            "system/fvSolution": self._solution(),
            "constant/transportProperties": {
                "transportModel": "Newtonian", "nu": self.nu},
            "constant/turbulenceProperties": {"simulationType": "laminar"}}
        if self.exact:
            files["constant/exactSolution"] = {"nu": self.nu, **self.exact}
            if self.exact["solution"] == "huangShen":
                files["constant/fvOptions"] = {"force": {"type": "exactForce"}}
        return files

    def _control(self) -> Entries:
        norms = self.norms or bool(self.exact)
        libs = [*self.libs, *[_VERIFICATION] * norms]
        return {
            "libs": [f'"{name}"' for name in libs],
            "application": "ielmFoam", "startFrom": "latestTime",
            "startTime": 0, "stopAt": "endTime", "endTime": self.end,
            "deltaT": self.dt, "writeControl": "runTime",
            "writeInterval": self.write_interval or self.end,
            "writeFormat": "ascii", "timePrecision": 10,
            "writePrecision": 17 if self.precise else 8,
            "runTimeModifiable": False,
            "functions": {"norms": {"type": "flowNorms"} if norms else None}}

    def _solution(self) -> Entries:
        p = {"solver": "PCG", "preconditioner": "DIC", "relTol": 0,
             "tolerance": 1e-14 if self.precise else 1e-8, "maxIter": 5000}
        U = {**p, "solver": "PBiCGStab", "preconditioner": "DILU",
             "tolerance": 1e-15 if self.precise else 1e-8}
        loop = {"nCorrectors": 2, "pRefCell": 0, "pRefValue": 0,
                "nNonOrthogonalCorrectors": self.non_orthogonal_correctors}
        return {"solvers": {"p": p, "pFinal": {"$p": ""},
                            "U": U, "UFinal": {"$U": ""}},
                "PISO": loop, "PIMPLE": loop,
                "IELM": {"spatialOrder": 4} if self.spatial_order == 4
                else None}


def _format(value: Any, centres: Floats) -> str:
    if not callable(value) and not isinstance(value, np.ndarray):
        return "uniform " + dictionary.format_value(value)
    values = np.asarray(value(centres) if callable(value) else value, float)
    if len(values) != len(centres):
        raise ValueError(f"{len(values)} values for {len(centres)} places")
    kind = "scalar" if values.ndim == 1 else "vector"
    return f"nonuniform List<{kind}> {dictionary.format_list(values)}"


def write_field(path: Path, mesh: Mesh, dimensions: str, value: Any,
                boundary: Entries, default: str = "zeroGradient") -> None:
    """Write a scalar or vector field; Setup describes the values."""
    unknown = set(boundary) - set(mesh.patches)
    if unknown:
        raise ValueError(f"no patch {unknown}; there are {[*mesh.patches]}")
    patches = {}
    for name, patch in mesh.patches.items():
        faces = mesh.patch(name)
        centres = mesh.face_centres[faces]
        free = patch["type"] in ("wall", "patch")
        given = boundary.get(name, default if free else patch["type"])
        if isinstance(given, str):
            given = {"type": given}
        elif not isinstance(given, Mapping):
            given = {"type": "fixedValue", "value": _format(given, centres)}
        entries = {key: _format(item, centres) if callable(item) else item
                   for key, item in given.items()}
        if free and entries["type"] != "exactVelocity":
            cells = isinstance(value, np.ndarray)
            entries.setdefault("value", _format(
                value[mesh.owner[faces]] if cells else value, centres))
        patches[name] = entries

    internal = _format(value, mesh.centres)
    vector = internal.startswith(("uniform (", "nonuniform List<vector>"))
    dictionary.write(
        path, {"dimensions": dimensions, "internalField": internal,
               "boundaryField": patches},
        "volVectorField" if vector else "volScalarField")

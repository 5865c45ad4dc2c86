# SPDX-License-Identifier: GPL-3.0-or-later
"""A small case for each kind of state that a restart has to carry."""

import numpy as np
from small_flows import SOLUTION, adjusted, cavity, vortices

import motions
import structured
from description import condition
from foamcase import Case, meshes
from foamcase.heat import add_scalar
from heated_flows import blob, heated_cavity
from lagged_flows import copying, creeping, resisted
from test_models import turbulent
from test_moving_meshes import rocked, squeezed, twisted
from test_rotating_frames import mrf, sliding
from test_windkessel import fork

SHORT = {"dt": 0.02, "end": 0.6}


def sprung(path, **setup):
    """A cylinder on a spring, in a closed ring."""
    case = Case.create(
        path, structured.annulus(cells=(16, 5)), nu=0.02, precise=True,
        U_boundary={"rotor": motions.WALL}, **setup,
        files=motions.sprung(10, 100, stretch=0.05))
    case.update(motions.FILE, {"patches": ["rotor"], "innerDistance": 0.05,
                               "outerDistance": 0.45})
    motions.equip(case, {
        "rotor": condition("calculated", value="uniform (0 0 0)")})
    return case


def modelled(path, kind, model, **setup):
    return turbulent(cavity(path, nu=1e-3, **setup), kind, model)


def two_rooms(path, **setup):
    """Two cavities that share no face, each with a reference cell."""
    x = np.linspace(0, 1, 6)
    mesh = structured.join(*(
        structured.box_block(x + shift, x, "lid", "walls")
        for shift in (0, 2)))
    case = Case.create(path, mesh, U_boundary={"lid": (1, 0, 0)},
                       precise=True, **setup)
    case.set(SOLUTION, "PISO/pRefValue", 3)
    return case


def tetrahedra(path, **setup):
    return Case.create(
        path, meshes.tetrahedra((3, 3, 2), patches={"top": "lid"}), nu=0.05,
        U_boundary={"lid": (1, 0, 0)}, precise=True, **setup)


KINDS = {
    "start": lambda path: cavity(path, ddt="SIELM 5", distortion=0.04,
                                 **SHORT),
    "tolerance": lambda path: vortices(
        path, ddt="GBDF 3 auto", solution={"IELM/tolerance": 1e-4},
        control={"writeControl": "adjustableRunTime"}, dt=0.02, end=2),
    "courant": lambda path: cavity(path, ddt="GBDF 4 auto",
                                   control=adjusted(0.15), **SHORT),
    "projected": lambda path: cavity(
        path, ddt="GBDF 3 1", solution={"IELM/flux": "projected"}, **SHORT),
    "creeping": lambda path: cavity(path, ddt="GBDF 3 auto", nu=10, **SHORT),
    "fallen": lambda path: copying(path, end=2, precise=True),
    "sturdy": lambda path: resisted(path, 1.5, ddt="GBDF 3 auto",
                                    precise=True),
    "parts": lambda path: creeping(path, 0.5, precise=True),
    "fourthOrder": lambda path: cavity(
        path, ddt="GBDF 3 2", spatial_order=4, distortion=0.03, **SHORT),
    "rocked": lambda path: rocked(path, ddt="GBDF 3 auto", **SHORT),
    "deforming": lambda path: twisted(path, ddt="SIELM 4", dt=0.01, end=0.3),
    "piston": lambda path: squeezed(path, **SHORT),
    "sliding": lambda path: sliding(path, lobes=0.03, **SHORT),
    "body": lambda path: sprung(path, **SHORT),
    "MRF": lambda path: mrf(path, lobes=0.03, **SHORT),
    "LES": lambda path: modelled(path, "LES", "kEqn", **SHORT),
    "RAS": lambda path: modelled(path, "RAS", "kOmegaSST", **SHORT),
    "twoRooms": lambda path: two_rooms(path, ddt="GBDF 3 1", **SHORT),
    "tetrahedra": lambda path: tetrahedra(path, **SHORT),
    "heat": lambda path: heated_cavity(path, cells=8, ddt="GBDF 3 auto",
                                       **SHORT),
    "dye": lambda path: add_scalar(
        twisted(path, ddt="GBDF 3 auto", dt=0.01, end=0.3), "dye", blob, {},
        "Gauss vanLeer", D=1e-3),
    "outlets": lambda path: fork(path, end=0.6),
}

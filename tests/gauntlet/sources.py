# SPDX-License-Identifier: GPL-3.0-or-later
"""A flow for each type of fvOption, in which it acts."""

from typing import Any

from channels import DUCT, Channels
from description import Entries, Flow
from description import condition as of
from foamcase.dictionary import format_value
from turning import Turn

_ORIGIN = (0, 0, 0)
_SLAB = {"zone": (1, 1.6, 9)}
_CORE = {"zone": (1, 1.6, 0.2)}
# One cell thick, refined or not.
_LAYER = {"zone": (1, 1.06, 9)}
_DISC = {"zone": (1.2, 1.4, 0.4)}
_IN_ZONE = {"selectionMode": "cellZone", "cellZone": "zone"}
_ALL = {"selectionMode": "all"}


def _porosity(v: Turn, d: Any, f: Any, angle: float) -> Entries:
    axes = Turn(v.z + angle)
    return of("explicitPorositySource", explicitPorositySourceCoeffs={
        **_IN_ZONE, "type": "DarcyForchheimer", "d": d, "f": f,
        "coordinateSystem": {"origin": _ORIGIN, "e1": axes(1),
                             "e2": axes(0, 1)}})


def _rotor(v: Turn) -> Entries:
    return of(
        "rotorDisk", **_IN_ZONE, fields=["U"], nBlades=3, tipEffect=0.97,
        inletFlowType="local", geometryMode="specified", origin=v(1.3),
        axis=v(1), refDirection=v(0, 1), rpm=80, rhoRef=1,
        trimModel="fixedTrim",
        fixedTrimCoeffs={"theta0": 0, "theta1c": 0, "theta1s": 0},
        flapCoeffs={"beta0": 0, "beta1c": 0, "beta2s": 0},
        blade={"data": [("plate", (0.05, 20, 0.1)),
                        ("plate", (0.5, 10, 0.1))]},
        profiles={"plate": of("lookup", data=[
            (-180, 0.05, 0), (-90, 1, 0), (-20, 0.1, -1), (20, 0.1, 1),
            (90, 1, 0), (180, 0.05, 0)])})


def flows(v: Turn, nu: float) -> dict[str, Flow]:
    """By title."""
    c = Channels(v, nu)

    def flow(option: Entries, **more: Any) -> Flow:
        return c.flow(options={"source": option}, **more)

    mean = {"fields": ["U"], "Ubar": v(1)}
    disc = {**_IN_ZONE, "fields": ["U"], "diskDir": v(1), "Cp": 0.4,
            "Ct": 0.55, "diskArea": 0.4, "upstreamPoint": v(0.52, 0.02, 0.02)}
    return {
        "meanVelocityForce.zone": c.periodic(
            {"source": of("meanVelocityForce", **_IN_ZONE, **mean)},
            cell_zones=_SLAB),
        "patchMeanVelocityForce": c.periodic({"source": of(
            "patchMeanVelocityForce", **_ALL, **mean, patch="left")}),
        "explicitPorositySource": flow(_porosity(
            v, (2 / nu,) * 3, (4, 4, 4), 0), cell_zones=_CORE),
        "explicitPorositySource.oblique": flow(_porosity(
            v, (1 / nu, 300 / nu, 300 / nu), _ORIGIN, 30), cell_zones=_SLAB),
        "vectorFixedValueConstraint": flow(of(
            "vectorFixedValueConstraint", **_IN_ZONE,
            fieldValues={"U": v(0.5, 0.1)}), cell_zones=_CORE),
        "vectorSemiImplicitSource": flow(of(
            "vectorSemiImplicitSource", **_IN_ZONE, volumeMode="specific",
            injectionRateSuSp={"U": (v(10, 3), -20)}), cell_zones=_CORE),
        "limitVelocity": flow(of("limitVelocity", **_ALL, max=1.1)),
        "velocityDampingConstraint": flow(of(
            "velocityDampingConstraint", **_ALL, UMax=0.9)),
        "actuationDiskSource": flow(of("actuationDiskSource", **disc),
                                    cell_zones=_CORE),
        "radialActuationDiskSource": flow(of(
            "radialActuationDiskSource", **disc, coeffs=(1, 0.5, 0.1)),
            cell_zones=_DISC, mesh=DUCT),
        "rotorDisk": flow(_rotor(v), cell_zones=_DISC, mesh=DUCT),
        "directionalPressureGradientExplicitSource": flow(of(
            "directionalPressureGradientExplicitSource", **_IN_ZONE,
            fields=["U"], flowDir=v(1, 0.3), faceZone="upstream",
            model="constant", pressureDrop=0, relaxationFactor=0.1),
            cell_zones=_LAYER, face_zones={"upstream": 1}, ranks=1, start=1),
        "buoyancyForce": flow(of("buoyancyForce", fields=["U"]), files={
            "constant/g": {"dimensions": "[0 1 -2 0 0 0 0]",
                           "value": v(0.5, -0.1)}}),
        "tabulatedAccelerationSource": flow(of(
            "tabulatedAccelerationSource",
            timeDataFileName='"<constant>/motion"'), texts={
                "constant/motion": format_value([
                    (time, (v(0.3 - time / 50, 0.1), (0, 0, 0.1), _ORIGIN))
                    for time in (0, 10, 20, 30)])}),
        "acousticDampingSource": flow(of(
            "acousticDampingSource", **_ALL, frequency=0.5, URef="UCalm",
            origin=_ORIGIN, radius1=1.5, radius2=2.5), fields={"UCalm": v(1)},
            functions={"calm": of("readFields", fields=["UCalm"],
                                  libs=['"libfieldFunctionObjects.so"'])}),
    }

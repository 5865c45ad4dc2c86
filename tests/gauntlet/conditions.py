# SPDX-License-Identifier: GPL-3.0-or-later
"""A flow for each type of condition on U and on p, in which it acts."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

import structured
from channels import DUCT, Channels, uniform
from description import Entries, Flow
from description import condition as of
from foamcase.dictionary import format_value
from turning import Turn

_ORIGIN = (0, 0, 0)
_REST = uniform(_ORIGIN)


def _wave(level: Any, scale: Any) -> Entries:
    return of("sine", frequency=0.4, amplitude=1, level=level, scale=scale)


def _samples(v: Turn, patch: str, x: float, name: str,
             values: dict[float, Any]) -> dict[str, str]:
    """Files of boundaryData; a value is a function of y."""
    places = [(y, z) for y in np.linspace(-0.6, 0.6, 7) for z in (-0.7, 0.6)]
    folder = f"constant/boundaryData/{patch}"
    return {f"{folder}/points": format_value([v(x, *at) for at in places]),
            **{f"{folder}/{time}/{name}":
               format_value([value(y) for y, _ in places])
               for time, value in values.items()}}


def _mapped(mode: str, offset: Any, patch: str = "none") -> Entries:
    return of("mappedPatch", sampleMode=mode, sampleRegion="region0",
              samplePatch=patch, offsetMode="uniform", offset=offset)


def _inlets(c: Channels, v: Turn) -> dict[str, Flow]:
    swirl = {"origin": _ORIGIN, "axis": v(1)}
    across = "(pos() & vector({}, {}, {}))".format(*v(0, 1))
    along = "vector({}, {}, {})".format(*v(1))
    growth = "table ((0 0.8) (30 2))"
    return {
        "fixedValue": c.flow(
            {"inlet": of("fixedValue", value=uniform(v(1, 0.2))),
             "bottom": "noSlip", "frontAndBack": "empty"},
            {"outlet": of("fixedValue", value="uniform 100"),
             "bottom": "zeroGradient", "frontAndBack": "empty"}),
        "scaledFixedValue": c.flow(
            {"inlet": of("scaledFixedValue", scale=growth,
                         refValue=of("fixedValue", value=uniform(v(1))))},
            {"outlet": of("scaledFixedValue", scale=growth,
                          refValue=of("fixedValue", value="uniform 1"))}),
        "surfaceNormalFixedValue": c.inlet(of(
            "surfaceNormalFixedValue", refValue="uniform -1",
            ramp=of("halfCosineRamp", start=0, duration=1))),
        "uniformNormalFixedValue": c.inlet(of(
            "uniformNormalFixedValue", uniformValue=_wave(-1, 0.3))),
        "flowRateInletVelocity": c.inlet(of(
            "flowRateInletVelocity", volumetricFlowRate=_wave(1, 0.3))),
        "flowRateInletVelocity.extrapolateProfile": c.inlet(of(
            "flowRateInletVelocity", volumetricFlowRate=1,
            extrapolateProfile=True), start=1),
        "fixedProfile": c.flow(
            {"inlet": of("fixedProfile", direction=v(0, 1), origin=0,
                         profile="table " + format_value(
                             [(-0.5, v(0.2)), (0, v(1.4)), (0.5, v(0.8))]))},
            {"outlet": of("fixedProfile", direction=v(0, 1), origin=0,
                          profile="polynomial ((0.1 1))")}),
        "atmBoundaryLayerInletVelocity": c.inlet(of(
            "atmBoundaryLayerInletVelocity", flowDir=v(1), zDir=v(0, 1),
            Uref=1, Zref=0.5, z0="uniform 0.01", zGround="uniform -0.5"),
            start=1),
        "exprFixedValue": c.flow(
            {"inlet": of("exprFixedValue", valueExpr=(
                f'"{along}*(1.5 - 6*sqr({across}))*(1 + 0.2*sin(time()))"'))},
            {"outlet": of("exprFixedValue",
                          valueExpr=f'"0.1*{across}*sin(time())"')}),
        "timeVaryingMappedFixedValue": c.flow(
            {"inlet": of("timeVaryingMappedFixedValue")},
            {"outlet": of("timeVaryingMappedFixedValue")},
            texts={**_samples(v, "inlet", 0, "U", {
                0: lambda y: v(1 + y), 30: lambda y: v(1 - 2 * y)}),
                **_samples(v, "outlet", 3, "p", {
                    0: lambda y: 0.1 * y, 30: lambda y: 3 - 0.1 * y})}),
        "cylindricalInletVelocity": c.inlet(of(
            "cylindricalInletVelocity", **swirl, axialVelocity=1,
            radialVelocity=0.1, rpm=12), mesh=DUCT),
        "swirlInletVelocity": c.inlet(of(
            "swirlInletVelocity", **swirl, axialVelocity=1, radialVelocity=0,
            tangentialVelocity=0.5), mesh=DUCT),
        "swirlFlowRateInletVelocity": c.inlet(of(
            "swirlFlowRateInletVelocity", **swirl, flowRate=1, rpm=12),
            mesh=DUCT),
        "pressurePIDControlInletVelocity": c.inlet(of(
            "pressurePIDControlInletVelocity", upstream="wide",
            downstream="narrow", deltaP=0.8 + c.drop, P=0.1, I=0.02, D=0),
            mesh=partial(structured.nozzle), start=1, rate=22, most_courant=1,
            face_zones={"wide": 0.5, "narrow": 2.5}),
    }


def _noisy(c: Channels, v: Turn) -> dict[str, Flow]:
    noise: dict[str, Any] = {"fixed_step": True, "ranks": 1, "start": 1}
    stress = uniform((0.006, 0, 0, 0.003, 0, 0.001))
    return {
        "turbulentInlet": c.inlet(of(
            "turbulentInlet", referenceField=uniform(v(1)),
            fluctuationScale=(0.02, 0.02, 0)), **noise),
        "p.turbulentInlet": c.outlet("zeroGradient", of(
            "turbulentInlet", referenceField="uniform 1",
            fluctuationScale=0.01), **noise),
        "turbulentDFSEMInlet": c.inlet(of(
            "turbulentDFSEMInlet", delta=0.5, R=stress, L="uniform 0.3",
            U=uniform(v(1))), mesh=DUCT, **noise),
        "turbulentDigitalFilterInlet": c.inlet(of(
            "turbulentDigitalFilterInlet", variant="digitalFilter",
            planeDivisions=(6, 6), L=(0.3,) * 9, R=stress,
            UMean=uniform(v(1)), patchNormalSpeed=1), mesh=DUCT, **noise),
    }


def _recycled(c: Channels, v: Turn) -> dict[str, Flow]:
    cells = {"inlet": _mapped("nearestCell", v(1.52))}
    outlet = {"inlet": _mapped("nearestPatchFace", v(3), "outlet")}
    inlet = {"outlet": _mapped("nearestPatchFace", v(-3), "inlet")}
    upstream = {"outlet": _mapped("nearestCell", v(-0.52))}
    mean: Entries = {"setAverage": True, "average": v(1),
                     "interpolationScheme": "cell"}
    level = {**mean, "average": 1}
    flows = {kind: c.inlet(of(kind, **mean), patches=patches, start=1)
             for kind, patches in (
                 ("mapped", cells), ("mappedFixedInternalValue", outlet),
                 ("mappedFixedPushedInternalValue", outlet))}
    return {
        **flows,
        "mappedField": c.inlet(
            {**cells["inlet"], **mean, "type": "mappedField"}, start=1),
        "mappedFlowRate": c.inlet(of("mappedFlowRate", nbrPhi="phi"),
                                  patches=outlet, start=1),
        "mappedVelocityFlux": c.inlet("mappedVelocityFlux", patches=outlet,
                                      start=1),
        # Its mean is weighted by flux, so at the inlet it would run away.
        "outletMappedUniformInlet": c.flow({"top": of(
            "outletMappedUniformInlet", outletPatch="outlet")}),
        "p.mapped": c.outlet("zeroGradient", of("mapped", **level),
                             patches=upstream),
        "p.mappedField": c.outlet("zeroGradient", {
            **upstream["outlet"], **level, "type": "mappedField"}),
        **{f"p.{kind}": c.outlet("zeroGradient", of(kind, **level),
                                 patches=inlet)
           for kind in ("mappedFixedInternalValue",
                        "mappedFixedPushedInternalValue")},
        "p.outletMappedUniformInlet": c.flow(
            {"top": "pressureInletOutletVelocity"},
            {"top": of("outletMappedUniformInlet", outletPatch="outlet"),
             "outlet": of("uniformFixedValue", uniformValue=_wave(0, 0.2))},
            patches={"top": of("patch")}),
    }


def _outlets(c: Channels, v: Turn) -> dict[str, Flow]:
    return {
        "inletOutlet": c.reversing(of("inletOutlet", inletValue=_REST)),
        "uniformInletOutlet": c.reversing(of(
            "uniformInletOutlet", uniformInletValue=_wave(v(-0.3), v(0.1)))),
        "pressureInletOutletVelocity": c.reversing(
            of("pressureInletOutletVelocity"),
            of("totalPressure", p0="uniform 0")),
        "fixedNormalInletOutletVelocity": c.flow(
            {"inlet": "pressureInletVelocity", "outlet": of(
                "fixedNormalInletOutletVelocity", fixTangentialInflow=True,
                normalVelocity=of("uniformFixedValue",
                                  uniformValue=_wave(v(1), v(0.3))))},
            {"inlet": 0, "outlet": "fixedFluxPressure"}),
        "advective": c.outlet(of("advective")),
        "advective.lInf": c.outlet(of("advective", lInf=2, fieldInf=v(1))),
        "fixedGradient": c.flow(
            {"outlet": of("fixedGradient", gradient=uniform(v(0, 0.5)))},
            {"top": of("fixedGradient", gradient="uniform 0.1")}),
        "uniformFixedGradient": c.flow(
            {"outlet": of("uniformFixedGradient",
                          uniformGradient=_wave(_ORIGIN, v(0, 0.5)))},
            {"top": of("uniformFixedGradient",
                       uniformGradient=_wave(0, 0.1))}),
        "fixedInternalValue": c.outlet(of("fixedInternalValue")),
        "fixedMean": c.drawn(of("fixedMean", meanValue=v(1)), start=1),
        "fixedMeanOutletInlet": c.drawn(of(
            "fixedMeanOutletInlet", meanValue=v(1)), start=1, most_courant=1),
        "flowRateOutletVelocity": c.drawn(of(
            "flowRateOutletVelocity", volumetricFlowRate=_wave(1, 0.3))),
        "matchedFlowRateOutletVelocity": c.outlet(of(
            "matchedFlowRateOutletVelocity", inletPatch="inlet"),
            "zeroGradient", most_courant=1),
        "fluxCorrectedVelocity": c.outlet("fluxCorrectedVelocity"),
        "freestream": c.flow(
            dict.fromkeys(("inlet", "outlet", "top"), of(
                "freestream", freestreamValue=uniform(v(1, 0.1)))),
            {"outlet": 0, "inlet": of("freestream",
                                      freestreamValue="uniform 0.1")},
            patches={"top": of("patch")}, start=1),
        "freestreamVelocity": c.flow(
            dict.fromkeys(("inlet", "outlet", "top"), of(
                "freestreamVelocity", freestreamValue=uniform(v(1, 0.1)))),
            dict.fromkeys(("inlet", "outlet", "top"), of(
                "freestreamPressure", freestreamValue="uniform 0")),
            patches={"top": of("patch")}, start=1),
        "p.advective": c.outlet("zeroGradient", of(
            "advective", lInf=0.1, fieldInf=0), start=1),
        "p.fixedMean": c.outlet("zeroGradient", of("fixedMean", meanValue=0)),
        "p.fixedMeanOutletInlet": c.outlet(
            "zeroGradient", of("fixedMeanOutletInlet", meanValue=0), start=1),
        "p.fixedInternalValue": c.flow(
            {"inlet": v(1)}, {"outlet": "fixedInternalValue"}, start=1),
        "p.mixed": c.outlet("zeroGradient", of(
            "mixed", refValue="uniform 0", refGradient="uniform 0",
            valueFraction="uniform 0.3")),
        "p.uniformDensityHydrostaticPressure": c.outlet(
            "zeroGradient", of("uniformDensityHydrostaticPressure", rho=1,
                               pRefValue=0, pRefPoint=v(3)),
            files={"constant/g": {"dimensions": "[0 1 -2 0 0 0 0]",
                                  "value": v(0, -0.2)}}),
        # p rises by 8 for each unit of flux, as at the end of an artery.
        "p.resistance": c.flow(
            {"inlet": "zeroGradient"},
            {"inlet": 8 + c.drop, "outlet": of(
                "fanPressure", direction="out", p0="uniform 0",
                file='"<constant>/curve"', outOfBounds="clamp")},
            texts={"constant/curve": "((0 0) (10 -80))"}),
    }


def _pushed(c: Channels, v: Turn) -> dict[str, Flow]:
    total = c.drop + 0.5
    slanted = {"inletDirection": uniform(v(1, 0.3))}
    gas = {"gamma": 1.4, "R": 1, "supplyTotalTemperature": 100,
           "plenumTemperature": 100, "plenumDensity": 1, "rho": 1}
    return {
        **{kind: c.pushed(kind) for kind in (
            "zeroGradient", "pressureInletVelocity",
            "pressureInletUniformVelocity",
            "pressureNormalInletOutletVelocity",
            "pressureInletOutletParSlipVelocity")},
        **{kind: c.pushed(of(kind, **slanted),
                          of("totalPressure", p0=uniform(total)),
                          most_courant=2)
           for kind in ("pressureDirectedInletVelocity",
                        "pressureDirectedInletOutletVelocity")},
        "outletInlet": c.flow(
            {"inlet": of("outletInlet", outletValue=_REST)},
            {"inlet": c.drop,
             "outlet": of("outletInlet", outletValue="uniform 0")}, start=0.7),
        "rotatingPressureInletOutletVelocity": c.pushed(
            of("rotatingPressureInletOutletVelocity", omega=v(1)),
            of("rotatingTotalPressure", omega=v(1), p0=uniform(total)),
            mesh=DUCT),
        "p.inletOutlet": c.pushed("zeroGradient", of(
            "inletOutlet", inletValue=uniform(c.drop))),
        "p.uniformInletOutlet": c.pushed("zeroGradient", of(
            "uniformInletOutlet", uniformInletValue=_wave(c.drop, 0.3))),
        "p.totalPressure": c.pushed("pressureInletOutletVelocity", of(
            "totalPressure", p0=uniform(total)), start=0),
        "p.uniformTotalPressure": c.pushed("pressureInletOutletVelocity", of(
            "uniformTotalPressure", p0=_wave(total, 0.4))),
        "p.fanPressure": c.pushed("pressureInletOutletVelocity", of(
            "fanPressure", direction="in", p0="uniform 0",
            file='"<constant>/curve"', outOfBounds="clamp"), texts={
                "constant/curve": f"((0 {2 * total}) (2 0))"}),
        "p.plenumPressure": c.flow({"inlet": "pressureInletVelocity"}, {
            "inlet": of("plenumPressure", **gas, supplyMassFlowRate=1,
                        plenumVolume=50, inletAreaRatio=1,
                        inletDischargeCoefficient=0.9, value="uniform 100"),
            "outlet": 100 - total}, start=0.7, level=100, most_courant=1),
        "p.syringePressure": c.flow({"inlet": "pressureInletVelocity"}, {
            "inlet": of("syringePressure", Ap=1, Sp=1, VsI=40, tas=0, tae=0.5,
                        tds=30, tde=31, psI=100, psi=0.01, ams=0),
            "outlet": 100}, level=100, most_courant=2),
    }


def _walls(c: Channels, v: Turn) -> dict[str, Flow]:
    normal = np.outer(v(0, 1), v(0, 1))[np.triu_indices(3)]
    weight = {"force": of("vectorSemiImplicitSource", selectionMode="all",
                          volumeMode="specific",
                          injectionRateSuSp={"U": (v(0.2, -0.2), 0)})}
    return {
        **{kind: c.flow({"top": kind}, {"top": kind},
                        patches={"top": of(patch)})
           for kind, patch in (("slip", "patch"), ("symmetry", "symmetry"),
                               ("symmetryPlane", "symmetryPlane"))},
        "wedge.sides": c.flow({"front": "wedge"}, {"front": "wedge"}, rate=36,
                              mesh=partial(structured.wedge)),
        "partialSlip": c.flow(
            {"top": of("partialSlip", valueFraction="uniform 0.2")},
            {"top": of("partialSlip", valueFraction="uniform 0.001")}),
        "fixedNormalSlip": c.flow({"top": of(
            "fixedNormalSlip", fixedValue=uniform(v(0, -0.1)))}),
        "fixedShearStress": c.flow({"top": of(
            "fixedShearStress", tau=v(-0.01))}),
        "translatingWallVelocity": c.flow({
            "top": of("translatingWallVelocity", U=v(1)),
            "bottom": of("movingWallVelocity", value=_REST)}),
        "rotatingWallVelocity": c.flow({"walls": of(
            "rotatingWallVelocity", origin=_ORIGIN, axis=v(1), omega=2)},
            mesh=partial(structured.sector), rate=16, most_steps=80),
        "mixed": c.flow({
            "top": of("directionMixed", refValue=_REST,
                      refGradient=uniform(v(1)),
                      valueFraction=uniform(normal)),
            "outlet": of("mixed", refValue=uniform(v(1)), refGradient=_REST,
                         valueFraction="uniform 0.3")}),
        "exprMixed": c.outlet(
            of("exprMixed", valueExpr='"vector(0, 0, 0)"',
               fractionExpr='"0.05*(1 + sin(time()))"'),
            of("exprMixed", valueExpr='"0.1*sin(time())"',
               fractionExpr='"0.5"')),
        **{f"p.{kind}": c.flow(p=dict.fromkeys(("inlet", "top", "bottom"),
                                               kind), options=weight)
           for kind in ("fixedFluxPressure", "fixedFluxExtrapolatedPressure")},
    }


def _couplings(c: Channels, v: Turn) -> dict[str, Flow]:
    def pushed(flow: Flow) -> Flow:
        return replace(flow, driven=None, start=0.7,
                       U={**flow.U, "inlet": "pressureInletVelocity"},
                       p={**flow.p, "inlet": 0})

    def baffle(kind: str, **entries: Any) -> Flow:
        return c.flow({"baffle": of(
            kind, cyclicPatch="fore", openingTime=2, maxOpenFractionDelta=0.1,
            value=_REST, **entries)}, ranks=1, rate=28,
            mesh=partial(structured.baffled_channel))

    push = {"force": of("vectorSemiImplicitSource", selectionMode="all",
                        volumeMode="specific",
                        injectionRateSuSp={"U": (v(c.drop / 3), 0)})}
    ends = dict.fromkeys(("left", "right"), "cyclic")
    fan = of("fan", jumpTable=f"polynomial (({2 * c.drop} 0) ({-c.drop} 1))",
             jump="uniform 0")
    return {
        "processorCyclic": c.periodic(push, U=ends, p=ends, start=1, ranks=2),
        "cyclicSlip": c.split("cyclicSlip"),
        "nonuniformTransformCyclic": replace(
            c.split("nonuniformTransformCyclic"), multigrid=False),
        "cyclicAMI": c.split("cyclicAMI", across=13),
        "cyclicACMI": replace(
            c.split("cyclicACMI", shift=0.25, walled=True), rate=20, patches={
                name: {"nonOverlapPatch": name + "Wall"}
                for name in ("fore", "aft")}),
        "fixedJump": c.split(
            "cyclic", of("fixedJump", jump=uniform(v(0, 0.2))),
            of("fixedJump", jump="uniform 0.5")),
        "uniformJump": c.split(
            "cyclic", of("uniformJump", jumpTable=_wave(_ORIGIN, v(0, 0.2))),
            of("uniformJump", jumpTable=_wave(0.5, 0.3))),
        "p.fixedJumpAMI": pushed(c.split("cyclicAMI", across=13, p=of(
            "fixedJumpAMI", jump=uniform(c.drop)))),
        "p.uniformJumpAMI": pushed(c.split("cyclicAMI", across=13, p=of(
            "uniformJumpAMI", jumpTable=_wave(c.drop, 0.3)))),
        "p.fan": pushed(c.split("cyclic", p=fan)),
        "p.porousBafflePressure": c.split("cyclic", p=of(
            "porousBafflePressure", D=200, I=8, length=0.1, jump="uniform 0")),
        "swirlFanVelocity": replace(c.split("cyclic", of(
            "swirlFanVelocity", origin=v(1.2), rpm=30, rEff=0.4, jump=_REST),
            of("fixedJump", jump="uniform 0.5"), deep=True), rate=16,
            most_steps=60, ranks=1),
        "activeBaffleVelocity": baffle(
            "activeBaffleVelocity", orientation=1, openFraction=0.1),
        "activePressureForceBaffleVelocity": baffle(
            "activePressureForceBaffleVelocity", openFraction=0.01,
            minThresholdValue=0.05, forceBased=False, opening=True),
    }


def flows(turn: Turn, nu: float) -> dict[str, Flow]:
    """By title, which begins with "p." if p's condition alone is the point."""
    channels = Channels(turn, nu)
    return {title: flow for group in (_inlets, _noisy, _recycled, _outlets,
                                      _pushed, _walls, _couplings)
            for title, flow in group(channels, turn).items()}

# SPDX-License-Identifier: GPL-3.0-or-later
"""A flow for each condition and source that v1912 does not have."""

from channels import Channels, uniform
from description import Flow
from description import condition as of
from turning import Turn

# All of them are in this release.
RELEASE = 2412

_ZONE = {"selectionMode": "cellZone", "cellZone": "zone"}
_SLAB = {"zone": (1, 1.6, 9)}


def _scalars(name: str, dimensions: str, value: float) -> dict[str, str]:
    """The file of a uniform field."""
    return {f"0/{name}": f"""
        FoamFile {{ version 2.0; format ascii; class volScalarField;
                    object {name}; }}
        dimensions {dimensions}; internalField uniform {value};
        boundaryField {{ #includeEtc "caseDicts/setConstraintTypes"
                         ".*" {{ type zeroGradient; }} }}"""}


def flows(v: Turn, nu: float) -> dict[str, Flow]:
    """By title."""
    c = Channels(v, nu)
    sampled = {"sampleMode": "nearestPatchFace", "sampleRegion": "region0",
               "samplePatch": "top", "offsetMode": "uniform",
               "offset": v(0, 1)}
    lid = of("fixedValue", value=uniform(v(2)))
    mixed = {"refValue": uniform(v(1)), "refGradient": uniform(v(0)),
             "valueFraction": "uniform 1", "interpolationScheme": "cell"}
    waves = of("acousticWaveTransmissive", advectiveSpeed=1)
    return {
        "uniformMixed": c.flow(
            {"bottom": of("uniformMixed", uniformValue=v(0.3),
                          uniformGradient=v(0), uniformValueFraction=0.5)},
            {"outlet": of("uniformMixed", uniformValue=1, uniformGradient=0,
                          uniformValueFraction=0.8)}),
        "acousticWaveTransmissive": c.outlet(waves),
        "mappedMixed": c.periodic(
            {}, U={"top": lid, "bottom": of("mappedMixed", **mixed)},
            patches={"bottom": of("mappedPatch", **sampled)}),
        "mappedMixedField": c.periodic(
            {}, U={"top": lid,
                   "bottom": of("mappedMixedField", **mixed, **sampled)}),
        # A uniform p at an outlet would contradict this force.
        "atmCoriolisUSource": c.periodic({
            "turn": of("atmCoriolisUSource", selectionMode="all",
                       Omega=(0, 0, 1)),
            "push": of("vectorSemiImplicitSource", selectionMode="all",
                       volumeMode="specific",
                       injectionRateSuSp={"U": (v(0.3), 0)})}),
        "atmPlantCanopyUSource": c.flow(
            options={"source": of("atmPlantCanopyUSource", **_ZONE, Cd="Cd",
                                  LAD="LAD")},
            cell_zones={"zone": (1, 1.6, 0.2)},
            texts={**_scalars("Cd", "[0 0 0 0 0 0 0]", 1),
                   **_scalars("LAD", "[0 -1 0 0 0 0 0]", 20)}),
        "fanMomentumSource": c.pushed(
            "pressureInletVelocity", 0, cell_zones=_SLAB,
            face_zones={"upstream": 1}, options={"source": of(
                "fanMomentumSource", **_ZONE, faceZone="upstream",
                flowDir=v(1), thickness=0.6, rho=1,
                fanCurve="table ((-9 5.5) (0 1) (9 -3.5))")}),
    }

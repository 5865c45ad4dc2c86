# SPDX-License-Identifier: GPL-3.0-or-later
"""The types in pimpleFoam's tables that the gauntlet lacks, and why."""

_CODED = "coded: OpenFOAM compiles no code for root, as whom CI runs"
_BASE = "a base class or a placeholder, which cannot be solved for"
_GAS = "compressible: needs a density or a thermophysical model"
_PHASES = "multiphase: needs a phase fraction or a free surface"
_HEAT = "for heat, radiation or combustion"
_MODEL = "for a field of a turbulence model"
_FILM = "for a film or a shell on a wall"
_OVERSET = "needs an overset mesh, which is refused"
_FRAME = "pimpleFoam, the reference, has no single rotating frame"

# By table, then by reason: patterns as for fnmatch.
LEFT_OUT = {
    "U": {
        _CODED: ["coded*"],
        _BASE: ["calculated", "extrapolatedCalculated", "sliced"],
        _FRAME: ["SRF*"],
        _GAS: ["supersonicFreestream", "waveTransmissive"],
        _PHASES: ["interstitialInletVelocity", "outletPhaseMeanVelocity",
                  "variableHeightFlowRateInletVelocity", "permeableAlpha*",
                  "semiPermeableBaffle*"],
        _FILM: ["*Shell"],
        _OVERSET: ["overset"],
        _MODEL: ["kqRWallFunction"],
        "pimpleFoam stops with 'Not implemented' for vectors": [
            "fixedJumpAMI", "uniformJumpAMI"],
    },
    "p": {
        _CODED: ["coded*"],
        _BASE: ["calculated", "extrapolatedCalculated", "sliced",
                "directionMixed"],
        _GAS: ["fixedPressureCompressibleDensity", "outletMachNumberPressure",
               "prgh*", "waveTransmissive"],
        _PHASES: ["interfaceCompression", "phaseHydrostaticPressure",
                  "variableHeightFlowRate", "waveSurfacePressure",
                  "alphaFixedPressure", "*ContactAngle"],
        "for species or charges": ["*Sorption", "semiPermeableBaffle*",
                                   "electrostaticDeposition"],
        "made for a transported field, and tried on U": [
            "acousticWaveTransmissive", "mappedMixed*",
            "turbulentDigitalFilterInlet"],
        _FILM: ["*Shell"],
        _OVERSET: ["overset"],
        _HEAT: ["*Radiation*", "*Temperature*", "*Energy", "*Enthalpy",
                "*Heat*", "compressible::*", "energyJump*",
                "totalFlowRateAdvectiveDiffusive"],
        _MODEL: ["*WallFunction", "atmBoundaryLayerInlet*",
                 "turbulentIntensity*", "turbulentMixingLength*"],
    },
    "fvOptions": {
        _CODED: ["*CodedSource"],
        "for scalars or tensors, and pimpleFoam gives p no options": [
            "scalar*", "sphericalTensor*", "symmTensor*", "tensor*"],
        _HEAT: ["*Heat*", "*Temperature*", "buoyancyEnergy", "radiation",
                "solidificationMeltingSource", "viscousDissipation",
                "heatExchangerSource", "atmPlantCanopyTSource"],
        _MODEL: ["*TurbSource", "atmNutSource", "limitTurbulenceViscosity"],
        "needs a condition that is a source of species": ["patchCellsSource"],
        _PHASES: ["multiphaseStabilizedTurbulence",
                  "vectorPhaseLimitStabilization"],
        "needs a second region": ["interRegionExplicitPorositySource",
                                  "vectorMapFieldConstraint"],
    },
}

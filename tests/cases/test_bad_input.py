# SPDX-License-Identifier: GPL-3.0-or-later
"""Bad input is refused cleanly, and good input is read in any of its forms."""

import os

import motions
import pytest
import stability
from small_flows import (
    CONTROL, SCHEMES, SOLUTION, TRANSPORT, adjusted, assert_refused, cavity,
    distance)

DDT = "ddtSchemes/default"


@pytest.fixture
def case(tmp_path):
    return cavity(tmp_path / "a", cells=4, end=0.03)


def refused(case, *words):
    assert_refused(case.run("ielmFoam", check=False, timeout=60), *words)
    assert case.times == [0]


ORDER = ["order", "SIELM", "2 to 9"]
PARAMETER = ["parameter", "SIELM 4", "auto"]
CHOICES = ["Euler", "backward", "GBDF", "SIELM"]


@pytest.mark.parametrize("scheme, words", [
    ("GBDF 6", ["2 to 5", "SIELM", "9"]),
    ("SIELM 10", ORDER), ("SIELM 1", [*ORDER, "Euler"]),
    ("SIELM", ORDER), ("SIELM 2.5", ORDER), ("SIELM four", ORDER),
    ("GBDF 3 -1", ["parameter", "GBDF 3", "5.5"]),
    ("SIELM 4 0.1", [*PARAMETER, "8.3"]),
    ("SIELM 4 big", PARAMETER), ("SIELM 4 nan", PARAMETER),
    ("SIELM 4 9 9", ["remove"]),
    ("steadyState", ["steadyState", *CHOICES]),
    ("localEuler", ["localEuler", *CHOICES]),
    ("sielm 4", ["sielm", *CHOICES]),
    # v1912's own reader stops first, and so lists no schemes.
    ("3", ["ddtSchemes"] + CHOICES * (os.environ["FOAM_API"] != "1912")),
    ("IELM (1 1) (1) (1)", ["sum"]),
])
def test_scheme(case, scheme, words):
    case.set(SCHEMES, DDT, scheme)
    refused(case, SCHEMES, *words)


@pytest.mark.parametrize("file, entry, value, words", [
    (TRANSPORT, "nu", 0, ["positive"]),
    (TRANSPORT, "nu", -1, ["positive"]),
    (TRANSPORT, "nu", "nan", []),
    (TRANSPORT, "nu", 1e100, ["1e+20"]),
    (TRANSPORT, "nu", 1e300, ["1e+20"]),
    (SOLUTION, "PISO/pRefValue", 1e30, ["1e+20"]),
    (TRANSPORT, "nu", None, []),
    (TRANSPORT, "nu", "[1 -1 -1 0 0 0 0] 1", ["dimensions"]),
    (TRANSPORT, "phases", "(water air)", ["remove"]),
    (SOLUTION, "IELM/divergenceDampng", 1, ["divergenceDamping"]),
    (SOLUTION, "IELM/divergenceDamping", -1, ["number"]),
    (SOLUTION, "IELM/divergenceDamping", "strong", ["number"]),
    (SOLUTION, "IELM/convection", "upwind", ["implicit"]),
    (SOLUTION, "IELM/convection", "explicit flux carried", []),
    (SOLUTION, "IELM/flux", 1, ["projected"]),
    (SOLUTION, "IELM/start", "warm", ["cold"]),
    (SOLUTION, "IELM/stabilityCheck", "maybe", ["off"]),
    (SOLUTION, "IELM/fallBack", "maybe", ["off"]),
    (SOLUTION, "IELM/tolerance", 0, ["number"]),
    (SOLUTION, "IELM/tolerance", {"U": 1}, ["number"]),
    (SOLUTION, "ielm", {"flux": "carried"}, ["IELM {"]),
    (SOLUTION, "PISO/IELM", {"flux": "carried"}, ["top level"]),
    (SOLUTION, "PISO/nNonOrthogonalCorrectors", -1, ["number"]),
    (SOLUTION, "PISO/nNonOrthogonalCorrectors", 1.5, ["whole"]),
    (SOLUTION, "PISO/pRefCell", None, []),
    (SOLUTION, "PISO/pRefCell", 99, []),
    (CONTROL, "deltaT", 0, ["positive"]),
    (CONTROL, "deltaT", -0.01, ["positive"]),
    ("0/U", "internalField", "uniform (1e200 0 0)", ["finite"]),
    ("0/p", "dimensions", "[1 -1 -2 0 0 0 0]", ["density"]),
])
def test_entry(case, file, entry, value, words):
    case.set(file, entry, value)
    refused(case, file, entry.split("/")[-1], *words)


@pytest.mark.parametrize("key, value", [
    ("maxCo", 0), ("maxDeltaT", 0), ("maxCo", 1e300)])
def test_step_limit(case, key, value):
    case.update(CONTROL, {**adjusted(0.5), key: value})
    refused(case, "controlDict", key, "positive", "from", "to")


@pytest.mark.parametrize("omega", [1e15, 1e300])
def test_absurd_rotation(case, omega):
    case.write_zones({motions.ZONE: case.mesh.centres[:, 0] < 2})
    case.write(*motions.mrf(omega).popitem())
    refused(case, "MRFProperties", "omega", "rad/s")


def test_absurd_coefficient_of_a_viscosity(case):
    case.update(TRANSPORT, {"transportModel": "powerLaw", "powerLawCoeffs": {
        "k": 1e100, "n": 0.5, "nuMin": 0, "nuMax": 1e100}})
    refused(case, TRANSPORT, "1e+20")


@pytest.mark.parametrize("mark", [
    b"\xc2\xa0", b"\xa0",
    *(letter.encode() for letter in "\u200b\u2009\ufeff")])
@pytest.mark.parametrize("file, word, after", [
    (SOLUTION, b"IELM", True), (SOLUTION, b"IELM", False),
    (CONTROL, b"writePrecision", False), ("0/U", b"value", True)])
def test_invisible_character_beside_a_word(case, file, word, after, mark):
    case.set(SOLUTION, "IELM/divergenceDamping", 12.5)
    path = case.path / file
    before, _, rest = path.read_bytes().partition(word)
    path.write_bytes(before + (word + mark if after else mark + word) + rest)
    number = before.count(b"\n") + 1
    refused(case, file, f"line {number}", "Type")


@pytest.mark.parametrize("file, entry, value", [
    ("0/U", "internalField", "uniform (nan 0 0)"),
    ("0/U", "boundaryField/top/value", "uniform (inf 0 0)"),
    ("0/p", "internalField", "uniform nan"),
])
def test_fields_that_are_not_finite(case, file, entry, value):
    case.set(file, entry, value)
    refused(case, file)


@pytest.mark.parametrize("inflow", [
    (0, -1, 0),
    {"type": "uniformFixedValue",
     "uniformValue": "table ((0 (1 0 0)) (0.01 (1 0 0)) (0.02 (1 -1 0)))"},
])
def test_net_inflow_into_a_closed_domain(tmp_path, inflow):
    refused(cavity(tmp_path, cells=4, U_boundary={"top": inflow}), "outlet")


@pytest.mark.parametrize("name, entries", {
    "dynamicMeshDict": {"dynamicFvMesh": "dynamicOversetFvMesh"},
    "thermophysicalProperties": {"thermoType": {}},
    "fvModels": {"source": {}},
    "momentumTransport": {"simulationType": "RAS"},
}.items())
def test_other_physics(case, name, entries):
    (case.path / "constant/turbulenceProperties").unlink()
    case.write(f"constant/{name}", entries)
    refused(case, name)


ENCODINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, unmarked": lambda text: text.encode("utf-16-be"),
    "bare CR": lambda text: f"// A note\n{text}".replace("\n", "\r").encode()}


@pytest.mark.parametrize("cause", ENCODINGS)
@pytest.mark.parametrize("file", [
    CONTROL, SOLUTION, TRANSPORT, "0/U", "constant/fvOptions"])
def test_unreadable_encoding(case, file, cause):
    case.write("constant/fvOptions", {})
    path = case.path / file
    path.write_bytes(ENCODINGS[cause](path.read_text()))
    cure = "LF" if cause == "bare CR" else "UTF-8"
    refused(case, file, cause.split(",")[0], cure)


def test_unreadable_encoding_of_an_unused_file_gets_a_warning(case):
    (case.path / "system/notes").write_text("Notes", "utf-8-sig")
    assert case.run("ielmFoam").warnings("system/notes", "byte-order")


def bare_cr_without_line_comments(case):
    path = case.path / SOLUTION
    text = "/* https://a.example\n */ " + path.read_text() + "// The end\n"
    path.write_bytes(text.replace("\n", "\r").encode())


def windows_line_ends(case):
    for folder in "0", "constant", "system":
        for path in (case.path / folder).rglob("*"):
            if path.is_file():
                path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))


def physical_properties(case):
    (case.path / TRANSPORT).unlink()
    case.write("constant/physicalProperties", {
        "viscosityModel": "constant", "nu": "[0 2 -1 0 0 0 0] 0.01"})


def idle_physics(case):
    case.write("constant/dynamicMeshDict", {"dynamicFvMesh": "staticFvMesh"})
    case.write("constant/MRFProperties", {"rotor": {"active": False}})


def invisible_characters_in_comments(case):
    with (case.path / SOLUTION).open("a", encoding="utf-8") as file:
        file.write('// a\xa0b\n/* \u200b */ note "\xa0"; d\xe9j\xe0 1;\n')


def crank_nicolson(case):
    case.set(SCHEMES, DDT, "CrankNicolson 0.9")


def no_default_scheme(case):
    case.set(SCHEMES, "ddtSchemes", {"default": "none", "ddt(U)": "backward"})


@pytest.mark.parametrize("change", [
    windows_line_ends, physical_properties, idle_physics, crank_nicolson,
    no_default_scheme, bare_cr_without_line_comments,
    invisible_characters_in_comments])
def test_other_forms_of_the_same_case(case, tmp_path, change):
    case.set(SOLUTION, "IELM", {"flux": "projected", "divergenceDamping": 3})
    other = case.copy(tmp_path / "b")
    change(other)
    case.run("ielmFoam")
    other.run("ielmFoam")
    assert distance(other, case) == 0


def test_cached_gradient_changes_nothing(tmp_path):
    """The stability check works on a field that bears the name of U."""
    cases = [
        cavity(tmp_path / name, distortion=0.05, nu=1, end=0.02,
               solution=solution)
        for name, solution in (("a", {}), ("b", {"cache": {"grad(U)": ""}}))]
    for case in cases:
        assert stability.pressure_radius(case.run("ielmFoam")) > 0
    assert distance(*cases) < 1e-12


@pytest.mark.parametrize("file", [CONTROL, SCHEMES])
def test_own_dictionary_in_another_file_gets_a_warning(case, file):
    case.set(file, "IELM", {"tolerance": 1e-4})
    log = case.run("ielmFoam")
    assert log.warnings("IELM", file, SOLUTION), log


def test_pimple_beside_piso_gets_a_notice(case):
    case.set(SOLUTION, "PIMPLE", {"nNonOrthogonalCorrectors": 3})
    assert case.run("ielmFoam").lines("PISO", "PIMPLE")
    case.clean()
    case.set(SOLUTION, "PIMPLE", None)
    assert not case.run("ielmFoam").lines("PISO", "PIMPLE")

# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line of ielmScheme."""

import math
import shlex
import subprocess

import numpy as np
import pytest


@pytest.fixture(autouse=True)
def outside_any_case(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(command):
    return subprocess.run(
        shlex.split(command), capture_output=True, text=True, timeout=60
    )


def output(command):
    result = run(command)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def entries(arguments):
    lines = output(f"ielmScheme {arguments}").splitlines()
    lines = [line for line in lines if not line.startswith("//")]
    assert all(line.endswith(";") for line in lines)
    return dict(line[:-1].split(None, 1) for line in lines)


def numbers(text):
    return np.array(text.strip().strip("()").split(), dtype=float)


def looked_up(arguments, key, folder):
    (folder / "printed").write_text(output(f"ielmScheme {arguments}"))
    reader = f"env PWD={shlex.quote(str(folder))} foamDictionary -value"
    return output(f"{reader} -precision 12 -entry {key} printed")


def test_weights_and_indicators_of_sielm_3(tmp_path):
    found = entries("SIELM 3 2")
    assert 6 * numbers(found["a"]) == pytest.approx([35, -43, 14], rel=1e-14)
    assert list(numbers(found["b"])) == [4, -4, 1]
    assert list(numbers(found["c"])) == [8, -11, 4]

    # At zeta = -1, a, b and c are 46/3, 9 and 23.
    expected = dict(
        order=3,
        sigmaF=1,
        sigmaE=1.5,
        lambdaI=27 / 46,
        intensity=9 / 23,
        rootRadius=math.sqrt(0.4),
        leastParameter=0.5,
    )
    for key, value in expected.items():
        assert float(found[key]) == pytest.approx(value, abs=1e-9), key
    assert float(found["threshold"]) == pytest.approx(5.56667, abs=5e-6)
    assert (found["schur"], found["certified"]) == ("true", "false")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "arguments, scheme, certified",
    [
        ("Euler", "Euler", "true"),
        ("backward", "GBDF 2 1", "false"),
        ("CrankNicolson 0.9", "GBDF 2 1", "false"),
        ("GBDF 5", "GBDF 5 20", "true"),
        ("'SIELM 9 auto'", "SIELM 9 21.6", "true"),
    ],
)
def test_names_and_defaults(arguments, scheme, certified):
    found = entries(arguments)
    assert (found["scheme"], found["certified"]) == (scheme, certified)


def test_own_weights():
    found = entries('IELM "(2)" "(1 1)" "(3 -1)"')
    assert (found["order"], found["certified"]) == ("2", "false")
    assert float(found["implicitErrorConstant"]) == pytest.approx(-1 / 12)
    assert float(found["explicitErrorConstant"]) == pytest.approx(5 / 12)
    assert "threshold" not in found


def test_printed_weights_read_back():
    first = entries("SIELM 4 8.3")
    again = entries("IELM '{a}' '{b}' '{c}'".format(**first))
    assert again["order"] == "4"
    assert float(again["intensity"]) == pytest.approx(
        float(first["intensity"]), abs=1e-9
    )


def test_kernels_are_columns_of_toeplitz_matrices():
    count = 40
    found = entries(f"GBDF 3 2 -kernels {count}")
    a, b, c = (
        sum(w * np.eye(count, k=-j) for j, w in enumerate(numbers(found[key])))
        for key in "abc"
    )
    for key, matrix in dict(docKernels=np.eye(count), bHat=b, cHat=c).items():
        column = np.linalg.solve(a, matrix)[:, 0]
        assert numbers(found[key]) == pytest.approx(column, abs=1e-13)


def test_explicit_limits_are_where_numpy_finds_growth():
    found = entries("GBDF 4 2")
    a, c = numbers(found["a"]), numbers(found["c"])
    growths = dict(explicitLimit=1e-3, strictExplicitLimit=1e-6)
    for key, growth in growths.items():
        rho = np.polysub(np.polymul(a, [1, -1]), 1j * float(found[key]) * c)
        assert max(abs(np.roots(rho))) - 1 == pytest.approx(growth, rel=1e-3)


def test_foamDictionary_reads_the_output(tmp_path):
    value = looked_up("SIELM 2 3 -kernels 3000", "intensity", tmp_path)
    assert float(value) == pytest.approx(5 / 7, abs=1e-9)


def test_tables(tmp_path):
    assert output("ielmScheme -tables").count(");") == 4 + 8
    row = numbers(looked_up("-tables", "GBDF.k2", tmp_path))
    assert row == pytest.approx(
        [3, 1, 7 / 6, 5 / 6, 5 / 7, 1.5 + math.sqrt(2), 0.5], abs=1e-9
    )


def test_help():
    text = output("ielmScheme -help")
    assert all(word in text for word in ("-kernels", "-tables", "SIELM k"))


@pytest.mark.parametrize(
    "arguments, cure",
    [
        ("", "Euler, backward"),
        ("steadyState", "Euler, backward"),
        ("GBDF 6", "2 to 5"),
        ("GBDF 3 -1", "0.7071"),
        ("GBDF 3 1e999", "0.7071"),
        ("SIELM 9 1", "1.4537"),
        ("SIELM 4 8.3 2", "remove"),
        ("IELM '(1)' '(1)' '(1'", "three lists"),
        ("IELM '(1)' '(1)' '(2)'", "same sum"),
        ("Euler -kernels 0", "whole number"),
        ("Euler -kernels -2", "whole number"),
        ("Euler -kernels 2.5", "whole number"),
        ("-tables -kernels 3", "name"),
    ],
)
def test_bad_input_is_refused(arguments, cure):
    result = run(f"ielmScheme {arguments}")
    assert (result.returncode, result.stdout) == (1, "")
    assert "FOAM FATAL" in result.stderr and cure in result.stderr
    assert "printStack" not in result.stderr

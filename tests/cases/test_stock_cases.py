# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's own tutorials, with nothing changed but their length."""

import pytest

import comparisons
import survey
import tutorial_cases
from small_flows import CONTROL

QUICK = ("pisoFoam/RAS/cavity", "pisoFoam/laminar/porousBlockage",
         "nonNewtonianIcoFoam/offsetCylinder", "pimpleFoam/RAS/TJunction")


@pytest.mark.parametrize("name", [
    "cavity/cavity", "cavity/cavityGrade", "cavity/cavityClipped", "elbow"])
def test_stock_case_agrees_with_icofoam(tmp_path, name):
    ours = tutorial_cases.copy(f"icoFoam/{name}", tmp_path / "ours")
    tutorial_cases.make_mesh(ours)
    start = ours.get(CONTROL, "startTime")
    if not (ours.path / start).exists():
        # The tutorial maps its first fields there; these start from rest.
        (ours.path / "0").rename(ours.path / start)
    stock = ours.copy(tmp_path / "stock")
    ours.run("ielmFoam")
    stock.run("icoFoam")
    assert ours.times == stock.times
    U = stock.field("U")
    assert ours.norm(ours.field("U") - U) < 0.05 * ours.norm(U)


@pytest.mark.parametrize("name", [
    pytest.param(name, marks=() if name in QUICK else pytest.mark.long)
    for name in comparisons.CASES])
def test_case_agrees_with_its_stock_solver(tmp_path, name):
    found = comparisons.differences(name, tmp_path, long=False)
    for field, most in comparisons.CASES[name].limits.items():
        assert found[field] < most, found


@pytest.mark.parametrize("name, verdict, remark", [
    ("icoFoam/elbow", "runs", ""),
    ("pimpleFoam/laminar/planarPoiseuille", "runs", "Maxwell"),
    ("pimpleFoam/RAS/propeller", "refused", "moving mesh"),
    ("SRFPimpleFoam/rotor2D", "refused", "SRFProperties"),
    ("shallowWaterFoam/squareBump", "refused", "gravitationalProperties")])
def test_survey_tells_running_from_refusal(tmp_path, name, verdict, remark):
    assert name in survey.names()
    found = survey.verdict(name, tmp_path)
    assert found[0] == verdict and remark in found[1]


@pytest.mark.long
@pytest.mark.parametrize("name", survey.names())
def test_no_tutorial_fails(tmp_path, name):
    verdict, remark = survey.verdict(name, tmp_path)
    assert verdict != "FAILS", remark

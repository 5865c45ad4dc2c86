# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's own tutorials, with nothing changed but their length."""

import pytest

import comparisons
import survey
import tutorial_cases
from comparisons import Comparison
from foamcase import Case
from small_flows import error, known_miss

QUICK = ("pisoFoam/RAS/cavity", "pisoFoam/laminar/porousBlockage",
         "nonNewtonianIcoFoam/offsetCylinder", "pimpleFoam/RAS/TJunction")


def differences(name, comparison, folder, end):
    found = comparisons.differences(name, comparison, folder, end)
    assert Case(folder / "ielm").times == Case(folder / "stock").times
    return found


def assert_agrees(name, comparison, folder):
    found = differences(name, comparison, folder, comparison.short)
    assert not comparisons.misses(comparison, found), found


@pytest.mark.parametrize("name", ["cavity", "cavityGrade", "cavityClipped"])
def test_cavity_agrees_with_icofoam(tmp_path, name):
    assert_agrees(f"icoFoam/cavity/{name}", Comparison("U p", {"U": 0.05}),
                  tmp_path)


def test_elbow_agrees_with_icofoam(tmp_path):
    """It has only the one mesh, so it is held to the gauntlet's 5%."""
    ours = tutorial_cases.copy("icoFoam/elbow", tmp_path / "ours")
    tutorial_cases.make_mesh(ours)
    stock = ours.copy(tmp_path / "stock")
    ours.run("ielmFoam")
    stock.run("icoFoam")
    assert ours.times == stock.times
    assert error(ours, stock.field("U")) < 0.05


@pytest.mark.parametrize("name", [
    pytest.param(name, marks=() if name in QUICK else pytest.mark.long)
    for name in comparisons.CASES])
def test_case_agrees_with_its_stock_solver(tmp_path, name):
    comparison = comparisons.CASES[name]
    if name == "pisoFoam/LES/pitzDaily":
        # So early, pisoFoam's k at the edge is ruled by the error of its step
        assert_agrees(name, comparison._replace(
            fields="k", cell_size=1, parts=4, step_too_long=True),
            tmp_path / "k")
        comparison = comparison._replace(fields="U nut s")
    assert_agrees(name, comparison, tmp_path)


@pytest.mark.long
@pytest.mark.parametrize("name, bound, cause", [
    ("pisoFoam/LES/pitzDaily", None, ""),
    ("pimpleFoam/RAS/pitzDaily", None, ""),
    ("pimpleFoam/RAS/TJunction", 2.8, "U and s, at a Courant number of 5")])
def test_case_agrees_at_length(tmp_path, name, bound, cause):
    """The figure is the difference from the stock solver, over its error."""
    comparison = comparisons.CASES[name]
    found = differences(name, comparison, tmp_path, comparison.long)
    if bound:
        known_miss(max(comparisons.shares(comparison, found).values()),
                   target=1, bound=bound, cause=cause)
    assert not comparisons.misses(comparison, found), found


@pytest.mark.parametrize("name, verdict, remark", [
    ("icoFoam/elbow", "runs", ""),
    ("pimpleFoam/laminar/planarPoiseuille", "runs", "Maxwell"),
    ("pimpleFoam/laminar/sloshing2D", "refused", "free surfaces"),
    ("overPimpleDyMFoam/simpleRotor", "refused", "overset"),
    ("shallowWaterFoam/squareBump", "refused", "gravitationalProperties")])
def test_survey_tells_running_from_refusal(tmp_path, name, verdict, remark):
    assert name in survey.names()
    found = survey.verdict(name, tmp_path)
    assert found[0] == verdict and remark in found[1]


def is_large(name):
    return survey.in_scope(name) and (
        name.startswith("pimpleFoam/LES/") or "wingMotion" in name
        or any((source / "system/snappyHexMeshDict").exists()
               for source in tutorial_cases.folders(name)))


@pytest.mark.parametrize("name", [
    pytest.param(name, marks=pytest.mark.long if is_large(name) else ())
    for name in survey.names() if name not in survey.NOT_TRIED])
def test_tutorial_runs_unless_it_is_out_of_scope(tmp_path, name):
    verdict, remark = survey.verdict(name, tmp_path)
    assert verdict == ("runs" if survey.in_scope(name) else "refused"), remark


@pytest.mark.parametrize("name, scope", [
    ("icoFoam/cavity/cavity", False), ("shallowWaterFoam/squareBump", True)])
def test_survey_fails_on_the_wrong_verdict(tmp_path, monkeypatch, name, scope):
    monkeypatch.setattr(survey, "in_scope", lambda _: scope)
    assert survey.verdict(name, tmp_path)[0] == "FAILS"

# SPDX-License-Identifier: GPL-3.0-or-later
"""A CSV file is read whole, or refused by its row."""

import pytest
from foamcase import dictionary
from small_flows import assert_refused, cavity

ROWS = ["time,x,y,z", "0,0.5,0,0", "0.05,0.75,0,0", "0.1,1.25,0,0",
        "0.3,1.75,0,0"]
TABLE = {"type": "csvFile", "nHeaderLine": 1, "refColumn": 0,
         "componentColumns": (1, 2, 3), "separator": '","',
         "mergeSeparators": False, "file": '"<constant>/lid.csv"'}
LID = {"type": "uniformFixedValue", "uniformValue": TABLE}


def driven(path, rows, line_end="\n", **setup):
    case = cavity(path, cells=4, dt=0.05, end=0.2,
                  **{"U_boundary": {"top": LID}, **setup})
    dictionary.save(case.path / "constant/lid.csv", line_end.join(rows))
    return case


def with_row(row):
    return [*ROWS[:3], row, *ROWS[3:]]


@pytest.mark.parametrize("row", [
    "", " ", "\r", "# second cycle", "0.07;1;0;0", ",,,", "0.07,1",
    "0.07,1 m/s,0,0", "0.07,NaN,0,0", '"0.07","1","0","0"'])
def test_bad_row_is_named(tmp_path, row):
    log = driven(tmp_path, with_row(row)).run("ielmFoam", check=False)
    assert_refused(log, "constant/lid.csv", "Row 4", "Remove")


@pytest.mark.parametrize("rows, line_end", [
    (ROWS, "\n"), ([*ROWS, ""], "\r\n"), ([*ROWS, "", "", ""], "\n"),
    ([*ROWS, "", "Measured on day 2, by laser"], "\n"),
    ([row.replace(",", ", ") for row in ROWS], "\n")])
def test_harmless_forms_are_read_whole(tmp_path, rows, line_end):
    case = driven(tmp_path, rows, line_end)
    case.run("ielmFoam")
    assert case.field("U", patch="top")[:, 0] == pytest.approx(1.5)


@pytest.mark.parametrize("ranks", [1, 2])
def test_table_in_an_included_file_is_checked(tmp_path, ranks):
    case = driven(tmp_path, with_row(""), U_boundary={"top": {
        "type": "uniformFixedValue", "#include": '"<constant>/lid"\n//'}})
    dictionary.save(case.path / "constant/lid",
                    dictionary.format_entries({"uniformValue": TABLE}))
    log = case.run("ielmFoam", check=False, ranks=ranks, timeout=60)
    assert log.code == 1 and "lid.csv" in log and "Row 4" in log, log


@pytest.mark.parametrize("active", [True, False])
def test_table_of_a_frame_is_checked_if_it_is_used(tmp_path, active):
    case = driven(tmp_path, with_row(""), U_boundary={"top": (1, 0, 0)},
                  files={"constant/MRFProperties": {"rotor": {
                      "active": active, "cellZone": "zone",
                      "origin": (0, 0, 0), "axis": (0, 0, 1),
                      "omega": {**TABLE, "componentColumns": [1]}}}})
    case.write_zones({"zone": case.mesh.centres[:, 0] < 2})
    log = case.run("ielmFoam", check=False)
    assert (log.code, "Row 4" in log) == (active, active), log


def test_file_without_rows_is_named(tmp_path):
    log = driven(tmp_path, ROWS, "\r").run("ielmFoam", check=False)
    assert_refused(log, "constant/lid.csv", "line ends")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Results as ParaView's OpenFOAM reader sees them."""

import json
import shutil
import subprocess

import numpy as np
import pytest
from matplotlib.image import imread

import dfg
from foamcase.case import TUTORIALS, Case

pytestmark = pytest.mark.skipif(
    not shutil.which("pvpython"), reason="ParaView (pvpython) is absent")

END = 0.1
KINDS = ["Reconstructed Case", "Decomposed Case"]
READER = """
import json, sys
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

marker, output, *kinds = sys.argv[1:]
seen = {}
for kind in kinds:
    reader = simple.OpenFOAMReader(FileName=marker, CaseType=kind)
    reader.UpdatePipelineInformation()
    time = max(list(reader.TimestepValues))
    reader.UpdatePipeline(time)
    cells = reader.GetClientSideObject().GetOutput().GetBlock(0).GetCellData()
    seen[kind] = {name: vtk_to_numpy(cells.GetArray(name)).tolist()
                  for name in ("U", "p")}
    seen[kind].update(time=time, arrays=list(reader.CellArrays.Available))
with open(output, "w") as file:
    json.dump(seen, file)
"""


def pvpython(*arguments, prefix=()):
    done = subprocess.run([*prefix, "pvpython", *map(str, arguments)],
                          capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def case(tmp_path_factory):
    """The start of the cylinder tutorial, on two ranks."""
    case = dfg.make(tmp_path_factory.mktemp("paraview") / "wake", refine=0.25)
    dfg.stop_at(case, END)
    case.set("system/controlDict", "writeInterval", END / 5)
    case.run("ielmFoam", ranks=2)
    return case


@pytest.fixture(scope="module")
def seen(case):
    script, output = case.path / "read.py", case.path / "seen.json"
    script.write_text(READER)
    messages = pvpython(script, case.path / "wake.foam", output, *KINDS)
    assert "ERR|" not in messages and "WARN|" not in messages, messages
    return json.loads(output.read_text())


@pytest.mark.parametrize("kind", KINDS)
def test_reader_gives_the_written_values(case, seen, kind):
    assert seen[kind]["time"] == pytest.approx(END)
    for name in ("U", "p"):
        written = case.field(name)
        if kind == "Decomposed Case":
            written = np.concatenate([
                Case(case.path / f"processor{rank}").field(name)
                for rank in range(2)])
        assert np.abs(written).max() > 1
        # The reader holds single precision.
        np.testing.assert_allclose(seen[kind][name], written, rtol=1e-6)


def test_read_velocity_carries_the_inflow(case, seen):
    """The mean of u is the inlet's mean, 1, times channel over fluid area."""
    u = np.array(seen["Reconstructed Case"]["U"])[:, 0]
    assert case.mesh.volumes @ u == pytest.approx(2.2 * 0.41 * 0.01, rel=0.01)


@pytest.mark.parametrize("kind", KINDS)
def test_history_stays_out_of_the_list_of_arrays(case, seen, kind):
    for root in (case.path, case.path / "processor0"):
        assert any((root / f"{END}").glob("ielm_*_0"))
    assert sorted(seen[kind]["arrays"]) == ["U", "p"]


@pytest.mark.skipif(not shutil.which("xvfb-run"),
                    reason="xvfb-run is not installed")
def test_picture_shows_the_two_shear_layers(case, tmp_path):
    picture = tmp_path / "wake.png"
    said = pvpython(TUTORIALS / "cylinder/render.py", case.path / "wake.foam",
                    picture, prefix=("xvfb-run", "-a", "-s", "-noreset"))
    assert f"time {END}:" in said
    pixels = imread(picture)[::-1, :, :3]
    scale = pixels.shape[1] / 2.2
    above, inside, below = (pixels[round(y * scale), round(0.2 * scale)]
                            for y in (0.253, 0.2, 0.147))
    assert above[2] - above[0] > 0.3, "clockwise is blue"
    assert below[0] - below[2] > 0.3, "anticlockwise is red"
    assert inside.max() < 0.3, "the cylinder is dark"

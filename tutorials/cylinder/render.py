# SPDX-License-Identifier: GPL-3.0-or-later
"""Draw the vorticity of the cylinder's wake, at the last time, in ParaView.

Run it with pvpython. Without a display use xvfb-run -a -s -noreset pvpython:
ParaView connects twice, and an X server that resets between may refuse it.
"""

import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple

HERE = Path(__file__).resolve().parent
CHANNEL = [0, 0, 2.2, 0.41]
PIXELS_ACROSS = 1100
# The boundary layer's is ten times this, and would leave the wake pale.
STRONGEST_VORTICITY = 30


def vorticity(marker: Path) -> tuple[Any, float]:
    """The case with the point array "Vorticity", and its last time."""
    reader = simple.OpenFOAMReader(FileName=str(marker))
    # A lone time comes as a number, not as a list.
    last = float(np.max(reader.TimestepValues, initial=0))
    if last == 0:
        sys.exit(f"{marker.parent} holds no results: run the case first.")
    gradient = simple.Gradient(Input=reader, ScalarArray=["POINTS", "U"],
                               ComputeVorticity=True)
    return gradient, last


def render(source: Any, time: float, picture: Path, window: list[float],
           strongest: float) -> None:
    low, high = np.reshape(window, (2, 2))
    size = [round(PIXELS_ACROSS * side / (high - low)[0])
            for side in high - low]
    view = simple.CreateRenderView(
        ViewSize=size, OrientationAxesVisibility=False,
        UseColorPaletteForBackground=False, Background=[0.2, 0.2, 0.2])
    shown = simple.Show(source, view, Ambient=1, Diffuse=0)
    simple.ColorBy(shown, ("POINTS", "Vorticity", "Z"))
    simple.GetColorTransferFunction("Vorticity").RGBPoints = [
        -strongest, 0.02, 0.3, 0.6,
        0, 0.97, 0.97, 0.97,
        strongest, 0.7, 0.1, 0.1]

    # The first rendering resets the camera and the time.
    simple.Render(view)
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.GetAnimationScene().AnimationTime = time
    view.CameraParallelProjection = True
    view.CameraFocalPoint = [*(low + high) / 2, 0]
    view.CameraPosition = [*(low + high) / 2, 5]
    view.CameraParallelScale = (high - low)[1] / 2
    picture.parent.mkdir(parents=True, exist_ok=True)
    simple.SaveScreenshot(str(picture), view, ImageResolution=size)
    print(f"Figure of time {view.ViewTime:g}: {picture}")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("case", type=Path, nargs="?",
                        default=HERE / "cylinder.foam", help="a .foam file")
    parser.add_argument("picture", type=Path, nargs="?",
                        default=HERE / "results/wake.png")
    parser.add_argument("--window", type=float, nargs=4, default=CHANNEL,
                        help="the least x and y, and the greatest")
    parser.add_argument("--strongest", type=float, default=STRONGEST_VORTICITY,
                        help="the vorticity at the end of the colour scale")
    chosen = parser.parse_args()
    if not chosen.case.is_file():
        sys.exit(f"There is no file {chosen.case}: run the case first.")
    render(*vorticity(chosen.case.resolve()), chosen.picture, chosen.window,
           chosen.strongest)


if __name__ == "__main__":
    main()

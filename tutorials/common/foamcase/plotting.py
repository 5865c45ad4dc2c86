# SPDX-License-Identifier: GPL-3.0-or-later
"""One style for all figures. No display is needed."""

from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator

import matplotlib
from matplotlib.figure import Figure

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]
REFERENCE = {"color": "black", "linestyle": "none", "marker": "o",
             "markerfacecolor": "none", "zorder": 3}
LEVEL = {"color": "black", "linestyle": ":", "linewidth": 1}
_STYLE = {
    "axes.prop_cycle": matplotlib.cycler(color=COLOURS),
    "axes.grid": True, "grid.alpha": 0.25,
    "axes.spines.top": False, "axes.spines.right": False,
    "axes.titlesize": 10, "font.size": 9,
    "legend.frameon": False, "legend.fontsize": 8,
    "lines.linewidth": 1.4, "lines.markersize": 4.5,
}


@contextmanager
def figure(path: Path, rows: int = 1, columns: int = 1,
           size: tuple[float, float] = (4.2, 3.8)) -> Iterator[list[Any]]:
    """A flat list of axes, each `size` inches. Leaving saves the figure.

    Axes with labelled curves get a legend, below them so that it covers
    nothing. Unused axes are dropped.
    """
    with matplotlib.rc_context(_STYLE):
        canvas = Figure(figsize=(size[0] * columns, size[1] * rows),
                        constrained_layout=True)
        panels = list(canvas.subplots(rows, columns, squeeze=False).flat)
        yield panels
        for axes in panels:
            if not axes.has_data():
                axes.remove()
            elif axes.get_legend_handles_labels()[0]:
                axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0),
                            borderaxespad=4, ncol=2)
        path.parent.mkdir(parents=True, exist_ok=True)
        canvas.savefig(path, dpi=120)
    print(f"Figure: {path}")

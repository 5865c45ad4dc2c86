# SPDX-License-Identifier: GPL-3.0-or-later
"""From numbers to orders of accuracy, limits and printed tables."""

from typing import Any, Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats


def observed_orders(errors: ArrayLike, ratio: float = 2) -> Floats:
    """The order between each error and the next, `ratio` times finer."""
    return np.asarray(-np.diff(np.log(errors)) / np.log(ratio))


def richardson(coarse: float, fine: float, ratio: float = 2,
               order: float = 2) -> float:
    """The limit of two values whose error has the given order."""
    return float(fine + (fine - coarse) / (ratio ** order - 1))


def peak(x: Floats, y: Floats) -> tuple[float, float]:
    """Place and height of the maximum, from a parabola through 3 samples."""
    i = int(np.argmax(y))
    if i in (0, len(y) - 1):
        return float(x[i]), float(y[i])
    a, b, c = np.polyfit(x[i - 1:i + 2] - x[i], y[i - 1:i + 2], 2)
    return float(x[i] - b / (2 * a)), float(c - b * b / (4 * a))


def print_table(header: Sequence[str], rows: Iterable[Sequence[Any]],
                title: str = "", digits: int = 4) -> None:
    """Print a Markdown table. None leaves a cell blank."""
    def show(value: Any) -> str:
        if isinstance(value, float):
            return f"{value:#.{digits}g}"
        return "" if value is None else str(value)

    lines = [list(header), *([show(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    lines.insert(1, ["-" * width for width in widths])
    print(f"\n{title}\n" if title else "")
    for line in lines:
        cells = (cell.ljust(width) for cell, width in zip(line, widths))
        print("|", " | ".join(cells), "|", flush=True)

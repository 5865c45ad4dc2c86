# SPDX-License-Identifier: GPL-3.0-or-later
"""A tutorial with a shorter step, or with other cells."""

import re

import numpy as np

from foamcase import Case, dictionary
from foamcase.arrays import Floats, Labels

_CONTROL = "system/controlDict"
_BLOCKS = "system/blockMeshDict"
_COUNTS = re.compile(r"(\bhex\s*\([\d\s]+\)\s*)\(([\d\s]+)\)")


def divide_step(case: Case, parts: int) -> None:
    """Shorten the step, fixed or adjusted. The write times stay."""
    keys = {entry.key for entry in
            dictionary.entries(dictionary.read(case.path / _CONTROL), 0)}
    for key in keys & {"deltaT", "maxCo"}:
        case.set(_CONTROL, key, float(case.get(_CONTROL, key)) / parts)
    if case.get(_CONTROL, "writeControl") == "timeStep":
        case.set(_CONTROL, "writeInterval",
                 int(case.get(_CONTROL, "writeInterval")) * parts)


def scale_cells(case: Case, size: float) -> Labels:
    """Make the cells of a case that is not meshed yet half or twice as
    wide. A count of 1 is not raised, and an odd one is not lowered.

    Returns, for each cell of the finer mesh, its cell in the coarser one.
    """
    parents: list[Labels] = []

    def scaled(block: re.Match[str]) -> str:
        old = np.array(block[2].split(), int)
        new = np.where((old > 1) & (old % size == 0), old // size, old)
        coarse, fine = np.sort([old, new], 0).astype(int)[:, ::-1]
        first = parents[-1].max() + 1 if parents else 0
        cells = first + np.arange(coarse.prod()).reshape(coarse)
        for axis, ratio in enumerate(fine // coarse):
            cells = cells.repeat(ratio, axis)
        parents.append(cells.ravel())
        return block[1] + dictionary.format_value(tuple(map(int, new)))

    file = case.path / _BLOCKS
    dictionary.save(file, _COUNTS.sub(scaled, dictionary.read(file)))
    return np.concatenate(parents)


def coarsened(case: Case, values: Floats, parents: Labels) -> Floats:
    """The mean of a case's cell values over each cell of a coarser mesh."""
    volumes = case.mesh.volumes
    return np.transpose([
        np.bincount(parents, volumes * column) / np.bincount(parents, volumes)
        for column in values.reshape(len(parents), -1).T])

# SPDX-License-Identifier: GPL-3.0-or-later
"""What a run prints, and the tables that its function objects write."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from . import dictionary
from .arrays import Floats


@dataclass(repr=False)
class Log:
    """The exit code, output (both streams) and wall time of a program."""

    code: int
    text: str
    seconds: float
    # Processor time, from loading to exit, if nothing else ended meanwhile
    cpu: float = 0

    def __repr__(self) -> str:
        return f"exit {self.code}:\n" + "\n".join(self.text.split("\n")[-30:])

    def __contains__(self, words: str) -> bool:
        return words in self.text

    def numbers(self, pattern: str) -> Floats:
        """What the groups of a regular expression match, as numbers."""
        return np.array(re.findall(pattern, self.text, re.M), float)

    @property
    def times(self) -> Floats:
        """The time of each step."""
        return self.numbers(r"^Time = (\S+)")

    @property
    def courant(self) -> Floats:
        """Each largest Courant number that was printed."""
        return self.numbers(r"^Courant Number mean: \S+ max: (\S+)")

    @property
    def continuity(self) -> Floats:
        """Each sum of local continuity errors."""
        return self.numbers(r"sum local = (\S+),")

    @property
    def execution_times(self) -> Floats:
        """The processor time used up to the end of each step."""
        return self.numbers(r"^ExecutionTime = (\S+) s")

    def solves(self, name: str) -> Floats:
        """Initial residual, final residual and iterations, a row a solve."""
        return self.numbers(
            rf"Solving for {re.escape(name)}, Initial residual = (\S+), "
            r"Final residual = (\S+), No Iterations (\d+)").reshape(-1, 3)


def read_table(folder: Path, pattern: str) -> dict[str, Floats]:
    """Columns by name, from the files of one function object.

    A restarted run replaces the rows after its start. Where the header does
    not name every column (probes, vectors), they come as one array, "values".
    """
    starts = sorted(folder.iterdir(), key=lambda path: float(path.name))
    rows: list[Floats] = []
    names: list[str] = []
    for start in starts:
        files = list(start.glob(pattern))
        if len(files) != 1:
            raise ValueError(f"{len(files)} files match {start / pattern}")
        rows = [row for row in rows if row[0] <= float(start.name)]
        for line in files[0].read_text().splitlines():
            if line.startswith("#"):
                names = line[1:].split() or names
            elif line.strip():
                rows.append(dictionary.numbers(line))
    if not rows:
        raise ValueError(f"no rows under {folder}")
    data = np.array(rows)
    named = dict(zip(names, data.T)) if len(names) == data.shape[1] else {}
    return {**named, "Time": data[:, 0], "values": data[:, 1:]}

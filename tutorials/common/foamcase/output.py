# SPDX-License-Identifier: GPL-3.0-or-later
"""What a run prints, and the tables that its function objects write."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

import numpy as np

from . import dictionary
from .arrays import Floats


@dataclass(frozen=True)
class Summary:
    """The counts with which ielmFoam ends its log.

    Without a summary they are None, so that a run that stopped is not taken
    for one with no fallbacks.
    """

    # The number of steps at each order in time
    orders: dict[int, int] = field(default_factory=dict)
    fallbacks: Optional[int] = None
    steps: Optional[int] = None
    # Substeps, beyond the one that each step has
    parts: Optional[int] = None
    rejected: Optional[int] = None
    pressure_solves: Optional[int] = None
    # Passes beyond the first of each step or part
    repeats: Optional[int] = None
    # Steps of the case's own algorithm
    pimple: Optional[int] = None
    # Steps in which spatialOrder 4 gave way to 2
    lowered_in_space: Optional[int] = None
    # Fresh starts at jumps in the data, and for fields set from outside
    jumps: Optional[int] = None
    overwrites: Optional[int] = None

    @staticmethod
    def parse(log: str) -> "Summary":
        """The summary in the text of a log."""
        text = log.partition("\nSummary\n")[2]
        if not text:
            return Summary()

        def count(pattern: str, absent: Optional[int] = None) -> Optional[int]:
            found = re.search(rf"^ +{pattern}", text, re.M)
            return int(found[1]) if found else absent

        orders = "".join(re.findall(r"^ +order:(.*)", text, re.M))
        return Summary(
            orders={int(order): int(steps) for order, steps
                    in re.findall(r"(\d+) in (\d+)", orders)},
            fallbacks=count(r"fallbacks: (\d+)"),
            steps=count(r"steps: (\d+)"),
            parts=count(r"steps: .* (\d+) more"),
            rejected=count(r"steps: .* (\d+) rejected"),
            pressure_solves=count(r"pressure: .* (\d+) solve"),
            repeats=count(r"passes: (\d+)"),
            pimple=count(r"PIMPLE steps: (\d+)"),
            lowered_in_space=count(r"space: .* (\d+) step", 0),
            jumps=count(r"fresh starts: (\d+)", 0),
            overwrites=count(r"fresh starts: .*, (\d+)", 0))

    @property
    def computed(self) -> int:
        """All steps that were paid for: whole, parts and rejected ones."""
        if self.steps is None or self.parts is None or self.rejected is None:
            raise ValueError("the log has no count of steps")
        return self.steps + self.parts + self.rejected


@dataclass(frozen=True)
class History:
    """What became of the earlier steps that a run's schemes need."""

    # The time of each history that was read
    read: list[float]
    # Why each was dropped. A new run drops none, and jumps in the data are
    # counted in the summary.
    dropped: list[str]

    @staticmethod
    def parse(log: str) -> "History":
        """From the text of a log, of ielmFoam or of a stock solver."""
        read = re.findall(r"^History of .* at time (\S+): read$", log, re.M)
        return History([float(time) for time in read], re.findall(
            r"^History of .*: starting afresh, as (.*)", log, re.M))

    def resumed(self, time: Optional[float] = None) -> bool:
        """Whether one was read, at that time if given, and none dropped."""
        return bool(self.read and not self.dropped and (
            time is None or np.allclose(self.read, time, 1e-9, 0)))


def has_words(text: str, *words: str) -> bool:
    """Whether all these are in a text, as whole words."""
    return all(re.search(rf"(?<!\w){re.escape(word)}(?!\w)", text)
               for word in words)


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

    def lines(self, *words: str) -> list[str]:
        """The lines that have all these words."""
        return [line for line in self.text.splitlines()
                if has_words(line, *words)]

    def warnings(self, *words: str) -> list[str]:
        """The warnings that have all these words, whatever their source."""
        blocks = re.findall(r"--> FOAM \w*Warning.*\n((?:[ \t].*\n)*)",
                            self.text)
        texts = (re.sub(r" +From .*\n +in file .*\n", "", block)
                 for block in blocks)
        return [text for text in texts if has_words(text, *words)]

    @property
    def summary(self) -> Summary:
        """The counts at the end of a run of ielmFoam."""
        return Summary.parse(self.text)

    @property
    def history(self) -> History:
        """Whether the history was read, or the run started afresh."""
        return History.parse(self.text)

    @property
    def parameters(self) -> Floats:
        """Each parameter that a scheme's auto chose."""
        return self.numbers(r"^auto: \S+ \d (\S+),")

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

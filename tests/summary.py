# SPDX-License-Identifier: GPL-3.0-or-later
"""Add up the results that tests/Allrun left in a folder.

Each step has NAME.status with its exit code, and NAME.xml in JUnit's format
unless it crashed or was never built.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree


def outcome(test: ElementTree.Element) -> str:
    if test.find("failure") is not None or test.find("error") is not None:
        return "failed"
    if test.find("skipped[@type='pytest.xfail']") is not None:
        return "missed"
    if test.find("skipped") is not None or test.get("status") == "notrun":
        return "skipped"
    return "passed"


def results(status: Path) -> Iterator[tuple[str, str]]:
    """Yield the outcome and name of each test of one step."""
    code = int(status.read_text())
    try:
        report = ElementTree.parse(status.with_suffix(".xml"))
    except (OSError, ElementTree.ParseError):
        yield "failed", f"{status.stem}: no report, exit code {code}"
        return
    tests = list(report.iter("testcase"))
    for test in tests:
        yield outcome(test), f"{test.get('classname')}.{test.get('name')}"
    if code != 0 and "failed" not in map(outcome, tests):
        yield "failed", f"{status.stem}: exit code {code}"


def main(folder: Path) -> int:
    found = [r for s in sorted(folder.glob("*.status")) for r in results(s)]
    found = found or [("failed", "no test matches the filter")]
    for kind, name in found:
        if kind == "failed":
            print("FAILED", name)
    count = Counter(kind for kind, _ in found)
    if count["missed"] == 1:
        print("1 known miss, within its bound")
    elif count["missed"]:
        print(f"{count['missed']} known misses, each within its bound")
    skipped = f", {count['skipped']} skipped" if count["skipped"] else ""
    print(f"{count['passed']} passed, {count['failed']} failed{skipped}")
    return 1 if count["failed"] else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

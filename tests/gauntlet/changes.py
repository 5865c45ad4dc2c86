# SPDX-License-Identifier: GPL-3.0-or-later
"""The option by which a yardstick changes ielmFoam's cases alone."""

import argparse
import re
from typing import NamedTuple

EXAMPLE = "system/fvSolution:IELM/convection=none"


class Setting(NamedTuple):
    """An entry, as "a/b", to set in a file."""

    file: str
    entry: str
    value: str


FOURTH_ORDER = Setting("system/fvSolution", "IELM/spatialOrder", "4")


def _setting(text: str) -> Setting:
    parts = re.fullmatch(r"((?:0|constant|system)/\w+):([^=]+)=(.+)", text)
    if not parts:
        raise argparse.ArgumentTypeError(f"{text} is not like {EXAMPLE}")
    return Setting(*parts.groups())


def add_options(parser: argparse.ArgumentParser) -> None:
    """-order and -set."""
    parser.add_argument("-order", type=int, choices=(2, 4), default=2,
                        help="in space; 4 leaves out the meshes that move")
    parser.add_argument("-set", type=_setting, action="append", default=[],
                        metavar="FILE:ENTRY=VALUE",
                        help=f"for ielmFoam alone, as {EXAMPLE}")


def settings(options: argparse.Namespace) -> list[Setting]:
    """What those two ask for."""
    return [*[FOURTH_ORDER] * (options.order == 4), *options.set]

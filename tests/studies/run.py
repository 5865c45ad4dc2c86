# SPDX-License-Identifier: GPL-3.0-or-later
"""The long studies behind the manual's figures. Tables are printed."""

from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory

import convection
import own_loop
import space
import stability
import tolerance
import tutorial

STUDIES = {"sweep": stability.sweep, "boundary": stability.boundary,
           "convection": convection.run, "space": space.run,
           "accuracy": stability.accuracy, "tolerance": tolerance.run,
           "ownLoop": own_loop.run}


def main() -> None:
    """Run the studies that are named, or all."""
    parser = ArgumentParser("Allrun", description=__doc__)
    parser.add_argument("study", nargs="*", choices=[[], *STUDIES])
    for name in parser.parse_args().study or STUDIES:
        with TemporaryDirectory() as folder:
            STUDIES[name](Path(folder, "case"))


if __name__ == "__main__":
    tutorial.main(main)

# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's own tutorials, copied and made ready for a solver."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from foamcase import Case, RunError

ROOT = Path(os.environ["FOAM_TUTORIALS"], "incompressible")
_SOLVING = (r"^.*(decomposePar|getApplication|runParallel"
            r"|runApplication pimpleFoam).*")
# By their names in v1912
_RENAMED = {"pimpleFoam/LES/channel395": "pimpleFoam/LES/periodicPlaneChannel"}


def folders(name: str) -> list[Path]:
    """Where a tutorial's files are: for one with variants, the first's too."""
    path = ROOT / name
    if not path.exists():
        path = ROOT / _RENAMED.get(name, name)
    common = path / "setups.orig/common"
    if not common.is_dir():
        return [path]
    return [common, min(set(common.parent.iterdir()) - {common})]


def copy(name: str, folder: Path) -> Case:
    """A tutorial as it is shipped, with 0.orig only where it has no 0."""
    if folder.exists():
        shutil.rmtree(folder)
    for source in folders(name):
        shutil.copytree(source, folder, dirs_exist_ok=True)
    if (folder / "0.orig").is_dir() and not (folder / "0").is_dir():
        shutil.copytree(folder / "0.orig", folder / "0")
    return Case(folder)


def level(case: Case, name: str) -> Case:
    """Make a tutorial the same flow in all releases."""
    if name == "pisoFoam/RAS/cavity":
        # Later ones show off a blended scheme, and objects that overwrite U.
        case.set("system/fvSchemes", "divSchemes/div(phi,U)",
                 "Gauss limitedLinearV 1")
        control = case.path / "system/controlDict"
        control.write_text(re.sub(r'#include "FOs/.*', "",
                                  control.read_text()))
    return case


def shell(case: Case, script: str) -> None:
    """Run lines of shell in a case."""
    done = subprocess.run(
        ["bash", "-ec", script, "./Allrun"], cwd=case.path, text=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if done.returncode:
        raise RunError(f"no mesh in {case.path}: {done.stdout}")


def make_mesh(case: Case) -> None:
    """Do what the tutorial's Allrun does before it starts to solve."""
    script = case.path / "Allrun"
    if (case.path / "Allrun.pre").exists() and (case.path / "0.orig").is_dir():
        # It makes its patches before it puts the fields in place.
        shutil.rmtree(case.path / "0")
    if script.exists():
        shell(case, re.sub(_SOLVING, "exit 0", script.read_text(),
                           flags=re.M))
    else:
        case.run("blockMesh")


def stop_at(case: Case, end: float) -> None:
    """Shorten the run, and have its last step written."""
    file = "system/controlDict"
    interval = float(case.get(file, "writeInterval"))
    if case.get(file, "writeControl") == "timeStep":
        steps = round(end / float(case.get(file, "deltaT")))
        case.set(file, "writeInterval", steps)
    elif abs(end / interval - round(end / interval)) > 1e-6:
        case.set(file, "writeInterval", end)
    case.set(file, "endTime", end)

# SPDX-License-Identifier: GPL-3.0-or-later
"""Options, environment and fixtures shared by the tests of whole cases."""

import os
from pathlib import Path

import pytest

COMMON = Path(__file__).resolve().parents[1] / "tutorials" / "common"


def pytest_addoption(parser):
    parser.addoption(
        "--long", action="store_true", help="also run the tests marked long"
    )


def pytest_configure(config):
    if "IELM_LIBBIN" not in os.environ:
        raise pytest.UsageError("use tests/Allrun, or source etc/bashrc first")
    paths = [str(COMMON), os.environ.get("PYTHONPATH")]
    os.environ.update(
        PYTHONPATH=os.pathsep.join(filter(None, paths)),
        IELM_NO_BUILD="1",
        MPLBACKEND="Agg",
        # Tests run side by side, so none may claim a core or spin on it.
        OMP_NUM_THREADS="1",
        OPENBLAS_NUM_THREADS="1",
        OMPI_MCA_hwloc_base_binding_policy="none",
        OMPI_MCA_mpi_yield_when_idle="1",
    )


@pytest.fixture
def folder(tmp_path):
    """A place for a case, with room beside it for a copy."""
    return tmp_path / "case"


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--long"):
        long = [item for item in items if item.get_closest_marker("long")]
        config.hook.pytest_deselected(items=long)
        items[:] = [item for item in items if item not in long]

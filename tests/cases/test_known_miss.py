# SPDX-License-Identifier: GPL-3.0-or-later
"""A known miss fails if it gets worse, and if it is mended."""

import numpy as np
import pytest
from small_flows import known_miss


def verdict(figure, target, bound):
    """Whether it counts as a known miss, and its message."""
    with pytest.raises(pytest.fail.Exception) as raised:
        known_miss(figure, target=target, bound=bound, cause="a coarse mesh")
    return raised.type is pytest.xfail.Exception, str(raised.value)


both_ways = pytest.mark.parametrize(
    "sign", [1, -1], ids=["less is better", "more is better"])


@both_ways
@pytest.mark.parametrize("figure", [1.001, np.float32(1.5), 2])
def test_within_the_bound_it_gives_cause_and_figure(sign, figure):
    known, message = verdict(sign * figure, sign, sign * 2)
    assert known
    assert "a coarse mesh" in message and f"{sign * figure:g} " in message


@both_ways
@pytest.mark.parametrize("figure, words", [
    (2.001, "beyond"), (1, "no longer a miss"), (-3, "no longer a miss")])
def test_elsewhere_it_fails(sign, figure, words):
    known, message = verdict(sign * figure, sign, sign * 2)
    assert not known and words in message


@both_ways
@pytest.mark.parametrize("figure", [np.nan, np.inf, -np.inf, None, "1.5"])
def test_what_is_no_number_fails(sign, figure):
    known, message = verdict(figure, sign, sign * 2)
    assert not known and "no number" in message


@pytest.mark.parametrize("bound", [1, np.nan])
def test_bound_must_show_the_bad_side(bound):
    with pytest.raises(ValueError):
        verdict(1.5, 1, bound)

# SPDX-License-Identifier: GPL-3.0-or-later
"""The row of a trial, and the summary against the targets."""

from typing import Optional, Sequence

from judging import Outcome

TARGET = 0.9
HEADING = (f"{'verdict':<11}{'U':>7}{'p':>8}{'order':>6}{'fell':>5}"
           f"{'carried':>8}{'solves':>7}{'s':>6}  case")


def _figure(value: Optional[float], form: str, width: int) -> str:
    return ("?" if value is None else format(value, form)).rjust(width)


def row(outcome: Outcome) -> str:
    """One line, under HEADING."""
    verdict = "ok" if outcome.passed else "FAILS"
    if not outcome.referenced:
        verdict += ",noref"
    return "".join([
        f"{verdict:<11}", _figure(outcome.U, ".1%", 7),
        _figure(outcome.p, ".1%", 8), _figure(outcome.full_order, ".0%", 6),
        _figure(outcome.fallbacks, "d", 5), _figure(outcome.carried, ".0%", 8),
        _figure(outcome.solves, ".1f", 7), f"{outcome.seconds:6.1f}  ",
        outcome.trial.name,
        f"  ({'; '.join(outcome.remarks)})" * bool(outcome.remarks)])


def summary(outcomes: Sequence[Outcome]) -> str:
    """A run that did not report a figure counts against its target."""
    def line(what: str, good: list[bool], target: float) -> str:
        share = sum(good) / len(good) if good else 1
        return (f"{'met' if share >= target else 'MISSED':<7}{sum(good)} of "
                f"{len(good)} ({share:.0%}, target {target:.0%}) {what}")

    failed = sorted(one.trial.number for one in outcomes if not one.passed)
    return "\n".join([
        line("cases with a reference pass",
             [one.passed for one in outcomes if one.referenced], 1),
        line("cases with no reference finish, or stop and say why",
             [one.passed for one in outcomes if not one.referenced], 1),
        line("smooth laminar cases at Courant numbers up to 2 never fall back",
             [one.fallbacks == 0 for one in outcomes
              if one.trial.smooth and one.trial.courant <= 2], TARGET),
        line("cases carry their flux in every step",
             [one.carried == 1 for one in outcomes], TARGET),
        f"{len(outcomes) - len(failed)} passed, {len(failed)} failed"
        + f": {','.join(map(str, failed))}" * bool(failed)])

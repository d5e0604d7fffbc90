"""Criteria A, Q, C and V. What the figures cannot decide is undecided, never "no"."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

import attrs

from matching.market_making.evaluation.figures import ALARMS, Figures
from rules_engine.answer import Answer, weakest
from rules_engine.format.units import percent_text

Verdict = tuple[str, str]  # "yes", "no", "undecided" or "n/a", and why


def judge(
    letter: str, figures: Figures, answer: Answer, behind: Mapping[str, str]
) -> dict[str, Any]:
    """`behind` has the status of each rule that shaped the figures and is not stated."""
    if not answer.known:
        verdict, why = "undecided", f"{answer.rule} is unknown at the quarter's end"
    elif not answer.applies:
        verdict, why = "n/a", "the criterion does not apply"
    else:
        verdict, why = CRITERIA[letter][1](figures, answer.value)
    behind = behind if verdict in ("yes", "no") else {}
    return {
        "verdict": verdict,
        "reason": why,
        "rule": answer.rule,
        "threshold": answer.written,
        "status": weakest(answer, *(attrs.evolve(answer, status=s) for s in behind.values())),
        "citation": answer.citation,
        "rests_on": dict(behind),
    }


def quote_share(figures: Figures) -> Fraction | None:
    passive, total = map(figures.values.get, ("passive_value", "total_value"))
    return Fraction(passive) / Fraction(total) if total and passive is not None else None


def _missing(figures: Figures, *names: str) -> Verdict | None:
    lacks = [
        figures.short.get(n, n) for n in names if n in figures.short or n not in figures.values
    ]
    return ("undecided", "missing: " + "; ".join(dict.fromkeys(lacks))) if lacks else None


def _alarms(figures: Figures, limit: int) -> Verdict:
    """More sessions or checks could only add alarms, so a month at the limit settles it."""
    most = max(figures.values.get(name, 0) for name in ALARMS)
    if most >= limit:
        return "no", f"{most} alarms in a month is not below {limit}"
    return _missing(figures, *ALARMS) or ("yes", f"at most {most} alarms a month, below {limit}")


def _quotes(figures: Figures, least: Fraction) -> Verdict:
    if missing := _missing(figures, "passive_value", "total_value"):
        return missing
    if (share := quote_share(figures)) is None:
        return "undecided", "missing: any trade, so there is no ratio"
    verdict, word = ("yes", "above") if share > least else ("no", "not above")
    return verdict, f"{percent_text(share)} is {word} {percent_text(least)}"


def _transfer(figures: Figures, rule: Any) -> Verdict:
    """The evaluation that moves the share up is the first of those that it must hold for."""
    if missing := _missing(figures, "new_category"):
        return missing
    values, needed = figures.values, max(1, rule["held_for"])
    held = (values["new_category"], *values.get("later_categories", ()))[:needed]
    course = " to ".join((values.get("category") or "no category", *held))
    if not rule["to"].issuperset(held):
        return "no", f"it went from {course}"
    if len(held) < needed:
        return (
            "undecided",
            f"missing: later_categories; held at {len(held)} of {needed} evaluations",
        )
    return "yes", f"it went from {course}"


def _velocity(figures: Figures, least: Fraction) -> Verdict:
    if missing := _missing(figures, "velocity_change"):
        return missing
    points = figures.values["velocity_change"]
    verdict, word = ("yes", "at least") if Fraction(points) / 100 >= least else ("no", "below")
    return verdict, f"a change of {points:f} points is {word} {percent_text(least)}"


CRITERIA: dict[str, tuple[str, Callable[[Figures, Any], Verdict]]] = {
    "A": ("evaluation.alarm_limit", _alarms),
    "Q": ("evaluation.quote_share", _quotes),
    "C": ("evaluation.category_transfer", _transfer),
    "V": ("evaluation.velocity_gain", _velocity),
}

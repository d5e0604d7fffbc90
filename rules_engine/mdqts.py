"""The Minimum Disclosed Quantity of a Transferable Security, with its working."""

from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import ceil, floor
from typing import Any

import attrs

from rules_engine.answer import Answer, unless_proposed, weakest
from rules_engine.arguments import exact
from rules_engine.calendar import month_start, quarter_start
from rules_engine.errors import InputError
from rules_engine.format.units import decimal_text
from rules_engine.format.value_types import WEEKDAYS, Absent
from rules_engine.instrument import Instrument
from rules_engine.record import ONE_DAY, iso
from rules_engine.resolver import Rulebook

Lookup = Callable[[str], Answer]
Figure = Decimal | Fraction | int
SIZE_RULES = tuple(
    f"market_making.mdqts_{part}" for part in ("formula", "floor", "cap", "rounding", "new_listing")
)
_ROUNDING: dict[str, Callable[[Fraction], int]] = {
    "half_up": lambda raw: floor(raw + Fraction(1, 2)),
    "up": ceil,
    "down": floor,
}


@attrs.frozen
class Mdqts:
    """`mdqts` is a number, or `Absent.NONE` or `Absent.UNKNOWN`; `basis` says what set it.

    `status` is the weakest of the rules that decided it. Where a floor or cap binds, those are the
    formula and that bound; the rounding counts only where there is something to round.
    """

    mdqts: int | Absent
    status: str
    basis: str
    rules: tuple[Answer, ...]
    figures: Mapping[str, Fraction] = attrs.field(factory=dict, hash=False)
    raw: Fraction | None = None
    applies_from: date | None = None

    def to_json(self) -> dict[str, Any]:
        absent = {Absent.NONE: "none", Absent.UNKNOWN: None}
        return {
            "mdqts": absent[self.mdqts] if isinstance(self.mdqts, Absent) else self.mdqts,
            "status": self.status,
            "basis": self.basis,
            "figures": {name: decimal_text(value, 6) for name, value in self.figures.items()},
            "raw": None if self.raw is None else decimal_text(self.raw, 4),
            "applies_from": iso(self.applies_from),
            "rules": {answer.rule: answer.to_json() for answer in self.rules},
        }


def calculate_mdqts(
    rulebook: Rulebook,
    day: date,
    instrument: Instrument,
    *,
    adv: Figure | None = None,
    avg_close: Figure | None = None,
    nominal: Figure | None = None,
    new_listing: bool = False,
    agreed: int | None = None,
    published: date | None = None,
) -> Mdqts:
    """The MDQTS under the rules of `day`; given `published`, also the day it applies from."""

    def rule(name: str) -> Answer:
        return rulebook.rule(name, day, instrument)

    given = {"adv": adv, "avg_close": avg_close, "nominal": nominal}
    figures = {name: exact(name, value) for name, value in given.items() if value is not None}
    formula = rule("market_making.mdqts_formula")
    if not formula.applies:
        return _absent(formula)
    if agreed is not None:
        result = _agreed(rule, int(exact("agreed", agreed)))
    elif new_listing and not formula.value.names <= figures.keys() & {"nominal"}:
        result = for_new_listing(rule)
    elif missing := formula.value.names - figures.keys():
        flags = " and ".join("--" + name.replace("_", "-") for name in sorted(missing))
        raise InputError(f"the formula for {instrument} is {formula.text}; give {flags}")
    else:
        result = from_figures(rule, figures)
    if published is None:
        return result
    used, start, start_day = result.rules, published, rule("market_making.mdqts_start_day")
    if start_day.applies:
        start = applies_from(rulebook, published, start_day.value)
        result = attrs.evolve(also_decided_by(result, start_day), applies_from=start)
    for answer in (formula, *used):
        if (then := rulebook.rule(answer.rule, start, instrument)).written != answer.written:
            basis = (
                f"a value published on {published} applies from {start}, when {answer.rule} is "
                f"{then.text} and not {answer.text}; ask for the rules of {start}"
            )
            return Mdqts(Absent.UNKNOWN, "unknown", basis, result.rules)
    return result


def also_decided_by(result: Mdqts, answer: Answer) -> Mdqts:
    """The same result, resting on one more rule."""
    status = weakest(answer, attrs.evolve(answer, status=result.status))
    return attrs.evolve(result, status=status, rules=(*result.rules, answer))


def from_figures(rule: Lookup, figures: Mapping[str, Fraction]) -> Mdqts:
    """Round the formula's value, then apply the floor and the cap."""
    names = ("formula", "rounding", "floor", "cap")
    formula, rounding, low, high = rules = tuple(rule(f"market_making.mdqts_{n}") for n in names)
    if unknown := next((answer for answer in rules if not answer.known), None):
        return _absent(unknown)
    if not rounding.applies:
        raise InputError(f"{rounding.rule} is none, but a quantity must be a whole number")
    raw = formula.value(figures)
    value, basis = _ROUNDING[rounding.value](raw), "formula"
    status = weakest(formula, low, high) if value == raw else weakest(*rules)
    if low.applies and value < low.value:
        value, basis, status = low.value, "floor", weakest(formula, low)
    if high.applies and value > high.value:
        value, basis, status = high.value, "cap", weakest(formula, high)
    used = {name: figures[name] for name in sorted(formula.value.names)}
    return Mdqts(value, unless_proposed(status, *rules), basis, rules, used, raw)


def bound_passed(rule: Lookup, quantity: int) -> str:
    """In words, the floor or cap that a given MDQTS lies beyond; empty if there is none."""
    low, high = rule("market_making.mdqts_floor"), rule("market_making.mdqts_cap")
    if low.applies and quantity < low.value:
        return f"below the floor of {low.text} ({low.rule})"
    if high.applies and quantity > high.value:
        return f"above the cap of {high.text} ({high.rule})"
    return ""


def for_new_listing(rule: Lookup) -> Mdqts:
    answer = rule("market_making.mdqts_new_listing")
    if answer.value == "prospectus":
        return Mdqts(Absent.UNKNOWN, "unknown", "the listing prospectus sets it", (answer,))
    if not answer.applies:
        return _absent(answer)
    return Mdqts(answer.value, answer.status, "new listing", (answer,))


def applies_from(rulebook: Rulebook, published: date, weekday: str) -> date:
    """The first such weekday after publication or, if it is a holiday, the next business day."""
    ahead = (WEEKDAYS.index(weekday) - published.weekday() - 1) % 7 + 1
    return rulebook.calendar.on_or_after(published + ahead * ONE_DAY)


def averaging_period(day: date, months: int) -> tuple[date, date]:
    """The months that end with the last calendar quarter before `day`."""
    return month_start(quarter_start(day), -months), quarter_start(day) - ONE_DAY


def _agreed(rule: Lookup, quantity: int) -> Mdqts:
    answer = rule("market_making.mdqts_by_agreement")
    if not answer.known:
        return _absent(answer)
    if answer.value is not True:
        raise InputError(f"this segment has no MDQTS by agreement ({answer.citation})")
    return Mdqts(quantity, answer.status, "agreed with the exchange", (answer,))


def _absent(answer: Answer) -> Mdqts:
    basis = f"{answer.rule} is {answer.text} on this date"
    return Mdqts(answer.value, answer.status, basis, (answer,))

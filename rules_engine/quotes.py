"""Whether one quote complies."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import attrs

from rules_engine.answer import Answer, tick_at, unless_proposed, weakest
from rules_engine.arguments import exact
from rules_engine.errors import InputError
from rules_engine.format.bands import Spread
from rules_engine.format.units import decimal_text, percent_text
from rules_engine.instrument import Instrument
from rules_engine.resolver import Rulebook
from rules_engine.spread_bands import BAND_PRICE, SpreadBands, measure


@attrs.frozen
class QuoteCheck:
    """`verdict` is "complies", "breach", "undecided" or "no duty".

    `status` is the weakest of the rules that decided it: for a breach, those that were broken.
    `spread` and `margin` (the maximum less the spread) are shares of the price if `relative`, and
    otherwise euro. `ask_limit` is the highest ask that complies, and `widest_ask` that on a tick.
    """

    verdict: str
    status: str
    reasons: tuple[str, ...]
    rules: tuple[Answer, ...]
    relative: bool = True
    spread: Fraction | None = None
    margin: Fraction | None = None
    ask_limit: Fraction | None = None
    widest_ask: Fraction | None = None

    def to_json(self) -> dict[str, Any]:
        def size(value: Fraction | None) -> str | None:
            return None if value is None else spread_text(Spread(value, self.relative))

        maximum = next(a for a in self.rules if a.rule == "market_making.max_spread")
        return {
            "verdict": self.verdict,
            "complies": {"complies": True, "breach": False}.get(self.verdict),
            "status": self.status,
            "spread": size(self.spread),
            "max_spread": maximum.written,
            "margin": size(self.margin),
            "widest_ask": self.widest_ask and decimal_text(self.widest_ask),
            "ask_limit": self.ask_limit and decimal_text(self.ask_limit),
            "reasons": list(self.reasons),
            "rules": {answer.rule: answer.to_json() for answer in self.rules},
        }


def spread_text(spread: Spread) -> str:
    return percent_text(spread.size) if spread.relative else f"{decimal_text(spread.size)} EUR"


def check_quote(
    rulebook: Rulebook,
    day: date,
    instrument: Instrument,
    bid: Decimal,
    ask: Decimal,
    *,
    quantities: tuple[int, int] | None = None,
    mdqts: int | None = None,
    adnt: Decimal | int | None = None,
    start_price: Decimal | None = None,
) -> QuoteCheck:
    """Check the ticks, the spread and, given both `quantities` and the `mdqts`, the size.

    `start_price` is needed only under rules by which it selects the band.
    """
    low, high = exact("bid", bid), exact("ask", ask)
    if not 0 < low < high:
        raise InputError(f"the bid ({bid}) must be above zero and below the ask ({ask})")
    if (quantities is None) != (mdqts is None):
        raise InputError("to check the size, give both quantities and the MDQTS")
    duty, table, formula = (
        rulebook.rule(f"market_making.{name}", day, instrument)
        for name in ("obligations", "max_spread", "spread_formula")
    )
    bands = SpreadBands(table, rulebook.rule(BAND_PRICE, day, instrument), low, start_price)
    maximum = bands.maximum(high)
    if duty.known and duty.value is not True:
        reason = "market makers have no duty to quote in this segment on this date"
        return QuoteCheck("no duty", duty.status, (reason,), (duty, maximum))
    short = tuple(
        f"the {side} of {quantity} is below the MDQTS of {mdqts}"
        for side, quantity in zip(("bid", "ask"), quantities or (), strict=False)
        if duty.known and quantity < (mdqts or 0)
    )
    ticks, off_tick, doubts = _check_ticks(
        rulebook.rule("prices.tick", day, instrument), bid, ask, adnt
    )
    relative = not maximum.applies or maximum.value.relative
    measured_by: tuple[Answer, ...] = (maximum, formula) if relative else (maximum,)
    measured_by += (bands.selector,) if bands.selector_decides(high) else ()
    by = formula.value if relative and formula.applies else None
    spread = measure(by, low, high) if by or not relative else None
    margin = maximum.value.size - spread if maximum.applies and spread is not None else None
    wide = (f"the spread is above the maximum of {maximum.text}",) if (margin or 0) < 0 else ()
    absent = None if margin is not None else formula if maximum.applies else maximum

    if reasons := wide + short + off_tick:
        verdict = "breach"
        deciding = (*(measured_by if wide else ()), *((ticks,) if off_tick else ()))
    else:
        verdict = (
            "complies" if ticks.known and (not absent or maximum.text == "none") else "undecided"
        )
        deciding = (absent, ticks) if absent else (*measured_by, ticks)
        reasons = doubts
    if absent:
        reasons += (f"{absent.rule} is {absent.text} on {day}",)

    limit = None if absent else bands.ask_limit(formula.value if formula.applies else None)
    tick = rulebook.tick(day, instrument, price=Decimal(decimal_text(limit or high)), adnt=adnt)
    widest = limit - limit % Fraction(tick.value) if limit and tick.applies else limit
    rules = tuple(dict.fromkeys((*measured_by, *bands.read(), tick, duty)))
    status = weakest(duty, *deciding)
    return QuoteCheck(
        verdict,
        status if status == "unknown" else unless_proposed(status, *rules),
        reasons,
        rules,
        relative,
        spread,
        margin,
        limit,
        widest if widest and widest > low else None,
    )


class _TickCheck(NamedTuple):
    """`rule` has the status of the check: assumed, if the band would matter and is not given."""

    rule: Answer
    faults: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


def _check_ticks(
    rule: Answer, bid: Decimal, ask: Decimal, adnt: Decimal | int | None
) -> _TickCheck:
    """Without `adnt`, a price is off the tick only if it is so in every band."""
    if not rule.applies:
        return _TickCheck(rule, doubts=() if rule.known else (f"{rule.rule} is unknown",))
    levels = rule.value.adnt_from if adnt is None else (exact("adnt", adnt),)
    faults, doubts = [], []
    for side, price in (("bid", bid), ("ask", ask)):
        sizes = {tick_at(rule, Fraction(price), level).value for level in levels}
        fits = [Fraction(price) % Fraction(size) == 0 for size in sizes]
        if not any(fits):
            where = "in every band; the finest is" if len(sizes) > 1 else "of"
            faults.append(f"the {side} of {price} is off the tick {where} {min(sizes):f} EUR")
        elif not all(fits):
            doubts.append(f"the {side} of {price} is on the tick in some bands only; give --adnt")
    if doubts and not faults and rule.status != "proposed":
        rule = attrs.evolve(rule, status="assumed")
    return _TickCheck(rule, tuple(faults), tuple(doubts))

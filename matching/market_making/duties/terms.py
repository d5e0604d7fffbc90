"""What a market maker must do on one day, and whether its orders do it."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from matching.venue.book import Quote
from matching.venue.day_rules import DayRules
from matching.venue.integers import EURO, price_text
from matching.venue.messages import BUY, SELL, Refusal
from matching.venue.order import Order
from rules_engine.format.bands import Band, Spread, band_index
from rules_engine.format.formula import Formula
from rules_engine.quotes import measure, spread_text

SPREAD_SCALE = 10**12  # spreads are weighted by time as whole multiples of its inverse
SINGLE_ORDERS = "market_making.single_orders"
_PRESENCE = "market_making.obligations"


class DutyTerms(NamedTuple):
    """None stands for a check that is not made."""

    bands: tuple[Band, ...] | None
    formula: Formula | None
    mdqts: int | None
    single_orders: frozenset[str] | None

    @classmethod
    def of(cls, rules: DayRules, mdqts: int | None) -> "DutyTerms":
        spread, formula = "market_making.max_spread", "market_making.spread_formula"
        return cls(rules.check(spread), rules.check(formula), mdqts, rules.check(SINGLE_ORDERS))

    def changed(self, mdqts: int | None, spread: Spread | None) -> "DutyTerms":
        return self._replace(
            mdqts=self.mdqts if mdqts is None else mdqts,
            bands=(Band(None, False, spread),) if spread else self.bands,
        )

    def shortfall(self, quote: Quote | None, singles: Iterable[Order]) -> Refusal | None:
        """Why the duty is not met, or None if it is."""
        if quote is None:
            return Refusal(_PRESENCE, "no quote", "no quote")
        fault = self._quote_shortfall(quote)
        if fault and self.single_orders is not None and (orders := list(singles)):
            if not (also := self._singles_shortfall(self.single_orders, quote, orders)):
                return None
            return fault._replace(detail=f"{fault.detail}; {also}")
        return fault

    def _quote_shortfall(self, quote: Quote) -> Refusal | None:
        bid, ask = quote
        if not (bid.left and ask.left):
            gone = "no quote" if bid.left == ask.left else "no ask" if bid.left else "no bid"
            return Refusal(_PRESENCE, gone, gone)
        if self.bands and (wide := _too_wide(self.bands, self.formula, bid.price, ask.price)):
            return wide
        for name, side in (("bid", bid), ("ask", ask)):
            if side.left < (self.mdqts or 0):
                detail = f"the {name} has {side.left} left; the MDQTS is {self.mdqts}"
                return Refusal("market_making.mdqts_formula", detail, name)
        return None

    def _singles_shortfall(self, needs: frozenset[str], quote: Quote, orders: list[Order]) -> str:
        buy, sell = (sum(o.left for o in orders if o.side == side) for side in (BUY, SELL))
        totals = f"single orders total {buy} to buy and {sell} to sell"
        if "inside_last_quote" in needs and not all(is_inside(o.price, quote) for o in orders):
            return "a single order lies outside the last quote"
        if not (buy and sell) or ("equal_totals" in needs and buy != sell):
            return totals
        if "at_least_mdqts" in needs and min(buy, sell) < (self.mdqts or 0):
            return f"{totals}, below the MDQTS of {self.mdqts}"
        return ""


def is_inside(price: int | None, quote: Quote) -> bool:
    return (quote.bid.price or 0) <= (price or 0) <= (quote.ask.price or 0)


@lru_cache(maxsize=1 << 12)
def scaled_spread(formula: Formula, bid: int, ask: int) -> int:
    return round(measure(formula, Fraction(bid, EURO), Fraction(ask, EURO)) * SPREAD_SCALE)


@lru_cache(maxsize=1 << 12)
def _too_wide(
    bands: tuple[Band, ...], formula: Formula | None, bid: int, ask: int
) -> Refusal | None:
    most: Spread = bands[band_index(bands, Fraction(bid, EURO))].cell
    if most.relative and formula is None:
        return None
    size = measure(formula if most.relative else None, Fraction(bid, EURO), Fraction(ask, EURO))
    if size <= most.size:
        return None
    return Refusal(
        "market_making.max_spread",
        f"the spread of {price_text(bid)} to {price_text(ask)} is "
        f"{_excess_text(size, most)}; the maximum is {spread_text(most)}",
    )


def _excess_text(size: Fraction, most: Spread) -> str:
    """Rounding must not make a breach read as equal to the maximum."""
    text = spread_text(Spread(size, most.relative))
    return f"just over {text}" if text == spread_text(most) else text

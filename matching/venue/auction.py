"""The auction that ends a call: its price, the two extension rules, and the uncrossing."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Any, NamedTuple

from matching.venue import continuous, limits
from matching.venue.integers import nanoseconds, price_text
from matching.venue.market import Market
from matching.venue.messages import BUY, SELL, SIDE_NAMES, Refusal
from matching.venue.order import Order
from matching.venue.records import Phase
from matching.venue.schedule import closing_window_end
from matching.venue.side import Side
from rules_engine.format.units import percent_text


class Candidate(NamedTuple):
    price: int
    volume: int
    surplus: int  # positive on the buy side


def reference_price(market: Market) -> Fraction | int:
    if market.phases.phase == "closing":
        step = market.rules.required("session.closing_reference")
        if step.name == "vwap":
            end = closing_window_end(market.phases.periods, market.journal.now)
            if average := market.tape.average(end - nanoseconds(step.window), end):
                return average
    return market.tape.last or market.tape.start_price


def project(market: Market) -> Candidate | None:
    """The price and volume at which the book would uncross now."""
    bids, asks = market.book.bids, market.book.asks
    prices = sorted({*bids.levels, *asks.levels})
    reference = reference_price(market)
    if not prices:
        inside = min(max(reference, market.limits.floor.price), market.limits.ceiling.price)
        prices = [market.ticks.nearest(inside)]
    demand = _cumulative(bids, prices[::-1])[::-1]
    candidates = [
        Candidate(price, min(bought, sold), bought - sold)
        for price, bought, sold in zip(prices, demand, _cumulative(asks, prices), strict=True)
        if bought and sold
    ]
    if not candidates:
        return None
    for step in market.rules.required("session.auction_price"):
        candidates = _narrow(candidates, step, reference)
    return candidates[0]


def reason_to_extend(market: Market, projected: Candidate) -> Refusal | None:
    rules, static = market.rules, market.limits.static
    tolerance = None if static is None else rules.check("volatility.price_tolerance")
    if static is not None and tolerance is not None:
        reference = reference_price(market)
        move, allowed = abs(Fraction(projected.price) / reference - 1), tolerance * static
        if move > allowed:
            return Refusal(
                "volatility.price_tolerance",
                f"the projected price {price_text(projected.price)} is "
                f"{limits.move_text(move, allowed)} "
                f"from {price_text(round(reference))}; the tolerance is {percent_text(allowed)}",
            )
    if comparison := rules.check("volatility.market_order_rule"):
        for side in (BUY, SELL):
            unpriced = _unpriced(market.book.side(side))
            if projected.volume < unpriced + (comparison == "at_or_below"):
                return Refusal(
                    "volatility.market_order_rule",
                    f"the projected volume is {projected.volume}, against {unpriced} in MKT and "
                    f"ATO orders to {SIDE_NAMES[side]}",
                )
    return None


def uncross(market: Market, kind: Phase, projected: Candidate | None) -> None:
    rule = "session.auction_price"
    filled: dict[Order, None] = {}
    if projected is None:
        market.journal.emit("auction", rule, f"{kind}: no trade")
    else:
        price, left, _ = projected
        market.journal.emit("auction", rule, f"{kind}: {left} at {price_text(price)}")
        if kind == "closing":
            market.tape.record_closing_auction(price, left)
        buys, sells = iter(market.book.bids), iter(market.book.asks)
        buy, sell = next(buys), next(sells)
        while left:
            buy, sell = buy if buy.left else next(buys), sell if sell.left else next(sells)
            quantity = min(buy.left, sell.left, left)
            market.trade(price, quantity, buy, sell, kind)
            filled[buy] = filled[sell] = None
            left -= quantity
        for order in filled:
            market.book.after_fill(order)
        market.limits.set_static_reference(price)
    for side in (market.book.bids, market.book.asks):
        for order in list(side.unpriced.orders):
            if order.type == "ATO":
                market.cancel(order, "orders.accepted", "an ATO order ends with its auction")
            else:
                fill = market.tape.last if order in filled else None
                continuous.convert_or_cancel(market, order, fill)


def _unpriced(side: Side) -> int:
    return sum(order.left for order in side.unpriced.orders)


def _cumulative(side: Side, prices: Sequence[int]) -> list[int]:
    at_each = (sum(order.left for order in side.levels.get(price, ())) for price in prices)
    return list(accumulate(at_each, initial=_unpriced(side)))[1:]


def _narrow(candidates: list[Candidate], step: str, reference: Fraction | int) -> list[Candidate]:
    """The candidates, in rising order of price, that one step leaves."""
    if step == "market_pressure":
        sides = {(each.surplus > 0) - (each.surplus < 0) for each in candidates}
        return (
            candidates[-1:] if sides == {BUY} else candidates[:1] if sides == {SELL} else candidates
        )
    costs: list[Any] = [
        {
            "max_volume": -each.volume,
            "min_surplus": abs(each.surplus),
            "nearest_reference": abs(Fraction(each.price) - reference),
            "higher_price": -each.price,
            "lower_price": each.price,
        }[step]
        for each in candidates
    ]
    least = min(costs)
    return [each for each, cost in zip(candidates, costs, strict=True) if cost == least]

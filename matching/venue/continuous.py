"""Continuous trading: an incoming order against the other side of its book."""

from matching.venue.integers import UNBOUNDED, price_text
from matching.venue.market import Market
from matching.venue.messages import BUY, Refusal
from matching.venue.order import Order
from matching.venue.records import TradePhase


def execute(market: Market, order: Order) -> None:
    """Trade what can be traded, then rest, convert or cancel what is left."""
    book, odd_lot = market.book, market.is_odd_lot(order)
    opposite = book.side(-order.side, odd_lot)
    price = opposite.best()
    reference: int | None = None
    if price is not None and not odd_lot:
        reference = market.limits.dynamic_reference(market.tape.last, price)
    condition = order.terms.condition
    if condition == "FOK" and (found := _available(market, order, reference)) < order.left:
        market.cancel(order, "orders.conditions", f"FOK, and only {found} can trade")
        return

    last_fill: int | None = None
    breach: Refusal | None = None
    phase: TradePhase = "odd_lot" if odd_lot else "continuous"
    while order.left and price is not None and order.accepts(price):
        if price != last_fill and not odd_lot:
            breach = market.limits.breach(price, reference)
            if breach is not None:
                market.report(order, "interruption", breach.rule, breach.detail)
                market.phases.interrupt()
                break
        resting = opposite.levels[price].first
        quantity = min(order.left, resting.left - resting.hidden)
        if order.side == BUY:
            market.trade(price, quantity, order, resting, phase, "buy")
        else:
            market.trade(price, quantity, resting, order, phase, "sell")
        book.after_fill(resting)
        last_fill, price = price, opposite.best()

    if not order.left:
        book.retire(order)
    elif condition == "IOC":
        market.cancel(order, "orders.conditions", "IOC")
    elif order.price is not None or (breach is not None and last_fill is None):
        book.rest(order, odd_lot)
    else:
        convert_or_cancel(market, order, last_fill)


def convert_or_cancel(market: Market, order: Order, last_fill: int | None) -> None:
    """What becomes of a market order that can trade no further."""
    rule = "orders.market_remainder"
    if last_fill is None:
        market.cancel(order, rule, "a market order that found nothing to trade with")
    elif market.rules.known(rule) != "convert":
        market.cancel(order, rule, "the rest of a market order")
    else:
        market.book.convert(order, last_fill, market.is_odd_lot(order))
        detail = f"{order.left} left: now a limit order at {price_text(last_fill)}"
        market.report(order, "converted", rule, detail)


def _available(market: Market, order: Order, reference: int | None) -> int:
    """How much of the order could trade at once."""
    counts_hidden = market.rules.required("orders.conditions")["fok_counts_hidden"]
    odd_lot = market.is_odd_lot(order)
    low, high = (0, UNBOUNDED) if odd_lot else market.limits.tradable_range(reference)
    if order.price is not None and order.side == BUY:
        high = min(high, order.price)
    elif order.price is not None:
        low = max(low, order.price)
    return market.book.side(-order.side, odd_lot).available(low, high, order.left, counts_hidden)

"""Why the venue would refuse an order or a quote."""

from typing import Final

from matching.venue.boards import ACCEPTED, board_name
from matching.venue.book import QUOTE_TERMS
from matching.venue.market import Market
from matching.venue.messages import Message, OrderType, Refusal, Terms

_QUOTES: Final = "market_making.quote_phases"


def live_id_refusal(id: str) -> Refusal:
    return Refusal(ACCEPTED, f"the id {id} belongs to an order that is still live", "repeated_id")


def no_such_order(id: str) -> Refusal:
    return Refusal("orders.amendments", f"no live order has the id {id}", "lost_order")


def shut_refusal(market: Market) -> Refusal | None:
    """Why no order can be entered or amended at present."""
    if not market.phases.takes_orders():
        return market.phases.shut_refusal()
    market.rules.required(ACCEPTED)  # no order is taken without it
    return None


def order_refusal(
    market: Market, type: OrderType, price: int | None, quantity: int, member: str, terms: Terms
) -> Refusal | None:
    """`price` is None for an order without one, and for an amendment that leaves it as it is."""
    refusal = (
        shut_refusal(market)
        or market.boards.refusal(market.phases.phase, type, quantity, terms)
        or market.limits.price_refusal(price)
    )
    if refusal is None and member in market.makers:
        return market.supervisor.refusal(member, type, price, terms)
    return refusal


def quote_refusal(market: Market, message: Message) -> Refusal | None:
    member, terms, phase = message.member, message.terms, market.phases.phase
    if refusal := shut_refusal(market):
        return refusal
    if member not in market.makers:
        return Refusal(_QUOTES, f"{member} is not one of the instrument's market makers")
    if board_name(phase) not in (market.rules.known(_QUOTES) or ()):
        return Refusal(_QUOTES, f"the {phase} phase does not accept quotes in this segment")
    live = market.book.orders.get(message.id)
    if live and not (live.terms is QUOTE_TERMS and live.member == member):
        return live_id_refusal(message.id)
    bid, ask = terms.bid_price or 0, terms.ask_price or 0
    if bid >= ask:
        return Refusal(_QUOTES, "a quote's bid must be below its ask")
    return (
        _quote_side_refusal(market, bid, terms.bid_quantity or 0)
        or _quote_side_refusal(market, ask, terms.ask_quantity or 0)
        or market.supervisor.quote_refusal(member, bid, ask)
    )


def _quote_side_refusal(market: Market, price: int, size: int) -> Refusal | None:
    if size < market.boards.lot:
        return Refusal("orders.lot", f"{size} is less than a lot of {market.boards.lot}")
    return market.boards.quantity_refusal(size) or market.limits.price_refusal(price)

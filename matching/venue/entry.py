"""New orders, cancels, quotes and pre-agreed trades."""

from matching.venue import acceptance, limits, placing
from matching.venue.book import Order
from matching.venue.market import QUOTE_TERMS, Market, Quote
from matching.venue.messages import BUY, NO_TERMS, SELL, Message, Refusal
from matching.venue.records import Trade
from matching.venue.stops import Stops, is_waiting_stop


def new_order(market: Market, message: Message, stops: Stops) -> Refusal | None:
    _, _, _, id, side, type, price, quantity, member, terms, _ = message
    quantity = quantity or 0
    if id in market.orders:
        return acceptance.live_id_refusal(id)
    if refusal := acceptance.order_refusal(market, type, price, quantity, member, terms):
        return refusal
    if terms is NO_TERMS and type == "LMT" and market.phase == "continuous":
        market.cleared.add(price)
    order = Order(id, side, type, price, quantity, member, terms, market.next_rank())
    market.orders[id] = order
    if member in market.makers:
        market.supervisor.entered(order)
    if is_waiting_stop(order):
        stops.add(market, order, market.now)
    else:
        placing.place(market, order)
    return None


def no_such_order(id: str) -> Refusal:
    return Refusal("orders.amendments", f"no live order has the id {id}", "lost_order")


def cancel(market: Market, message: Message) -> Refusal | None:
    if market.phase == "closed":
        return market.shut
    order = market.orders.get(message.id)
    if order is None:
        return no_such_order(message.id)
    if order.terms is QUOTE_TERMS:
        _withdraw(market, market.quotes[order.member])
    else:
        market.retire(order)
    return None


def quote(market: Market, message: Message) -> Refusal | None:
    """Replace the member's quote. One that is refused leaves the last one standing."""
    _, _, _, id, _, _, _, _, member, terms, _ = message
    bid, ask = terms.bid_price or 0, terms.ask_price or 0
    sizes = terms.bid_quantity or 0, terms.ask_quantity or 0
    if refusal := _quote_refusal(market, id, member, (bid, ask), sizes):
        return refusal
    if member in market.quotes:
        _withdraw(market, market.quotes[member])
    sides = market.quotes[member] = Quote(
        Order(id, BUY, "LMT", bid, sizes[0], member, QUOTE_TERMS, market.next_rank()),
        Order(id, SELL, "LMT", ask, sizes[1], member, QUOTE_TERMS, market.next_rank()),
    )
    market.orders[id] = sides.bid
    for side in sides:
        placing.place(market, side)
    return None


def block(market: Market, message: Message) -> Refusal | None:
    _, _, _, id, _, _, price, quantity, member, terms, _ = message
    if market.phase in ("closed", "halted"):
        return acceptance.shut_refusal(market)
    checks = market.rules.known("orders.pre_agreed")
    if checks is None:
        return Refusal("orders.pre_agreed", "pre-agreed trades are not accepted")
    if not price or not quantity:
        return Refusal("orders.pre_agreed", "a pre-agreed trade has a price and quantity above 0")
    refusal = (
        (limits.tick_refusal(market, price) if "tick" in checks else None)
        or (limits.limit_refusal(market, price) if "daily_limit" in checks else None)
        or (
            market.supervisor.refusal(member, "block", price, terms)
            if member in market.makers
            else None
        )
    )
    if refusal is None:
        trade = Trade(market.now, market.symbol, price, quantity, id, id, "block", "")
        market.outbox.trades.append(trade)
    return refusal


def _withdraw(market: Market, quote: Quote) -> None:
    for side in quote:
        if side.left:
            market.retire(side)


def _quote_refusal(
    market: Market, id: str, member: str, prices: tuple[int, int], sizes: tuple[int, int]
) -> Refusal | None:
    rule = "market_making.quote_phases"
    if market.board() is None:
        return acceptance.shut_refusal(market)
    if member not in market.makers:
        return Refusal(rule, f"{member} is not one of the instrument's market makers")
    phase = market.phase if market.phase in ("continuous", "at_close") else "call"
    if phase not in (market.rules.known(rule) or ()):
        return Refusal(rule, f"the {market.phase} phase does not accept quotes in this segment")
    live = market.orders.get(id)
    if live and not (live.terms is QUOTE_TERMS and live.member == member):
        return acceptance.live_id_refusal(id)
    if prices[0] >= prices[1]:
        return Refusal(rule, "a quote's bid must be below its ask")
    for price, size in zip(prices, sizes, strict=True):
        if size < market.lot:
            return Refusal("orders.lot", f"{size} is less than a lot of {market.lot}")
        if refusal := acceptance.quantity_refusal(market, size) or limits.price_refusal(
            market, price
        ):
            return refusal
    return market.supervisor.quote_refusal(member, *prices)

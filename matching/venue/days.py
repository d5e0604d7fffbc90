"""The start and the end of an instrument's trading day."""

from datetime import date

from matching.venue import placing
from matching.venue.market import Market
from matching.venue.messages import Refusal
from matching.venue.records import DaySummary
from rules_engine.format.trading_day import CALLS
from rules_engine.resolver import Rulebook


def start_day(market: Market, rulebook: Rulebook, day: date, as_of: date) -> None:
    history = market.history
    previous, listing = history.listing, history.listing_on(day)
    if listing is None:
        detail = f"the instrument is listed from {history.listings[0].start}"
        market.phases.skip_day(Refusal("session.schedule", detail))
        return
    market.begin_day(listing, history.start_day(listing, rulebook, day, as_of))
    _carry_orders_over(market, day)
    market.supervisor.start_day(previous)


def end_day(market: Market) -> None:
    """Sum the day up, as far as it has gone."""
    tape = market.tape
    prices = [price for _, price, _ in tape.trades]
    market.journal.outbox.days.append(
        DaySummary(
            market.journal.now,
            market.symbol,
            tape.start_price,
            prices[0] if prices else None,
            max(prices, default=None),
            min(prices, default=None),
            tape.close,
            tape.close_method,
            tape.volume(),
            tape.value(),
            len(prices),
            market.phases.interruptions,
            market.rules.instrument.low_price,
        )
    )
    market.history.end_day(market.rules, tape.close)
    market.supervisor.end_day()
    market.phases.end_day()


def _carry_orders_over(market: Market, day: date) -> None:
    """Every order sleeps, and those that fit the new day wake.

    They may cross, so if the day begins with no call they wait until trading does.
    """
    for order in market.book.by_rank():
        expires = order.terms.expires
        if expires and expires < day:
            market.cancel(order, "orders.durations", f"good until {expires}", "expired")
        elif not order.is_waiting_stop():
            market.book.put_to_sleep(order)
            if refusal := placing.reason_to_sleep(market, order):
                market.report(order, "asleep", refusal.rule, refusal.detail)
    if market.phases.periods[0].phase in CALLS:
        placing.wake_all(market)

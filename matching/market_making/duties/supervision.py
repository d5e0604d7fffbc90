"""Watches the market makers of one instrument, as the exchange's system does."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, Final, Literal, NamedTuple

from matching.market_making.duties.clock import DutyClock
from matching.market_making.duties.hours import OBLIGATIONS, DutyHours
from matching.market_making.duties.quarterly_mdqts import QuarterlyMdqts
from matching.market_making.duties.records import MakerDay
from matching.market_making.duties.terms import DutyTerms, is_inside, scaled_spread
from matching.venue.book import QUOTE_TERMS
from matching.venue.integers import price_text
from matching.venue.listing import Listing
from matching.venue.market import Market
from matching.venue.messages import Message, OrderType, Refusal, Terms
from matching.venue.order import Order
from matching.venue.records import Trade
from rules_engine.format.bands import Spread
from rules_engine.quotes import spread_text

_PERMITTED: Final = "market_making.permitted_orders"
_BY_EXCHANGE: Final = "market_making.lift_by_exchange"


class Intervention(NamedTuple):
    """The exchange's own terms for a member; with neither, the duty is lifted."""

    mdqts: int | None
    spread: Spread | None


_LIFTED: Final = Intervention(None, None)


class Supervision:
    _terms: DutyTerms
    _hours: DutyHours

    def __init__(self, market: Market) -> None:
        self._market = market
        self._mdqts = QuarterlyMdqts(market)
        self._interventions: dict[str, Intervention] = {}
        self._clocks: dict[str, DutyClock] = {}
        self._orders: dict[str, dict[Order, None]] = {}

    def start_day(self, previous: Listing | None) -> None:
        market = self._market
        mdqts = self._mdqts.start_day(market.listing, previous)
        self._clocks = {member: DutyClock(market, member) for member in sorted(market.makers)}
        self._orders = {member: {} for member in market.makers}
        if not market.makers:
            return
        self._terms, self._hours = DutyTerms.of(market.rules, mdqts), DutyHours(market)
        for order in market.book.by_rank():
            if order.member in market.makers:
                self.entered(order)
        for name, why in self._unchecked().items():
            market.journal.notice(f"market makers' {name} not checked: {why}")

    def end_day(self) -> None:
        market = self._market
        self._mdqts.end_day()
        instrument = market.rules.instrument
        for member, clock in self._clocks.items():
            clock.catch_up()
            market.journal.outbox.market_making.append(
                MakerDay(
                    market.journal.now,
                    market.symbol,
                    member,
                    instrument.segment,
                    instrument.category,
                    self._terms.mdqts,
                    clock.on_duty,
                    clock.compliant,
                    clock.average_spread,
                    clock.warnings,
                    clock.alarms,
                    clock.value,
                    clock.volume,
                    clock.passive_value,
                    " ".join(self._unchecked()),
                )
            )

    def review(self) -> None:
        in_hours = self._hours.hold()
        lifting = self._hours.lifting() if in_hours else None
        for member, clock in self._clocks.items():
            own, quote = self._interventions.get(member), self._market.book.quotes.get(member)
            facts = in_hours, lifting, own, quote, quote and (quote.bid.left, quote.ask.left)
            if not clock.take_facts(facts) and not self._orders[member] and not clock.is_due():
                continue  # most trades change nothing for a market maker
            clock.catch_up()
            if not in_hours:
                clock.set("off", None, None)
            elif lifting or own == _LIFTED:
                clock.set("lifted", lifting or Refusal(_BY_EXCHANGE, "by the exchange"), None)
            else:
                terms = self._terms.changed(*own) if own else self._terms
                spread = None
                if quote and quote.bid.left and quote.ask.left and terms.formula:
                    spread = scaled_spread(terms.formula, quote.bid.price, quote.ask.price)
                shortfall = terms.shortfall(quote, self._single_orders(member))
                clock.set("breach" if shortfall else "compliant", shortfall, spread)

    def entered(self, order: Order) -> None:
        self._orders[order.member][order] = None

    def traded(self, trade: Trade, buy: Order, sell: Order) -> None:
        for side, order in (("buy", buy), ("sell", sell)):
            if clock := self._clocks.get(order.member):
                resting = trade.phase == "continuous" and trade.aggressor != side
                passive = resting and order.terms is QUOTE_TERMS
                clock.count_fill(trade.price, trade.quantity, passive=passive)

    def refusal(
        self, member: str, type: OrderType | Literal["block"], price: int | None, terms: Terms
    ) -> Refusal | None:
        permitted = self._market.rules.check(_PERMITTED)
        if permitted is None:
            return None
        kind = {"LMT": "limit_inside_quote", "ATC": "at_close", "block": "pre_agreed"}.get(type)
        if kind not in permitted or terms.condition == "STOP":
            name = "STOP" if terms.condition == "STOP" else type
            return Refusal(_PERMITTED, f"a market-making code may not enter {name} orders")
        if type != "LMT" or price is None:
            return None
        quote = self._market.book.quotes.get(member)
        if quote is None:
            return Refusal(_PERMITTED, "a limit order must lie inside a quote; there is none yet")
        if not is_inside(price, quote):
            bid, ask = (price_text(side.price or 0) for side in quote)
            return Refusal(_PERMITTED, f"{price_text(price)} is outside the quote, {bid} to {ask}")
        return None

    def quote_refusal(self, member: str, bid: int, ask: int) -> Refusal | None:
        if self._market.rules.check(_PERMITTED) is not None:
            for order in self._limit_orders(member):
                if not bid <= (price := order.price or 0) <= ask:
                    detail = f"the limit order {order.id} at {price_text(price)} would lie outside"
                    return Refusal(_PERMITTED, f"{detail} the new quote; cancel it first")
        return None

    def intervene(self, message: Message) -> Refusal | None:
        """Lift or change the duty of one member, or of all; or restore it."""
        action, member, terms = message.action, message.member, message.terms
        market = self._market
        if not market.makers or (member and member not in market.makers):
            return Refusal(_BY_EXCHANGE, f"the instrument has no market maker {member}".strip())
        allowed = market.rules.answer(_BY_EXCHANGE)
        if action == "lift" and allowed.known and allowed.value is not True:
            return Refusal(_BY_EXCHANGE, "the rules of this date provide for no lifting here")
        own = Intervention(message.quantity, terms.max_spread)
        changes = [] if own.mdqts is None else [f"MDQTS {own.mdqts}"]
        changes += [f"maximum spread {spread_text(own.spread)}"] if own.spread else []
        event = "restored" if action == "restore" else "terms_changed" if changes else "lifted"
        for code in [member] if member else self._clocks:
            if action == "lift":
                self._interventions[code] = own
            else:
                self._interventions.pop(code, None)
            detail = ", ".join(changes) or terms.comment
            market.journal.emit(event, _BY_EXCHANGE, detail, message.id, code)
        return None

    def save(self) -> dict[str, Any]:
        interventions = {
            member: {"mdqts": mdqts, "spread": spread and [str(spread.size), spread.relative]}
            for member, (mdqts, spread) in sorted(self._interventions.items())
        }
        return {"interventions": interventions, "mdqts": self._mdqts.save()}

    def restore(self, saved: dict[str, Any]) -> None:
        self._mdqts.restore(saved["mdqts"])
        for member, own in saved["interventions"].items():
            spread = own["spread"] and Spread(Fraction(own["spread"][0]), bool(own["spread"][1]))
            mdqts = None if own["mdqts"] is None else int(own["mdqts"])
            self._interventions[member] = Intervention(mdqts, spread)

    def _limit_orders(self, member: str) -> Iterator[Order]:
        """The member's live limit orders; those that have ended are forgotten on the way."""
        orders = self._orders[member]
        for order in list(orders):
            if not order.left or order.member != member:
                del orders[order]
            elif order.type == "LMT":
                yield order

    def _single_orders(self, member: str) -> Iterator[Order]:
        """Only what stands in the main book can meet the duty: no odd lot, and nothing asleep."""
        book = self._market.book
        return (each for each in self._limit_orders(member) if each.home is book.side(each.side))

    def _unchecked(self) -> dict[str, str]:
        rules = self._market.rules
        needs = {"duty": OBLIGATIONS, "alarms": "market_making.alarm_interval"}
        needs["spread"] = "market_making.max_spread"
        found = {
            name: f"{rule} is unknown"
            for name, rule in needs.items()
            if not rules.answer(rule).known
        }
        bands = self._terms.bands or ()
        if self._terms.formula is None and any(band.cell.relative for band in bands):
            formula = rules.answer("market_making.spread_formula")
            found["spread"] = f"{formula.rule} is {formula.text}"
        if self._terms.mdqts is None and rules.check(OBLIGATIONS):
            found["quantity"] = "the instrument has no mdqts, nor figures to work it out from"
        return found

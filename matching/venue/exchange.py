"""Routes messages to their instruments, and lets time pass."""

from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date

from matching.venue import amendment, continuous, days, entry, limits, placing, session
from matching.venue.agenda import Agenda
from matching.venue.book import Order
from matching.venue.day_rules import DayRules
from matching.venue.integers import DAY, day_of, midnight, price_text
from matching.venue.listing import Listing
from matching.venue.market import Market, Supervisor
from matching.venue.messages import BUY, NO_TERMS, Message, Refusal
from matching.venue.records import Event, Outbox
from matching.venue.stops import Stop, Stops, in_order_entered, watched_symbol
from rules_engine import calendar
from rules_engine.errors import InputError
from rules_engine.format.value_types import WEEKDAYS
from rules_engine.instrument import Instrument
from rules_engine.resolver import Rulebook

_NEW_DAY = ""  # on the agenda in place of a symbol; it sorts before them all


class Exchange:
    def __init__(
        self,
        listings: Mapping[str, Sequence[Listing]],
        rulebook: Rulebook,
        supervise: Callable[[Market], Supervisor],
        *,
        rules_as_of: date | None = None,
        seed: int = 0,
    ) -> None:
        self.rulebook = rulebook
        self.rules_as_of = rules_as_of
        self.outbox = Outbox()
        self.agenda = Agenda()
        self.stops = Stops()
        self.day: date | None = None
        self.indices: set[str] = set()
        self.markets = {
            symbol: Market(listings[symbol], self.outbox, self.agenda, seed)
            for symbol in sorted(listings)
        }
        for market in self.markets.values():
            market.supervisor = supervise(market)

    def begin(self, day: date) -> None:
        """Name the first day; the others follow as time passes."""
        self.agenda.add(midnight(day), _NEW_DAY)

    def run(self, messages: Iterable[Message]) -> None:
        """Take messages in time order.

        Nine messages in ten are a cancel or a plain limit order at a price that has passed the
        checks before, so those two are dealt with here, without the calls that `_handle` costs.
        """
        agenda, markets = self.agenda, self.markets
        for message in messages:
            time, symbol, action, id, side, type, price, quantity, member, terms, _ = message
            if time >= agenda.next:
                self.advance(time)
            try:
                market = markets[symbol]
            except KeyError:  # only an index has no market
                self._take_index(time, symbol, price or 0)
                continue
            market.now = time
            orders = market.orders
            if action == "cancel":
                resting = orders.get(id)
                if (
                    resting
                    and resting.home
                    and market.phase != "closed"
                    and resting.member not in market.makers
                ):
                    resting.home.remove(resting)
                    del orders[id]
                else:
                    self._handle(market, message)
            elif (
                action == "new"
                and price in market.cleared
                and terms is NO_TERMS
                and price
                and quantity
                and quantity <= market.plain_up_to
                and id not in orders
                and member not in market.makers
            ):
                market.rank = rank = market.rank + 1
                order = orders[id] = Order(id, side, type, price, quantity, member, terms, rank)
                keys = market.book[-side].keys
                if keys and keys[-1] >= (-price if side == BUY else price):
                    continuous.execute(market, order, market.book)
                else:
                    market.book[side].add(order)
            else:
                self._handle(market, message)
            if market.unsettled:
                self._settle(market)

    def advance(self, time: int) -> None:
        """Do all that is due up to and including `time`."""
        while self.agenda.next <= time:
            self._pass_instant(self.agenda.next)

    def end_day(self, time: int) -> None:
        """Sum the present day up as it stands at `time`."""
        for market in self.markets.values():
            if market.trading:
                market.now = time
                days.end_day(market)

    def _pass_instant(self, now: int) -> None:
        """Stops fire last, so the phase that one meets does not depend on how symbols sort."""
        woken = []
        while self.agenda.next == now:
            _, symbol = self.agenda.pop()
            if symbol == _NEW_DAY:
                self.end_day(now - 1)
                self._start_day(day_of(now))
                continue
            market = self.markets[symbol]
            if not market.trading:
                continue
            market.now = now
            _review(market)
            if market.phase_ends <= now:
                session.step(market)
                _review(market)
            woken.append(market)
        fired = [stop for market in woken for stop in self._set_off_by(market)]
        self._cascade(now, in_order_entered(fired))

    def _start_day(self, day: date) -> None:
        self.day = day
        self.agenda.add(midnight(day) + DAY, _NEW_DAY)
        closure = self._closure(day)
        as_of = self.rules_as_of or day

        def resolve(instrument: Instrument, symbol: str) -> DayRules:
            return DayRules(self.rulebook, day, as_of, instrument, symbol, self.outbox)

        for market in self.markets.values():
            market.now = midnight(day)
            for rule in calendar.RULES if day >= self.rulebook.begins else ():
                self.outbox.note_use(rule, calendar.ANY_INSTRUMENT, day, market.symbol)
            if closure:
                market.shut = closure
            else:
                days.start_day(market, day, resolve)

    def _closure(self, day: date) -> Refusal | None:
        begins = self.rulebook.begins
        if day >= begins:
            closure = self.rulebook.calendar.closure(day)
            if closure is None:
                return None
            return Refusal(closure.answer.rule, f"{day} is not a trading day: {closure.reason}")
        if self.rules_as_of is None:
            raise InputError(
                f"{day} is before the rulebook begins ({begins}); "
                "choose the rules with --rules-as-of"
            )
        weekend, weekday = self.rulebook.calendar.answers(begins)[0], WEEKDAYS[day.weekday()]
        if weekend.applies and weekday in weekend.value:
            return Refusal(weekend.rule, f"{day} is not a trading day: {weekday.title()}")
        return None

    def _handle(self, market: Market, message: Message) -> None:
        time, symbol, action, id, _, _, _, _, member, terms, origin = message
        if action == "new":
            refusal = entry.new_order(market, message, self.stops)
        elif action == "amend":
            refusal = amendment.amend(market, message, self.stops)
        elif action == "cancel":
            refusal = entry.cancel(market, message)
        elif action == "quote":
            refusal = entry.quote(market, message)
        elif action == "block":
            refusal = entry.block(market, message)
        elif action == "halt":
            refusal = session.halt(market, terms.comment)
        elif action == "resume":
            refusal = session.resume(market, terms.comment)
        else:
            refusal = market.supervisor.intervene(message) if market.trading else market.shut
        if refusal:
            rule, detail, kind = refusal
            self.outbox.events.append(Event(time, symbol, "rejected", id, member, rule, detail))
            if kind:
                self.outbox.flagged.append((kind, origin))
        elif market.makers:
            market.unsettled = True

    def _take_index(self, time: int, symbol: str, level: int) -> None:
        self.indices.add(symbol)
        if symbol in self.stops.watched:
            self._cascade(time, self.stops.fire(symbol, level, level))

    def _settle(self, market: Market) -> None:
        _review(market)
        if fired := self._set_off_by(market):
            self._cascade(market.now, fired)

    def _set_off_by(self, market: Market) -> list[Stop]:
        """The stops that the instrument's latest trades fire."""
        seen, market.tape_seen = market.tape_seen, len(market.tape)
        if seen == market.tape_seen or market.symbol not in self.stops.watched:
            return []
        prices = [price for _, price, _ in market.tape[seen:]]
        return self.stops.fire(market.symbol, min(prices), max(prices))

    def _cascade(self, time: int, fired: list[Stop]) -> None:
        queue = deque(fired)
        while queue:
            *_, order, market = queue.popleft()
            market.now = time
            terms = order.terms
            detail = f"{watched_symbol(market, order)} reached {price_text(terms.stop_price or 0)}"
            market.emit("triggered", "orders.conditions", detail, order)
            order.terms = terms._replace(condition="", stop_price=None, stop_symbol="")
            order.rank = market.next_rank()
            placing.place_or_sleep(market, order)
            _review(market)
            queue.extend(self._set_off_by(market))


def _review(market: Market) -> None:
    """Look at the daily limits and the market makers' duties after a change."""
    while market.widens and market.trading and limits.widen_if_due(market):
        placing.wake(market)
    if market.makers and market.trading:
        market.supervisor.review()
    market.unsettled = market.widens  # any order may be the one that stands at the limit

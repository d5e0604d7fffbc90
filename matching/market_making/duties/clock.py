"""One market maker's day: time in each state, and the warnings and alarms of a breach."""

from fractions import Fraction

from matching.market_making.duties.records import DutyChange
from matching.market_making.duties.terms import SPREAD_SCALE
from matching.venue.integers import SECOND, UNBOUNDED, nanoseconds
from matching.venue.market import Market
from matching.venue.messages import Refusal
from matching.venue.records import Event
from rules_engine.format.units import decimal_text


class DutyClock:
    def __init__(self, market: Market, member: str) -> None:
        self._market = market
        self._member = member
        self._warn_after, self._interval = (
            None if duration is None else nanoseconds(duration)
            for duration in map(
                market.rules.check, ("market_making.warning_after", "market_making.alarm_interval")
            )
        )
        self._state = "off"
        self._reason: Refusal | None = None
        self._since = self._breach_began = market.now
        self._warning_due = self._alarm_due = UNBOUNDED
        self._spread: int | None = None
        self._quoted = self._spread_time = 0
        self.facts: object = None  # what its state was last judged on
        self.on_duty = self.compliant = self.warnings = self.alarms = 0
        self.value = self.volume = self.passive_value = 0

    @property
    def average_spread(self) -> Fraction | None:
        """Weighted by the time on duty during which both sides stood."""
        return Fraction(self._spread_time, self._quoted * SPREAD_SCALE) if self._quoted else None

    def is_due(self) -> bool:
        return self._warning_due <= self._market.now or self._alarm_due <= self._market.now

    def catch_up(self) -> None:
        """Count the time since the last look, and raise what has fallen due."""
        now = self._market.now
        elapsed, self._since = now - self._since, now
        if self._state in ("compliant", "breach"):
            self.on_duty += elapsed
            self.compliant += elapsed * (self._state == "compliant")
            if self._spread is not None:
                self._quoted += elapsed
                self._spread_time += elapsed * self._spread
        if self._warning_due <= now:
            self._warning_due = UNBOUNDED
            self.warnings += 1
            self._raise("warning")
        if self._alarm_due <= now:
            self._alarm_due = self._schedule(self._interval or None)
            self.alarms += 1
            self._raise("alarm")

    def set(self, state: str, reason: Refusal | None, spread: int | None) -> None:
        market = self._market
        was, old = self._state, self._reason
        self._state, self._reason, self._spread = state, reason, spread
        if state != was or _cause(reason) != _cause(old):
            detail = reason.detail if reason else ""
            change = DutyChange(market.now, market.symbol, self._member, state, detail)
            market.outbox.duty.append(change)
        if state != "breach":
            self._warning_due = self._alarm_due = UNBOUNDED
        elif was != "breach":
            self._breach_began = market.now
            self._warning_due = self._schedule(self._warn_after)
            self._alarm_due = self._schedule(self._interval)

    def _schedule(self, wait: int | None) -> int:
        if wait is None:
            return UNBOUNDED
        self._market.agenda.add(self._market.now + wait, self._market.symbol)
        return self._market.now + wait

    def _raise(self, event: str) -> None:
        market = self._market
        rule, detail, _ = self._reason or Refusal("", "")
        seconds = decimal_text(Fraction(market.now - self._breach_began, SECOND))
        detail = f"{detail} (in breach for {seconds} s)"
        market.outbox.events.append(
            Event(market.now, market.symbol, event, "", self._member, rule, detail)
        )


def _cause(reason: Refusal | None) -> tuple[str, str] | None:
    """A reason without its figures, which change with every fill."""
    return reason and (reason.rule, reason.kind)

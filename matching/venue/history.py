"""What an instrument takes from each day into the next, apart from its orders and a halt.

Only this file and regime.py change it. It needs no book: closes are enough.

- `listing` is the instrument's row in force on its latest session.
- `start_price` is the close before that session, unless a new row gave another.
- The low-price regime begins and ends only at the start of a day, before the rules are chosen.
"""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import date
from typing import Final

from matching.venue.day_rules import DayRules
from matching.venue.journal import Journal
from matching.venue.listing import Listing
from matching.venue.regime import Regime
from rules_engine.resolver import Rulebook

_REGIME: Final = "volatility.low_price_regime"


class History:
    def __init__(self, listings: Sequence[Listing], journal: Journal) -> None:
        """`listings` are in order of their first days."""
        self.listings: Final = listings
        self.listing: Listing | None = None
        self.start_price = listings[0].start_price or 0
        self.last_session: date | None = None
        self.regime = Regime()
        self._close: int | None = None
        self._journal: Final = journal

    def listing_on(self, day: date) -> Listing | None:
        begun = bisect_right(self.listings, day, key=lambda listing: listing.start)
        return self.listings[begun - 1] if begun else None

    def next_start_price(self) -> int:
        return self._close or self.start_price

    def start_day(self, listing: Listing, rulebook: Rulebook, day: date, as_of: date) -> DayRules:
        """Settle the start price and the regime, and give the rules that follow from them."""
        self.start_price, self._close = self.next_start_price(), None
        if listing is not self.listing:
            self._take_listing(listing, day)
        was_low = self.regime.since is not None
        rules = DayRules(rulebook, day, as_of, listing.instrument(low_price=was_low), self._journal)
        if regime := rules.check(_REGIME):
            self.regime.start_day(day, regime)
        elif rules.answer(_REGIME).known:
            self.regime = Regime()
        is_low = self.regime.since is not None
        if is_low == was_low:
            return rules
        change = "enters" if is_low else "leaves"
        self._journal.emit("regime", _REGIME, f"{change} the low-price regime")
        return DayRules(rulebook, day, as_of, listing.instrument(low_price=is_low), self._journal)

    def end_day(self, rules: DayRules, close: int | None) -> None:
        self.last_session, self._close = rules.day, close
        if close and (regime := rules.check(_REGIME)):
            self.regime.closed_at(close, regime)

    def restore(self, last_session: date | None, start_price: int | None, regime: Regime) -> None:
        self.last_session, self.regime = last_session, regime
        self.listing = self.listing_on(last_session) if last_session else None
        self.start_price = start_price or self.start_price

    def _take_listing(self, listing: Listing, day: date) -> None:
        """A row that merely repeats the start price or the regime does not wind them back."""
        previous, self.listing = self.listing, listing
        if previous is None or listing.start_price != previous.start_price:
            self.start_price = listing.start_price or self.start_price
        was_given = bool(previous and previous.low_price)
        if listing.low_price is not None and listing.low_price != was_given:
            since = (self.regime.since or day) if listing.low_price else None
            self.regime = Regime(since=since)
            if since == day:
                text = "low_price is given, so the regime is taken to begin on the row's first day"
                self._journal.notice(text)

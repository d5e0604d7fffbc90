"""An instrument's MDQTS through a replay: as given, until a full period has been replayed."""

from datetime import date
from fractions import Fraction
from typing import Any

from matching.venue.integers import EURO
from matching.venue.listing import Listing
from matching.venue.market import Market
from rules_engine import mdqts
from rules_engine.calendar import month_start, quarter_start
from rules_engine.record import iso

_FORMULA = "market_making.mdqts_formula"


def _given(listing: Listing | None) -> tuple[Any, ...] | None:
    return listing and (listing.mdqts, listing.adv, listing.avg_close, listing.mdqts_agreed)


class QuarterlyMdqts:
    def __init__(self, market: Market) -> None:
        self._market = market
        self._months: dict[date, tuple[int, int, int]] = {}  # sessions, value, sum of closes
        self._figures: dict[str, Fraction] | None = None  # replayed ones, once they apply
        self._pending: tuple[date, dict[str, Fraction]] | None = None

    def start_day(self, listing: Listing, previous: Listing | None) -> int | None:
        """The day's MDQTS, or None if there is nothing to work it out from."""
        market = self._market
        day = market.rules.day
        if self._months and max(self._months) < quarter_start(day):
            self._close_period()
        if _given(listing) != _given(previous):
            self._figures = self._pending = None  # what is given now is newer than either
        recalculated = False
        if self._pending and self._pending[0] <= day:
            self._figures, self._pending, recalculated = self._pending[1], None, True
        if not market.makers:
            return None
        if listing.mdqts_agreed and market.rules.check("market_making.mdqts_by_agreement"):
            return listing.mdqts
        value = self._value(listing)
        if recalculated and value is not None:
            detail = f"{value} from today, from the quarter replayed"
            market.journal.emit("mdqts", _FORMULA, detail)
        return value

    def end_day(self) -> None:
        market = self._market
        month = month_start(market.rules.day)
        sessions, value, closes = self._months.get(month, (0, 0, 0))
        value += market.tape.value()
        self._months[month] = sessions + 1, value, closes + (market.tape.close or 0)

    def _value(self, listing: Listing) -> int | None:
        rules = self._market.rules
        if self._figures is None and listing.mdqts is not None:
            return listing.mdqts
        figures = listing.mdqts_figures() | (self._figures or {})
        formula = rules.check(_FORMULA)
        if formula and formula.names <= figures.keys():
            result = mdqts.from_figures(rules.answer, figures).mdqts
        elif listing.new_listing:
            result = mdqts.for_new_listing(rules.answer).mdqts
        else:
            return None
        return result if isinstance(result, int) else None

    def _close_period(self) -> None:
        rules = self._market.rules
        look_up = rules.answer if self._market.makers else rules.peek
        months, delay, weekday = answers = [
            look_up(f"market_making.mdqts_{name}")
            for name in ("months", "publication_days", "start_day")
        ]
        first, last = mdqts.averaging_period(rules.day, months.value if months.applies else 0)
        self._months = {month: sums for month, sums in self._months.items() if month >= first}
        if not (self._months and all(a.applies for a in answers)):
            return
        if first < rules.rulebook.begins:
            if self._market.makers:
                text = "the MDQTS is not recalculated from days before the rulebook begins"
                self._market.journal.notice(text)
            return
        sessions, value, closes = map(sum, zip(*self._months.values(), strict=True))
        calendar = rules.rulebook.calendar
        if sessions == len(calendar.trading_days(first, last)):
            published = calendar.add_business_days(last, delay.value)
            start = mdqts.applies_from(rules.rulebook, published, weekday.value)
            whole = sessions * EURO
            self._pending = (
                start,
                {"adv": Fraction(value, whole), "avg_close": Fraction(closes, whole)},
            )

    def save(self) -> dict[str, Any]:
        def text(figures: dict[str, Fraction]) -> dict[str, str]:
            return {name: str(value) for name, value in figures.items()}

        pending = self._pending
        return {
            "months": {str(month): list(map(str, sums)) for month, sums in self._months.items()},
            "figures": self._figures and text(self._figures),
            "pending": pending and {"from": iso(pending[0]), "figures": text(pending[1])},
        }

    def restore(self, saved: dict[str, Any]) -> None:
        def exact(figures: dict[str, str]) -> dict[str, Fraction]:
            return {name: Fraction(figures[name]) for name in ("adv", "avg_close")}

        for month, (sessions, value, closes) in saved["months"].items():
            self._months[date.fromisoformat(month)] = int(sessions), int(value), int(closes)
        self._figures = saved["figures"] and exact(saved["figures"])
        if pending := saved["pending"]:
            self._pending = date.fromisoformat(pending["from"]), exact(pending["figures"])

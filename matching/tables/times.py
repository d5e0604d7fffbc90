"""Dates and times as people write them, in Athens time."""

import re
from collections.abc import Callable, Iterable
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache

from matching.venue.integers import SECOND, midnight, nanoseconds
from rules_engine.format.dates import CLOCK, read_date, shown_order

_TIME = re.compile(rf"(?i)(?P<day>.+?)[T\s,_-]+{CLOCK}\s*(?P<zone>Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?")
_HOUR = 3600 * SECOND


class Times:
    """Reads the dates of one file. A cell that cannot be read raises ValueError.

    03/04/2022 is settled by the dialect, or else by another date in `cells`.
    """

    def __init__(self, order: str | None = None, cells: Callable[[], Iterable[str]] = tuple):
        self._order = order
        self._cells = cells
        self._searched = order is not None
        self._days: dict[str, date] = {}

    def day(self, text: str) -> date:
        """A date; a time of day after it is passed over."""
        match = _TIME.fullmatch(text.strip()[:80])
        return self._date(match["day"] if match else text.strip())

    def time(self, text: str) -> int:
        match = _TIME.fullmatch(text.strip()[:80])
        if not match:
            raise ValueError("expected a date and time such as 2020-06-09T10:30:00")
        time = midnight(self._date(match["day"])) + time_of_day(match)
        zone = match["zone"]
        if not zone:
            return time
        if zone[0] in "+-":
            hours, minutes = int(zone[1:3]), int(zone[3:].lstrip(":") or 0)
            if hours > 14 or minutes > 59:
                raise ValueError("there is no such offset")
            time -= int(f"{zone[0]}1") * (hours * 60 + minutes) * 60 * SECOND
        return from_utc(time)

    def _date(self, text: str) -> date:
        if text not in self._days:
            if not self._searched and re.match(r"\d\d?[/.-]\d\d?[/.-]", text):
                self._searched = True
                self._order = next(filter(None, map(shown_order, self._cells())), None)
            self._days[text] = read_date(text, self._order)
        return self._days[text]


def time_of_day(match: re.Match[str]) -> int:
    """From a match of CLOCK."""
    hour, minute, second = (int(match[part] or 0) for part in ("hour", "minute", "second"))
    if half := match["half"]:
        hour = hour % 12 + 12 * (half[0] in "pPμΜ") if 1 <= hour <= 12 else 24
    if hour > 23 or minute > 59 or second > 59:
        raise ValueError("there is no such time of day")
    part = int((match["fraction"] or "")[:9].ljust(9, "0"))
    return ((hour * 60 + minute) * 60 + second) * SECOND + part


def from_utc(time: int) -> int:
    """Athens' wall clock. It stands still through the hour that the autumn change repeats."""
    offset, repeated = _athens_offset(time // _HOUR)
    return (time + offset) // _HOUR * _HOUR + _HOUR - 1 if repeated else time + offset


@lru_cache(maxsize=1024)
def _athens_offset(hour: int) -> tuple[int, bool]:
    from zoneinfo import ZoneInfo

    local = (datetime(1970, 1, 1, tzinfo=UTC) + timedelta(hours=hour)).astimezone(
        ZoneInfo("Europe/Athens")
    )
    return nanoseconds(local.utcoffset() or timedelta()), bool(local.fold)

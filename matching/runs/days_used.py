"""On which days a run used each rule, in memory that hardly grows with the days."""

from datetime import date, timedelta
from functools import cache

from rules_engine.instrument import Instrument

Used = dict[tuple[str, Instrument], tuple[set[date], set[str]]]


class DaysUsed:
    """A day is one bit, counted from the run's first."""

    def __init__(self, first_day: date) -> None:
        self._first = first_day
        self._bits: dict[tuple[str, Instrument], int] = {}

    def take_from(self, used: Used) -> None:
        for key, (days, _) in used.items():
            bits = sum(1 << (day - self._first).days for day in days)
            self._bits[key] = self._bits.get(key, 0) | bits
            days.clear()

    def whole(self, used: Used) -> Used:
        """`used`, with all its days. Rules that were used on the same days share one set."""

        @cache
        def days(bits: int) -> set[date]:
            return {self._first + timedelta(n) for n in range(bits.bit_length()) if bits >> n & 1}

        self.take_from(used)
        return {key: (days(self._bits[key]), symbols) for key, (_, symbols) in used.items()}

"""The files and choices that the arms of a run share."""

import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime, time
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from matching.runs.driver import Span
from matching.runs.state import SavedState
from matching.tables import streams
from matching.tables.dialect import Dialect
from matching.tables.instruments import read_instruments
from matching.tables.orders import OrderFiles
from matching.tables.times import Times, time_of_day
from matching.venue.integers import DAY, midnight
from matching.venue.messages import Message
from rules_engine.errors import InputError, quoted
from rules_engine.format.dates import CLOCK, read_date
from rules_engine.loader import StrPath

Until = datetime | date | time | str
Progress = Callable[[int, float], None]


class Inputs:
    def __init__(
        self,
        orders: StrPath | Sequence[StrPath],
        instruments: StrPath,
        state: StrPath | None,
        until: Until | None,
        dialect: Dialect | None,
        progress: Progress | None,
    ) -> None:
        dialect = dialect or Dialect()
        paths = [orders] if isinstance(orders, str | PathLike) else list(orders)
        if not paths:
            raise InputError("give at least one file of orders")
        self._order_paths, self._instruments_path = list(map(Path, paths)), Path(instruments)
        if len({path.resolve() for path in self._order_paths}) < len(paths):
            raise InputError("a file of orders is named twice")
        self._until = None if until is None else _until(until, dialect)
        self._progress = progress
        self.notices: list[str] = []
        self.listings = read_instruments(instruments, dialect, self.notices)
        self.state = None if state is None else SavedState.read(state, set(self.listings))
        self.files = OrderFiles(paths, self.listings, dialect)
        self.notices += self.files.notices
        self.span = Span(self.state, self._until)

    def batches(self) -> Iterator[list[Message]]:
        """Read the orders from their start. `span` is complete once they run out."""
        self.span = Span(self.state, self._until)
        after = midnight(self.state.day) + DAY - 1 if self.state else None
        for batch in self.span.cut(self.files.batches(after), str(self._order_paths[0])):
            yield batch
            if self._progress:
                self._progress(self.span.messages, self.files.fraction)

    @cached_property
    def digests(self) -> dict[str, Any]:
        def entry(path: Path) -> dict[str, str]:
            return {"file": path.name, "sha256": streams.digest(path)}

        return {
            "orders": list(map(entry, self._order_paths)),
            "instruments": entry(self._instruments_path),
            "state": self.state and entry(self.state.path),
        }


def _until(until: Until, dialect: Dialect) -> Callable[[date], int]:
    """The run's last moment, given the day of its first order."""
    text = until.strip() if isinstance(until, str) else until.isoformat()
    try:
        if match := re.fullmatch(CLOCK, text, re.IGNORECASE):
            clock = time_of_day(match)
            return lambda day: midnight(day) + clock
        if ":" in text:
            moment = Times(dialect.dates).time(text)
        else:
            moment = midnight(read_date(text, dialect.dates)) + DAY - 1
    except ValueError as error:
        raise InputError(f"--until is {quoted(text)}; {error}") from None
    return lambda _: moment

"""Order files, merged by time into batches of messages."""

from collections.abc import Iterator, Sequence
from heapq import merge
from itertools import chain, islice
from operator import attrgetter

from matching.tables.cells import CellError, Cells
from matching.tables.dialect import Dialect
from matching.tables.instruments import Listings
from matching.tables.order_rows import ALL_COLUMNS, NUMERIC, OrderRows
from matching.tables.table import BATCH, Batch, Table
from matching.venue.integers import DAY, day_of, time_text
from matching.venue.messages import Message
from rules_engine.errors import InputError
from rules_engine.loader import StrPath

MAX_GAP_DAYS = 1096
_FILE = 1 << 40  # an origin is the file's index times this, plus the line
_TIME = attrgetter("time")


class OrderFiles:
    """Rows of equal time keep the order of the files, and their order within a file."""

    def __init__(self, paths: Sequence[StrPath], listings: Listings, dialect: Dialect) -> None:
        names = {name: name for name in ALL_COLUMNS}
        self._tables = [Table(path, names, ("time", "symbol", "action"), dialect) for path in paths]
        self._listings = listings
        for table in self._tables:
            table.note_unread_columns()

    @property
    def notices(self) -> list[str]:
        return [notice for table in self._tables for notice in table.notices]

    @property
    def fraction(self) -> float:
        return sum(table.fraction for table in self._tables) / len(self._tables)

    def place(self, origin: int) -> str:
        return f"{self._tables[origin // _FILE].path}:{origin % _FILE}"

    def batches(self, state_end: int | None = None) -> Iterator[list[Message]]:
        after = state_end
        files = [self._read(index) for index in range(len(self._tables))]
        merged = merge(*map(chain.from_iterable, files), key=_TIME)
        for batch in files[0] if len(files) == 1 else iter(lambda: list(islice(merged, BATCH)), []):
            if state_end is not None and batch[0].time <= state_end:
                cause = f"the saved state runs to {day_of(state_end)}, and this row is not later"
                raise InputError(f"{self.place(batch[0].origin)}: {cause}")
            self._check_gaps(batch, batch[0].time if after is None else after)
            after = batch[-1].time
            yield batch

    def _read(self, index: int) -> Iterator[list[Message]]:
        table = self._tables[index]
        cells = Cells(table, NUMERIC, ("time", "expires"))
        rows = OrderRows(self._listings, cells.numbers, cells.times)
        last: list[Message] = []
        for batch in table.batches():
            origins = [index * _FILE + line for line in batch.lines] if index else batch.lines
            try:
                messages = rows.messages(batch.columns, origins)
            except CellError as error:
                raise _located(table, rows, batch, error) from None
            self._check_order(last + messages)
            last = messages[-1:]
            yield messages

    def _check_order(self, messages: list[Message]) -> None:
        times = list(map(_TIME, messages))
        if times == sorted(times):
            return
        at = next(n for n in range(1, len(times)) if times[n] < times[n - 1])
        raise InputError(
            f"{self.place(messages[at].origin)}: {time_text(times[at])} is before "
            f"{time_text(times[at - 1])} on line {messages[at - 1].origin % _FILE}; "
            "the rows of a file must be in time order"
        )

    def _check_gaps(self, batch: list[Message], before: int) -> None:
        if batch[-1].time - before <= MAX_GAP_DAYS * DAY:
            return
        for message in batch:
            time, origin = message.time, message.origin
            if time - before > MAX_GAP_DAYS * DAY:
                raise InputError(
                    f"{self.place(origin)}: {day_of(time)} is more than {MAX_GAP_DAYS} "
                    f"days after {day_of(before)}, the time before it; is a year mistyped?"
                )
            before = time


def _located(table: Table, rows: OrderRows, batch: Batch, fault: CellError) -> InputError:
    """Read a batch that failed again, a row at a time, for the first row at fault."""
    for at, line in enumerate(batch.lines):
        try:
            rows.messages({name: cells[at : at + 1] for name, cells in batch.columns.items()}, [0])
        except CellError as error:
            return table.error(line, str(error))
    return table.error(batch.lines[0], str(fault))

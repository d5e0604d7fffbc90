"""Converts the cells of one table, and words the message when one cannot be read."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import TypeVar

from matching.tables.numbers import Numbers
from matching.tables.table import Table, header_key
from matching.tables.times import Times
from rules_engine.errors import one_of, quoted

T = TypeVar("T")
_EVIDENCE_BATCHES = 5  # where the delimiter implies a decimal mark, a long search adds nothing
_TRUE = ("true", "yes", "y", "1", "ναι", "αληθεσ")
_FALSE = ("false", "no", "n", "0", "όχι", "οχι", "ψευδεσ")


class CellError(Exception):
    """A cell or a row that cannot be read; the reader adds the file and line."""


class Cells:
    def __init__(self, table: Table, numeric: Sequence[str], dated: Sequence[str]) -> None:
        self._table = table
        usual = "." if table.delimiter in (",", "") else None
        most = _EVIDENCE_BATCHES if usual else None
        self.numbers = Numbers(table.dialect.decimal, lambda: self._of(numeric, most), usual)
        self.times = Times(table.dialect.dates, lambda: self._of(dated, None))

    def _of(self, names: Sequence[str], most: int | None) -> Iterator[str]:
        for batch in islice(self._table.batches(), most):
            for name in names:
                yield from dict.fromkeys(batch.columns.get(name, ()))


def convert(name: str, text: str, read: Callable[[str], T]) -> T:
    try:
        return read(text)
    except ValueError as error:
        raise CellError(f"{name} is {quoted(text.strip())}; {error}") from None


def convert_all(
    cells: Mapping[str, str], readers: Mapping[str, Callable[[str], T]]
) -> dict[str, T]:
    return {name: convert(name, text, readers[name]) for name, text in cells.items()}


def choice(names: Iterable[str], **aliases: str) -> Callable[[str], str]:
    """A reader of one of `names`, in any letter case."""
    listed = list(names)
    known = {header_key(name): name for name in listed} | aliases

    def read(text: str) -> str:
        if found := known.get(header_key(text.lower())):
            return found
        raise ValueError(f"expected {one_of(listed)}")

    return read


def flag(text: str) -> bool:
    word = text.strip().casefold().replace("έ", "ε")
    if word in _TRUE or word in _FALSE:
        return word in _TRUE
    raise ValueError("expected true or false")


def positive(read: Callable[[str], int]) -> Callable[[str], int]:
    def checked(text: str) -> int:
        if number := read(text):
            return number
        raise ValueError("it must be above zero")

    return checked

"""A table with a header, from CSV in any dialect, Parquet or a workbook."""

import csv
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from matching.tables import binary_tables
from matching.tables.csv_text import csv_chunks
from matching.tables.dialect import Dialect
from matching.tables.streams import TextFile, first_bytes
from rules_engine.errors import InputError, one_of, quoted
from rules_engine.loader import StrPath

BATCH = 2048
MAX_TITLE_LINES = 50
_DELIMITERS = ",;\t|"
Columns = tuple[Sequence[int], Sequence[Sequence[str]]]  # each row's line, and the cells by column


class Batch(NamedTuple):
    """Some rows, column by column. A column that the file lacks is not in `columns`."""

    lines: Sequence[int]
    columns: dict[str, Sequence[str]]


def header_key(heading: str) -> str:
    """So that "Start Price", "start-price" and "<START_PRICE>" are one heading."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold()
    return re.sub(r"[\W_]+", "_", words).strip("_")


class Table:
    """`names` maps each heading that is wanted to its column's name; others are passed over."""

    def __init__(
        self, path: StrPath, names: Mapping[str, str], required: Sequence[str], dialect: Dialect
    ) -> None:
        self.path = Path(path)
        self.dialect = dialect
        self.delimiter = ""
        self.notices: list[str] = []
        self._names = {key.replace("_", ""): name for key, name in names.items()}
        self._text: TextFile | None = None
        self._sheet: list[list[str]] | None = None
        head = first_bytes(self.path)
        if head.startswith(b"PAR1"):
            candidates = [(1, next(binary_tables.parquet_rows(self.path)))]
            self._header_line, header = self._best(candidates)
        elif head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            self._header_line, header = self._choose_sheet()
        else:
            self._text = TextFile(self.path, dialect.encoding)
            self.notices = self._text.notices
            self._header_line, header = self._choose_delimiter(self._text)
        self._header = header
        self.places = self._locate(header, required)

    @property
    def fraction(self) -> float:
        return self._text.fraction if self._text else 0.0

    def note_unread_columns(self) -> None:
        """Name the columns that are passed over, since one may be a misspelt heading."""
        if unread := [quoted(h) for h in self._header if h.strip() and not self._column(h)]:
            self.notices.append(f"{self.path}: columns not read: {', '.join(unread[:20])}")

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.path}:{line}: {cause}")

    def batches(self) -> Iterator[Batch]:
        place = next(iter(self.places.values()))
        for lines, columns in self._columns():
            if not all(map(str.strip, columns[place])) or self._header[place] in columns[place]:
                lines, columns = self._tidied(lines, list(map(list, zip(*columns, strict=True))))
            if lines:
                yield Batch(lines, {name: columns[at] for name, at in self.places.items()})

    def rows(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Each row's line, and its cells that are not empty."""
        for lines, columns in self.batches():
            for line, *cells in zip(lines, *columns.values(), strict=True):
                stripped = zip(columns, map(str.strip, cells), strict=True)
                yield line, {name: cell for name, cell in stripped if cell}

    def _columns(self) -> Iterator[Columns]:
        width, before = len(self._header), self._header_line
        if self._text:
            for chunk in csv_chunks(self._text, self.delimiter, width, before):
                yield (
                    (chunk.lines, chunk.cells)
                    if chunk.by_column
                    else self._tidied(chunk.lines, chunk.cells)
                )
            return
        rest = islice(self._sheet or binary_tables.parquet_rows(self.path), before, None)
        while rows := list(islice(rest, BATCH)):
            yield self._tidied(range(before + 1, before + len(rows) + 1), rows)
            before += len(rows)

    def _tidied(self, lines: Sequence[int], rows: list[list[str]]) -> Columns:
        """Drop empty rows and repeated headers, pad rows that end early, and turn to columns."""
        width = len(self._header)
        kept_lines, kept = [], []
        for line, row in zip(lines, rows, strict=True):
            if not "".join(row).strip() or row == self._header:
                continue
            if len(row) != width:
                if "".join(row[width:]).strip():
                    hint = "; quote a number that holds a comma" if self.delimiter == "," else ""
                    cause = f"has {len(row)} cells, but the header has {width}{hint}"
                    raise self.error(line, cause)
                row = (row + [""] * width)[:width]
            kept_lines.append(line)
            kept.append(row)
        return kept_lines, list(zip(*kept, strict=True)) or [()] * width

    def _column(self, heading: str) -> str | None:
        return self._names.get(header_key(heading).replace("_", ""))

    def _score(self, row: Sequence[str]) -> int:
        return len(set(map(self._column, row)) - {None})

    def _best(self, candidates: Iterable[tuple[int, list[str]]]) -> tuple[int, list[str]]:
        return max(candidates, key=lambda found: self._score(found[1]), default=(1, []))

    def _choose_delimiter(self, text: TextFile) -> tuple[int, list[str]]:
        top = list(islice(text.lines(), MAX_TITLE_LINES))
        found = {
            mark: self._best(
                (number, next(csv.reader([line], delimiter=mark, skipinitialspace=True), []))
                for number, line in enumerate(top, 1)
            )
            for mark in _DELIMITERS
        }
        self.delimiter = max(found, key=lambda mark: self._score(found[mark][1]))
        return found[self.delimiter]

    def _choose_sheet(self) -> tuple[int, list[str]]:
        found = [
            (self._best(enumerate(sheet[:MAX_TITLE_LINES], 1)), sheet)
            for sheet in binary_tables.sheets(self.path)
        ]
        scores = [self._score(header) for (_, header), _ in found]
        if not any(scores):
            return 1, []
        if scores.count(max(scores)) > 1:
            raise InputError(f"{self.path}: several sheets have the same columns; keep one")
        place, self._sheet = found[scores.index(max(scores))]
        return place

    def _locate(self, header: list[str], required: Sequence[str]) -> dict[str, int]:
        places: dict[str, int] = {}
        for place, heading in enumerate(header):
            name = self._column(heading)
            if name in places:
                first = quoted(header[places[name]])
                raise self.error(self._header_line, f"{first} and {quoted(heading)} are one column")
            if name:
                places[name] = place
        if missing := [name for name in required if name not in places]:
            needed = ", ".join(required)
            raise self.error(
                self._header_line, f"the header has no column {one_of(missing)}; it needs {needed}"
            )
        return {name: places[name] for name in (*required, *places)}

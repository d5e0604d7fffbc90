"""An answer as text, Markdown or JSON. Only results go to standard output."""

import json
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import zip_longest
from typing import Any, NamedTuple

import click

FOUND_FAULT, BAD_INPUT, UNDECIDED, FAILED = 1, 2, 3, 4
Cell = str | int | Sequence[str]  # several lines, as a list
_WIDEST = 42
_NARROWEST = 24  # for the last column, before it moves below its row
_LONGEST_LABEL = 24
_STATUS = len("inferred")
_LONGEST_LINE = 110  # of a fitted page
UNBROKEN = "\N{NO-BREAK SPACE}"  # in an entry, a space at which no line ends


class Entry(NamedTuple):
    """A label, lines beside it with a status at the right, and lines of footing under those."""

    label: str
    lines: Sequence[str] = ()
    status: str = ""
    under: Sequence[str] = ()
    to_copy: str = ""
    packed: bool = False  # lines share a row of the screen where they fit


def warn(text: str, label: str = "warning: ") -> None:
    click.echo(label + _printable(text), err=True)


def warn_all(texts: Iterable[str]) -> None:
    for text in dict.fromkeys(texts):
        warn(text)


class Page:
    def __init__(self, format: str, *, fitted: bool = False) -> None:
        """A `fitted` page keeps to a screen's width in a pipe or a file too."""
        self._format = format
        self._markdown = format == "markdown"
        self._lines: list[str] = []
        columns = shutil.get_terminal_size().columns
        self._width = columns if sys.stdout.isatty() else 1 << 20
        self._screen = min(columns, _LONGEST_LINE)
        if fitted:
            self._width = self._screen

    def heading(self, text: str) -> None:
        self._gap()
        self._lines += [f"### {_escaped(text)}\n"] if self._markdown else self._wrapped(text, 0)

    def say(self, *sentences: str) -> None:
        self._gap()
        self.go_on(*sentences)

    def go_on(self, *sentences: str) -> None:
        """As `say`, with no empty line before."""
        if self._markdown and self._lines and self._lines[-1].startswith("|"):
            self._gap()
        for text in filter(None, sentences):
            self._lines += [f"{_escaped(text)}  "] if self._markdown else self._wrapped(text, 0)

    def items(self, texts: Iterable[str]) -> None:
        for text in texts:
            self._lines += [f"- {_escaped(text)}"] if self._markdown else self._wrapped(text, 2)

    def command(self, text: str) -> None:
        """A line to copy, so it is neither wrapped nor escaped."""
        if self._markdown:
            self._gap()
        self._lines.append(" " * (4 if self._markdown else 2) + _printable(text))

    def table(
        self, header: Sequence[str], rows: Iterable[Sequence[Cell]], *, bare: bool = False
    ) -> None:
        """A `bare` table shows its header in Markdown only."""
        cells = [[_lines(cell) for cell in row] for row in rows]
        if self._markdown:
            self._gap()
            self._lines += ["| " + " | ".join(header) + " |", "|" + " --- |" * len(header)]
            for row in cells:
                texts = ("<br>".join(map(_escaped, cell)) for cell in row)
                self._lines.append("| " + " | ".join(texts) + " |")
        elif cells:
            self._columns(cells if bare else [[[name] for name in header], *cells])

    def entries(self, header: Sequence[str], entries: Sequence[Entry], indent: int = 2) -> None:
        """In Markdown they are a table, with as many of their parts as `header` names."""
        if self._markdown:
            rows = ([e.label.strip(), [*e.lines, e.to_copy], e.status, e.under] for e in entries)
            self.table(header, (row[: len(header)] for row in rows))
            return
        if not indent:
            self._gap()
        labels = (_LONGEST_LABEL if e.under else len(e.label) for e in entries if e.lines)
        left = min(max(labels, default=0), _LONGEST_LABEL)
        right = max((max(len(e.status), _STATUS) + 2 for e in entries if e.status), default=0)
        room = max(_NARROWEST, self._screen - indent - left - 2 - right)
        for entry in entries:
            self._lines += _entry_lines(entry, indent, left, room, right)

    def show(self, data: Any) -> None:
        if self._format == "json":
            click.echo(json.dumps(data, indent=2))
        else:
            click.echo("\n".join(self._lines).rstrip("\n"))

    def _gap(self) -> None:
        if self._lines and self._lines[-1] and not self._lines[-1].endswith("\n"):
            self._lines.append("")

    def _wrapped(self, text: str, indent: int) -> list[str]:
        room = max(_NARROWEST, self._width - indent - 1)
        lines = textwrap.wrap(
            _printable(text), room, break_on_hyphens=False, break_long_words=False
        )
        return [" " * indent + line for line in lines]

    def _columns(self, rows: list[list[list[str]]]) -> None:
        rows = [[*map(_folded, row[:-1]), row[-1]] for row in rows]
        widths = [
            max((len(line) for cell in column for line in cell), default=0)
            for column in zip(*rows, strict=True)
        ]
        used = 2 + sum(width + 2 for width in widths[:-1] if width)
        fits = used + min(widths[-1], _NARROWEST) < self._width
        for *first, last in rows:
            tail = [part for line in last for part in self._wrapped(line, used if fits else 6)]
            for line in zip_longest(*first, tail if fits else (), fillvalue=""):
                shown = (text.ljust(w + 2) for text, w in zip(line[:-1], widths, strict=False) if w)
                self._lines.append(f"  {''.join(shown)}{line[-1].lstrip()}".rstrip())
            self._lines += () if fits else tail


def _lines(cell: Cell) -> list[str]:
    texts = [cell] if isinstance(cell, str | int) else cell
    return [_printable(str(text)) for text in texts if text != ""]


def _entry_lines(entry: Entry, indent: int, left: int, room: int, right: int) -> Iterator[str]:
    """The rows of a grid, known by their double spaces, are not wrapped; they move left to fit."""
    lines = _packed(entry.lines, room) if entry.packed else entry.lines
    beside = [part for line in lines for part in ([line] if "  " in line else _hanging(line, room))]
    beside += [part for line in entry.under for part in _hanging(line, room + right)]
    overhang = max(0, max(map(len, beside), default=0) - room - right)
    labels = _hanging(entry.label, left if beside else room)
    for name, text, status in zip_longest(labels, beside, [entry.status], fillvalue=""):
        width = max(0, left - overhang * ("  " in text.strip()))
        yield _printable(f"{'':{indent}}{name:{width}}  {text:{room}}  {status}").rstrip()
    if entry.to_copy:
        yield " " * (indent + 4) + _printable(entry.to_copy)


def _hanging(text: str, width: int) -> list[str]:
    if len(text) <= width:
        return [text]
    return textwrap.wrap(text, width, subsequent_indent="  ", break_on_hyphens=False)


def _packed(lines: Sequence[str], width: int) -> list[str]:
    packed: list[str] = []
    for line in lines:
        if packed and len(joined := f"{packed[-1]}; {line}") <= width:
            packed[-1] = joined
        else:
            packed.append(line)
    return packed


def _folded(cell: list[str]) -> list[str]:
    fold = textwrap.TextWrapper(
        _WIDEST, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )
    return [part for line in cell for part in (fold.wrap(line) if len(line) > _WIDEST else [line])]


def _printable(text: str) -> str:
    """Users' text cannot steer the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*\[\]<>|&~@#]|(?<!\w)_|_(?!\w)", r"\\\g<0>", _printable(text))


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, float], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, refresh_per_second=4) as bar:
        task = bar.add_task(label, total=1)

        def update(rows: int, share: float) -> None:
            bar.update(task, completed=min(share, 0.99), description=f"{label}: {rows:,} rows")

        yield update

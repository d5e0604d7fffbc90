"""An answer as text, Markdown or JSON. Only results go to standard output."""

import json
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import zip_longest
from typing import Any

import click

FOUND_FAULT, BAD_INPUT, UNDECIDED, FAILED = 1, 2, 3, 4
Cell = str | int | Sequence[str]  # several lines, as a list
_WIDEST = 42
_NARROWEST = 24  # for the last column, before it moves below its row


def warn(text: str, label: str = "warning: ") -> None:
    click.echo(label + _printable(text), err=True)


def warn_all(texts: Iterable[str]) -> None:
    for text in dict.fromkeys(texts):
        warn(text)


class Page:
    def __init__(self, format: str) -> None:
        self._format = format
        self._markdown = format == "markdown"
        self._lines: list[str] = []
        self._width = shutil.get_terminal_size().columns if sys.stdout.isatty() else 1 << 20

    def heading(self, text: str) -> None:
        self._gap()
        self._lines.append(f"### {_escaped(text)}\n" if self._markdown else _printable(text))

    def say(self, *sentences: str) -> None:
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

    def show(self, data: Any) -> None:
        if self._format == "json":
            click.echo(json.dumps(data, indent=2))
        else:
            click.echo("\n".join(self._lines))

    def _gap(self) -> None:
        if self._lines and self._lines[-1] and not self._lines[-1].endswith("\n"):
            self._lines.append("")

    def _wrapped(self, text: str, indent: int) -> list[str]:
        room = max(_NARROWEST, self._width - indent - 1)
        lines = textwrap.wrap(_printable(text), room, break_on_hyphens=False)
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

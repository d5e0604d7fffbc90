"""Turns a file in another format into orders.csv and instruments.csv."""

import datetime
from collections.abc import Iterable, Iterator
from math import gcd
from pathlib import Path

import attrs

from matching.imports.databento import Databento
from matching.imports.fix.reader import Fix
from matching.imports.lobster import Lobster
from matching.imports.source import Source
from matching.runs.order_folder import NAMES, Row, write_rows
from matching.runs.replay import Written
from matching.runs.run_folder import some_of
from matching.runs.state import write_json
from matching.tables import streams
from matching.tables.dialect import Dialect
from matching.venue.integers import DAY, EURO, day_of, midnight
from rules_engine.errors import InputError, one_of, quoted
from rules_engine.loader import StrPath
from rules_engine.output_folder import whole_folder

FORMATS: dict[str, type[Source]] = {"lobster": Lobster, "databento": Databento, "fix": Fix}
_INSTRUMENT_COLUMNS = ("symbol", "segment", "category", "start_price", "tick", "market_makers")
_PLACEHOLDERS = (
    "the file does not say what its instruments are, so instruments.csv takes each as a Main "
    "Market HTA share that starts at its first price; edit it if they are not"
)


@attrs.define
class _Seen:
    first_price: int | None = None
    first_fill: int | None = None
    grid: int = EURO // 100  # cents, unless a price shows a finer one
    makers: set[str] = attrs.Factory(set)


def import_orders(
    format: str,
    file: StrPath,
    *,
    out: StrPath,
    symbol: str | None = None,
    date: datetime.date | None = None,
    dialect: Dialect | None = None,
    force: bool = False,
) -> Written:
    """Import a "lobster", "databento" or "fix" file; the summary is the folder's origin.json.

    `symbol` picks one instrument or, where the file has only one, names it. `date` moves the
    file's first day there, keeping Athens' times of day.
    """
    if format not in FORMATS:
        raise InputError(f"the format is {quoted(format)}; expected {one_of(FORMATS)}")
    path = Path(file)

    def source() -> Source:
        return FORMATS[format](path, dialect or Dialect(), symbol, date)

    reader, seen = source(), dict[str, _Seen]()
    rows = reader.rows()
    if symbol:
        rows = _only(rows, symbol, {row["symbol"] for row in source().rows()}, reader)
    with whole_folder(out, NAMES, force=force) as folder:
        days: list[int] = []
        count = write_rows(folder / "orders.csv", reader.columns, _noted(rows, date, seen, days))
        if not count:
            raise InputError(f"{path}: holds no {format} orders")
        instruments = (_instrument(name, seen[name], reader) for name in sorted(seen))
        write_rows(folder / "instruments.csv", _INSTRUMENT_COLUMNS, instruments)
        summary = {
            "origin": format,
            "file": path.name,
            "sha256": streams.digest(path),
            "rows": count,
            "symbols": sorted(seen),
            "first_day": str(day_of(days[0])),
            "last_day": str(day_of(days[1])),
            "left_out": dict(reader.left_out.most_common()),
        }
        write_json(folder / "origin.json", summary)
    unpriced = [name for name in sorted(seen) if seen[name].first_price is None]
    lacking = [f"{some_of(unpriced)}: no order has a price; fill in start_price"] * bool(unpriced)
    return Written(Path(out), summary, (*reader.notices, _PLACEHOLDERS, *lacking))


def _only(rows: Iterable[Row], symbol: str, present: set[str], reader: Source) -> Iterator[Row]:
    chosen = {name for name in present if name.casefold() == symbol.casefold()}
    if len(present) > 1 and not chosen:
        raise InputError(f"{reader.path}: has no {quoted(symbol)}, only {some_of(sorted(present))}")
    for row in rows:
        if not chosen or row["symbol"] in chosen:
            yield row | {"symbol": symbol}
        else:
            reader.left_out["rows of other symbols"] += 1


def _noted(
    rows: Iterable[Row], day: datetime.date | None, seen: dict[str, _Seen], span: list[int]
) -> Iterator[Row]:
    """Move the rows to `day`, and note their instruments and their first and last time."""
    shift = None
    for row in rows:
        if shift is None:
            shift = midnight(day) - row["time"] // DAY * DAY if day else 0
            span += [row["time"] + shift] * 2
        span[1] = row["time"] = row["time"] + shift
        if row.get("expires"):
            row["expires"] = day_of(midnight(row["expires"]) + shift)
        own = seen.get(row["symbol"]) or seen.setdefault(row["symbol"], _Seen())
        if price := row.get("price") or row.get("bid_price"):
            own.first_price, own.grid = own.first_price or price, gcd(own.grid, price)
            if row.get("condition") == "IOC":
                own.first_fill = own.first_fill or price
        if row["action"] == "quote":
            own.makers.add(row["member"])
        yield row


def _instrument(symbol: str, seen: _Seen, reader: Source) -> Row:
    return {
        "symbol": symbol,
        "segment": "main",
        "category": "HTA",
        "start_price": (seen.first_fill if reader.own_ticks else None) or seen.first_price,
        "tick": seen.grid if reader.own_ticks else None,
        "market_makers": " ".join(sorted(seen.makers)),
    }

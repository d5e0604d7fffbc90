"""The instruments file."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from matching.tables.cells import CellError, Cells, choice, convert_all, flag, positive
from matching.tables.dialect import Dialect
from matching.tables.numbers import Numbers
from matching.tables.table import Table
from matching.tables.times import Times, time_of_day
from matching.venue.listing import Listing
from rules_engine.errors import InputError, one_of
from rules_engine.format.dates import CLOCK
from rules_engine.instrument import CATEGORIES, SEGMENTS
from rules_engine.loader import StrPath

Listings = dict[str, list[Listing]]
_PRICES = ("start_price", "tick", "avg_close")
_AMOUNTS = ("market_cap", "nominal")
_NUMERIC = (*_PRICES, *_AMOUNTS, "adv", "adnt", "lot", "max_quantity", "mdqts")


def _hours(text: str) -> tuple[int, int]:
    matches = [re.fullmatch(CLOCK, part.strip()) for part in re.split("[-–]", text)]
    times = [time_of_day(match) for match in matches if match]
    if len(times) != 2 or len(matches) != 2 or times[0] >= times[1]:
        raise ValueError("expected Athens hours such as 10:30-16:00")
    return times[0], times[1]


def _readers(numbers: Numbers, times: Times) -> dict[str, Callable[[str], Any]]:
    return {
        "symbol": str,
        "segment": choice(SEGMENTS),
        "category": choice(CATEGORIES),
        "from": times.day,
        "market_makers": lambda text: re.findall(r"[^\s,;]+", text),
        "adnt": numbers.amount,
        "adv": partial(numbers.price, large=True),
        **dict.fromkeys(_AMOUNTS, positive(partial(numbers.price, large=True))),
        "mdqts": numbers.whole,
        "underlying_hours": _hours,
        **dict.fromkeys(_PRICES, positive(numbers.price)),
        **dict.fromkeys(("lot", "max_quantity"), positive(numbers.whole)),
        **dict.fromkeys(("low_price", "low_free_float", "mdqts_agreed", "new_listing"), flag),
    }


COLUMNS = tuple(_readers(Numbers(), Times()))


def read_instruments(path: StrPath, dialect: Dialect, notices: list[str]) -> Listings:
    table = Table(path, {name: name for name in COLUMNS}, ("symbol", "segment"), dialect)
    cells = Cells(table, _NUMERIC, ["from"])
    rows = ((f"{table.path}:{line}", row) for line, row in table.rows())
    listings = _listings(rows, _readers(cells.numbers, cells.times))
    if not listings:
        raise InputError(f"{table.path}: has no instruments")
    table.note_unread_columns()
    notices.extend(table.notices)
    return listings


def instruments_from(rows: Iterable[Mapping[str, str]]) -> Listings:
    """From rows of text that a program gives in place of a file."""
    numbered = ((f"instrument {number}", row) for number, row in enumerate(rows, 1))
    return _listings(numbered, _readers(Numbers("point"), Times()))


def _listings(
    rows: Iterable[tuple[str, Mapping[str, str]]], readers: Mapping[str, Callable[[str], Any]]
) -> Listings:
    found: dict[str, list[tuple[Listing, str]]] = {}
    spelling: dict[str, str] = {}
    codes: dict[str, str] = {}
    for place, row in rows:
        try:
            listing = _listing(convert_all(row, readers))
        except CellError as error:
            raise InputError(f"{place}: {error}") from None
        symbol = spelling.setdefault(listing.symbol.casefold(), listing.symbol)
        makers = {codes.setdefault(code.casefold(), code) for code in listing.market_makers}
        listing = listing._replace(symbol=symbol, market_makers=tuple(sorted(makers)))
        found.setdefault(symbol, []).append((listing, place))
    return {symbol: _in_order(rows) for symbol, rows in found.items()}


def _listing(values: dict[str, Any]) -> Listing:
    for name in ("symbol", "segment"):
        if name not in values:
            raise CellError(f"{name} is empty")
    if values["segment"] != "main":
        values.pop("category", None)
    elif "category" not in values:
        raise CellError(f"a Main Market share needs a category: {one_of(CATEGORIES)}")
    if values.get("mdqts_agreed") and "mdqts" not in values:
        raise CellError("mdqts_agreed needs the mdqts that was agreed")
    if "from" in values:
        values["start"] = values.pop("from")
    return Listing(**values)


def _in_order(rows: list[tuple[Listing, str]]) -> list[Listing]:
    listings: list[Listing] = []
    for listing, place in sorted(rows, key=lambda row: row[0].start):
        if listings and listings[-1].start == listing.start:
            cause = f'{listing.symbol} has a row for this date already; give each its own "from"'
            raise InputError(f"{place}: {cause}")
        price = listing.start_price or (listings[-1].start_price if listings else None)
        if price is None:
            raise InputError(f"{place}: start_price is empty")
        listings.append(listing._replace(start_price=price))
    return listings

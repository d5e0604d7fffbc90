"""The instruments file."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

from matching.tables.cell_texts import content
from matching.tables.cells import CellError, Cells, choice, convert_all, flag, positive
from matching.tables.dialect import Dialect
from matching.tables.numbers import Numbers
from matching.tables.table import Table
from matching.tables.times import Times, time_of_day
from matching.tables.vocabulary import INSTRUMENT_HEADINGS, headings_for
from matching.venue.listing import Listing
from rules_engine.errors import InputError, one_of
from rules_engine.format.dates import CLOCK
from rules_engine.instrument import CATEGORIES, SEGMENTS
from rules_engine.loader import StrPath

Listings = dict[str, list[Listing]]
_Error = Callable[[int, str], InputError]
_PRICES = ("start_price", "tick", "avg_close")
_AMOUNTS = ("market_cap", "nominal")
_NUMERIC = (*_PRICES, *_AMOUNTS, "adv", "adnt", "lot", "max_quantity", "mdqts")


def _hours(text: str) -> tuple[int, int]:
    matches = [re.fullmatch(CLOCK, part.strip()) for part in re.split("[-–]", text)]
    times = [time_of_day(match) for match in matches if match]
    if len(times) != 2 or len(matches) != 2 or times[0] >= times[1]:
        raise ValueError("expected Athens hours such as 10:30-16:00")
    return times[0], times[1]


def _makers(text: str) -> list[str]:
    """Also from a list as pandas writes one: ['MM1', 'MM2']."""
    codes = (content("market_makers", code) for code in re.findall(r"[^\s,;|'\"\[\]]+", text))
    return list(filter(None, codes))


def _readers(numbers: Numbers, times: Times) -> dict[str, Callable[[str], Any]]:
    return {
        "symbol": str,
        "segment": choice(SEGMENTS),
        "category": choice(CATEGORIES),
        "from": times.day,
        "market_makers": _makers,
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
    table = Table(path, headings_for(COLUMNS, INSTRUMENT_HEADINGS), ("symbol", "segment"), dialect)
    cells = Cells(table, _NUMERIC, ["from"])
    listings = _listings(table.rows(), _readers(cells.numbers, cells.times), table.error)
    if not listings:
        raise InputError(f"{table.path}: has no instruments")
    table.note_unread_columns()
    notices.extend(table.notices)
    return listings


def instruments_from(rows: Iterable[Mapping[str, str]]) -> Listings:
    """From rows of text that a program gives in place of a file."""

    def error(number: int, cause: str) -> InputError:
        return InputError(f"instrument {number}: {cause}")

    return _listings(enumerate(rows, 1), _readers(Numbers("point"), Times()), error)


def _listings(
    rows: Iterable[tuple[int, Mapping[str, str]]],
    readers: Mapping[str, Callable[[str], Any]],
    error: _Error,
) -> Listings:
    found: dict[str, list[tuple[Listing, int]]] = {}
    spelling: dict[str, str] = {}
    codes: dict[str, str] = {}
    for place, row in rows:
        try:
            given = {name: cell for name, text in row.items() if (cell := content(name, text))}
            listing = _listing(convert_all(given, readers))
        except CellError as fault:
            raise error(place, str(fault)) from None
        symbol = spelling.setdefault(listing.symbol.casefold(), listing.symbol)
        makers = {codes.setdefault(code.casefold(), code) for code in listing.market_makers}
        listing = listing._replace(symbol=symbol, market_makers=tuple(sorted(makers)))
        found.setdefault(symbol, []).append((listing, place))
    return {symbol: _in_order(rows, error) for symbol, rows in found.items()}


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


def _in_order(rows: list[tuple[Listing, int]], error: _Error) -> list[Listing]:
    listings: list[Listing] = []
    for listing, place in sorted(rows, key=lambda row: row[0].start):
        if listings and listings[-1].start == listing.start:
            cause = f'{listing.symbol} has a row for this date already; give each its own "from"'
            raise error(place, cause)
        price = listing.start_price or (listings[-1].start_price if listings else None)
        if price is None:
            raise error(place, "start_price is empty")
        listings.append(listing._replace(start_price=price))
    return listings

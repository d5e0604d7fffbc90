"""Daily prices, as exchanges, brokers and finance sites export them."""

import re
from collections.abc import Callable
from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

from matching.tables.cells import CellError, Cells, convert_all
from matching.tables.dialect import Dialect
from matching.tables.table import Table
from rules_engine.loader import StrPath

_HEADINGS = {
    "date": ("date", "day", "trade_date", "dtyyyymmdd", "ημερομηνία", "ημερομηνια"),
    "symbol": ("symbol", "ticker", "σύμβολο", "συμβολο"),
    "close": ("close", "closing_price", "close_price", "κλείσιμο", "κλεισιμο"),
    "price": ("price", "last"),
    "volume": ("volume", "vol", "όγκοσ", "ογκοσ"),
    "value": ("value", "turnover", "traded_value", "αξία", "αξια", "τζίροσ", "τζιροσ"),
    "block_value": ("block_value",),
}
_MULTIPLES = {"K": 10**3, "M": 10**6, "B": 10**9}
_NO_FIGURE = ("-", "null", "n/a")


class DailyPrice(NamedTuple):
    """`estimated` marks a value that is close times volume; None means the file gives neither."""

    close: Fraction
    value: Fraction | None
    estimated: bool


def read_daily_prices(
    path: StrPath, dialect: Dialect, notices: list[str]
) -> dict[str, dict[date, DailyPrice]]:
    """By symbol, which is "" in a file without that column."""
    names = {heading: name for name, headings in _HEADINGS.items() for heading in headings}
    table = Table(path, names, ("date",), dialect)
    close = "close" if "close" in table.places else "price"
    if close not in table.places:
        raise table.error(1, "the header has no column close")
    cells = Cells(table, (close, "value", "volume"), ("date",))

    def amount(text: str, *, whole: bool = False) -> Fraction:
        if match := re.fullmatch(r"(?i)(.*[0-9])\s?([KMB])", text):
            return Fraction(cells.numbers.exact(match[1])) * _MULTIPLES[match[2].upper()]
        return Fraction(cells.numbers.exact(text, whole=whole, large=True))

    readers: dict[str, Callable[[str], Any]] = {
        "date": cells.times.day,
        "symbol": str.upper,
        "volume": lambda text: amount(text, whole=True),
        close: lambda text: Fraction(cells.numbers.exact(text)),
        **dict.fromkeys(("value", "block_value"), amount),
    }
    prices: dict[str, dict[date, DailyPrice]] = {}
    for line, row in table.rows():
        given = {
            k: text for k, text in row.items() if k in readers and text.lower() not in _NO_FIGURE
        }
        try:
            values = convert_all(given, readers)
            for name in ("date", close, *({"symbol"} & table.places.keys())):
                if not values.get(name):
                    raise CellError(f"{name} is empty or zero")
            days = prices.setdefault(values.get("symbol", ""), {})
            if values["date"] in days:
                raise CellError(f"there is a row for {values['date']} already")
            days[values["date"]] = _price(values, values[close])
        except CellError as error:
            raise table.error(line, str(error)) from None
    notices.extend(table.notices)
    return prices


def _price(values: dict[str, Any], close: Fraction) -> DailyPrice:
    if "value" in values:
        value, estimated = values["value"], False
    elif "volume" in values:
        value, estimated = close * values["volume"], True
    else:
        return DailyPrice(close, None, False)
    if values.get("block_value", 0) > value:
        raise CellError("block_value is above the day's value")
    return DailyPrice(close, value - values.get("block_value", 0), estimated)

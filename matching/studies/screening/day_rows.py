"""The rows of days.csv."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise, repeat

from matching.runs.record_files import cell
from matching.studies.screening.verdict import Screened, Verdict
from matching.tables.memo import Memo
from matching.venue.integers import UNBOUNDED, price_text

FLAGS = {True: "true", False: "false", None: ""}


class DayRows:
    """The variant is the last arm."""

    def __init__(self, *, trades: bool, variant: bool) -> None:
        self._trades, self._variant = trades, variant
        self._dates: Memo[int, str] = Memo(lambda day: date.fromordinal(day).isoformat())
        self._prices: Memo[int, str] = Memo(price_or_nothing)

    def header(self) -> str:
        names = "date,symbol,start_price,floor,ceiling,adnt,low_price,findings"
        names += ",close,close_method" * self._trades
        if self._variant:
            names += ",variant_floor,variant_ceiling,variant_findings"
            names += ",variant_close" * self._trades
        return names + ",notes\n"

    def lines(self, screened: Screened) -> list[str]:
        symbol, dates, text = cell(screened.share.symbol), self._dates, self._prices
        base = screened.arms[0]
        more = map(self._more, base, screened.arms[-1]) if self._has_more() else repeat("")
        rows = zip(screened.days, base, _bands(screened), more, screened.notes, strict=False)
        return [
            f"{dates[day]},{symbol},{text[start]},{text[floor]},{text[ceiling]},{adnt},"
            f"{FLAGS[low_price]},{findings}{further},{notes}\n"
            for day, (
                start,
                floor,
                ceiling,
                low_price,
                findings,
                _,
                _,
            ), adnt, further, notes in rows
        ]

    def _has_more(self) -> bool:
        return self._trades or self._variant

    def _more(self, base: Verdict, variant: Verdict) -> str:
        text = self._prices
        cells = f",{text[base.close]},{base.close_method}" if self._trades else ""
        if self._variant:
            cells += f",{text[variant.floor]},{text[variant.ceiling]},{variant.findings}"
            cells += f",{text[variant.close]}" * self._trades
        return cells


def price_or_nothing(price: int) -> str:
    return price_text(price) if 0 < price < UNBOUNDED else ""


def _bands(screened: Screened) -> Iterator[str]:
    for start, end in pairwise([*screened.turning_rows(), len(screened.days)]):
        adnt = screened.share.adnt_on(screened.day(start))
        yield from repeat("" if adnt is None else str(adnt), end - start)

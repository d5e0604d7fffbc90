"""The rows of instruments.csv: what was given, and what the prices show.

A row begins where the terms, the band or the regime change. One also begins where prices have left
the limits of the last row's start price, so that a replay that starts on any day takes them.
"""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from matching.runs.record_files import cell
from matching.studies.screening.doubts import Doubts
from matching.studies.screening.verdict import Screened
from matching.venue.integers import UNBOUNDED, price_text, time_text
from matching.venue.listing import Listing

_ALWAYS = ("symbol", "start", "segment", "category", "start_price", "adnt", "low_price")
_PRICES = ("start_price", "tick", "avg_close", "adv", "market_cap", "nominal")


def listings_of(screened: Screened, doubts: Doubts) -> Iterator[Listing]:
    share, turning = screened.share, set(screened.turning_rows())
    last: Listing | None = None
    terms: Listing | None = None
    floor, ceiling, low_price, waiting = 0, UNBOUNDED, None, False
    rows = zip(screened.arms[0], screened.lowest, screened.highest, strict=True)
    for row, (verdict, lowest, highest) in enumerate(rows):
        has_left = verdict.start_price and lowest and (lowest < floor or highest > ceiling)
        if not (has_left or waiting or row in turning or verdict.low_price is not low_price):
            continue
        price = verdict.start_price or screened.close[row]
        is_last = row == len(screened.days) - 1
        waiting = not price or ("closed_day" in verdict.findings and (bool(last) or not is_last))
        if waiting:
            continue
        day, earlier = screened.day(row), terms
        given, adnt = share.row_on(day), share.adnt_on(day)
        terms = given._replace(
            adnt=Decimal(adnt) if given.adnt is None and adnt is not None else given.adnt,
            low_price=verdict.low_price,
        )
        low_price = verdict.low_price
        if terms == earlier and not has_left:
            continue
        floor, ceiling = (verdict.floor, verdict.ceiling) if verdict.start_price else (UNBOUNDED, 0)
        if terms == earlier and last and price == last.start_price:
            continue
        is_new = given.start > last.start if last else given.start == day
        last = terms._replace(
            start=day,
            start_price=price,
            corporate_action=given.corporate_action if is_new and given.start <= day else "",
            until=given.until if given.until >= day else date.max,
        )
        if not verdict.start_price:
            doubts.of_share("stand_in", share.symbol)
        yield last


def instruments_text(listings: list[Listing]) -> str:
    defaults = Listing._field_defaults
    further = [
        name
        for name in Listing._fields
        if name not in _ALWAYS and any(getattr(row, name) != defaults[name] for row in listings)
    ]
    names = [*_ALWAYS, *further]
    lines = [["from" if name == "start" else name for name in names]]
    lines += [[cell(_text(name, getattr(row, name))) for name in names] for row in listings]
    return "".join(",".join(line) + "\n" for line in lines)


def _text(name: str, value: Any) -> str:
    if value is None or value == date.max:
        return ""
    if name in _PRICES:
        return price_text(value)
    if name == "underlying_hours":
        return "-".join(time_text(time)[11:19] for time in value)
    if isinstance(value, tuple):
        return " ".join(value)
    return str(value).lower() if isinstance(value, bool) else str(value)

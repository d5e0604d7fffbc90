"""The figures of each instrument and day, read back from a run folder."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import attrs

from matching.runs.record_files import read_rows
from matching.tables.times import Times
from matching.venue.integers import SECOND
from rules_engine.format.units import decimal_text

Key = tuple[str, str]  # date and symbol
SUMMED = (
    "volume",
    "value",
    "trades",
    "interruptions",
    "seconds_out_of_continuous",
    "rejections",
    "alarms",
)


@attrs.define
class DayFigures:
    """Time out of continuous trading is that lost to interruptions, halts and a late opening."""

    close: Decimal | None = None
    volume: int = 0
    value: Decimal = Decimal("0.00")
    trades: int = 0
    interruptions: int = 0
    seconds_out_of_continuous: Decimal = Decimal(0)
    rejections: int = 0
    alarms: int = 0


def as_json(number: Decimal | int | None) -> Any:
    return f"{number:f}" if isinstance(number, Decimal) else number


def read_day_figures(folder: Path, stopped_at: str | None) -> dict[Key, DayFigures]:
    days: defaultdict[Key, DayFigures] = defaultdict(DayFigures)
    for row in read_rows(folder, "days"):
        days[row["date"], row["symbol"]] = DayFigures(
            Decimal(row["close"]) if row["close"] else None,
            int(row["volume"]),
            Decimal(row["value"]),
            int(row["trades"]),
            int(row["interruptions"]),
        )
    clock = Times().time
    phases: dict[Key, str] = {}
    out_since: dict[Key, str] = {}

    def comes_back(key: Key, time: str) -> None:
        if key in out_since:
            lost = Fraction(clock(time) - clock(out_since.pop(key)), SECOND)
            days[key].seconds_out_of_continuous += Decimal(decimal_text(lost))

    for row in read_rows(folder, "events"):
        key, event = (row["time"][:10], row["symbol"]), row["event"]
        if event == "rejected":
            days[key].rejections += 1
        elif event == "alarm":
            days[key].alarms += 1
        elif event == "extension" and phases.get(key) == "opening":
            out_since.setdefault(key, row["time"])
        elif event == "phase":
            if row["detail"] != "continuous" and phases.get(key) == "opening":
                out_since.pop(key, None)
            comes_back(key, row["time"])
            phases[key] = row["detail"]
            if row["rule"] != "session.schedule":
                out_since[key] = row["time"]
    for key in list(out_since) if stopped_at else ():
        comes_back(key, stopped_at or "")
    return dict(days)


def totals(days: dict[Key, DayFigures]) -> dict[str, Any]:
    empty = DayFigures()
    return {
        name: sum((getattr(day, name) for day in days.values()), getattr(empty, name))
        for name in SUMMED
    }

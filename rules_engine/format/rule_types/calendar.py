"""The rules of rulebook/calendar that the engine reads, and the types of their values."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from rules_engine.format.migration import RuleType
from rules_engine.format.shapes import ListOf, Record, Scalar, Shape
from rules_engine.format.units import TEXT
from rules_engine.format.values import WEEKDAYS, Fields, set_of


def _month_day(text: str) -> tuple[int, int]:
    day = date(2000, int(text[:2]), int(text[3:]))
    return day.month, day.day


def _holiday(parts: dict[str, Any]) -> Mapping[str, Any]:
    if len(parts) != 2:
        raise ValueError("a holiday has one of day, orthodox_easter and western_easter")
    return Fields(parts)


_OFFSET = Scalar("days from Easter Sunday, such as -48", "[+-]?[0-9]{1,2}", int, also="integer")
_DAY = Scalar("a month and day such as 03-25", "[0-9]{2}-[0-9]{2}", _month_day)

TYPES: dict[str, Shape] = {
    "weekdays": set_of(*WEEKDAYS),
    "holidays": ListOf(
        Record(
            {"name": TEXT, "day?": _DAY, "orthodox_easter?": _OFFSET, "western_easter?": _OFFSET},
            _holiday,
        )
    ),
}
RULES: dict[str, RuleType] = {
    "closure": "text",
    "holidays": "holidays",
    "weekend": "weekdays",
}

"""When a new version rewrites the record. Today's date plays no part."""

from datetime import date

from rules_engine.format.value_types import Absent
from rules_engine.record import Version

RETROACTIVE = 'the change is retroactive, as {}; add "correction: <reason>"'
Timeline = list[tuple[date, Version | None]]


def why_retroactive(new: Version, decided: date | None, before: Timeline) -> str | None:
    """`before` is one instrument's timeline without `new`, cut on the day that it starts."""
    if decided and new.start < decided:
        return f"it begins on {new.start}, before its decision of {decided}"
    later = [old for day, old in before if day > new.start]
    for day, old in before:
        if old and new.covers(day):
            if old.start >= new.start:
                return f"it alters the version from {old.start} that is on record"
            if old.value is Absent.UNKNOWN and any(other is not old for other in later):
                return f"it fills in the unknown value from {old.start}"
    return None


def first_hidden(new: Version, before: Timeline) -> date | None:
    """The first day on which a later version or sighting answers that `new` would cover.

    A correction may cover the sightings of the version that it corrects.
    """
    corrected = None
    for day, old in before:
        if old and old.start <= new.start:
            if day <= new.start and new.correction:
                corrected = old.value, old.seen
        elif old and new.covers(day) and not (old.is_layer and (old.value, old.seen) == corrected):
            return day
    return None

"""One rule, tried at each of several values."""

from collections.abc import Sequence

from rules_engine.errors import InputError
from rules_engine.resolver import Rulebook

MOST_VALUES = 100
Sweep = tuple[str, Sequence[str]]


def swept(variant: Rulebook, sweep: Sweep | None) -> list[Rulebook]:
    """The variant with each value laid over it; without a sweep, the variant alone."""
    if not sweep:
        return [variant]
    rule, values = sweep
    if not 0 < len(values) <= MOST_VALUES:
        raise InputError(f"a sweep has from 1 to {MOST_VALUES} values")
    return [variant.with_value(rule, value) for value in values]

"""Answers for several instruments, with those that are alike shown once."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from rules_engine import Instrument
from rules_engine.instrument import describe

T = TypeVar("T", bound=Hashable)


def alike(
    instruments: list[Instrument], of: Callable[[Instrument], T]
) -> dict[T, list[Instrument]]:
    groups: dict[T, list[Instrument]] = {}
    for instrument in instruments:
        groups.setdefault(of(instrument), []).append(instrument)
    return groups


def each_json(
    instruments: list[Instrument], of: Callable[[Instrument], dict[str, Any]]
) -> dict[str, Any]:
    """One instrument's answer stands at the top; those of several, in a list."""
    each = [{"instrument": instrument.to_json()} | of(instrument) for instrument in instruments]
    return each[0] if len(each) == 1 else {"instruments": each}


def name_of(instruments: list[Instrument]) -> str:
    return str(instruments[0]) if len(instruments) == 1 else describe(instruments, ())

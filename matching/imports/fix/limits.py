"""Sets the daily limits that the exchange sent beside the rulebook's."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from matching.imports.fix.hours import Hours
from matching.imports.fix.status import SEGMENTS, InstrumentDay
from matching.runs.run_folder import some_of
from matching.venue.integers import to_decimal
from rules_engine.errors import InputError, UndecidedError

_NAMED = 20  # instruments with a warning of their own
Limits = tuple[Decimal, Decimal] | None


def limit_warnings(
    days: Mapping[str, Mapping[date, InstrumentDay]], makers: Mapping[str, set[str]], hours: Hours
) -> list[str]:
    """One for each instrument that differs, in the order of `days`."""
    differing: dict[str, str] = {}
    unchecked: dict[str, str] = {}
    for symbol, own in days.items():
        try:
            found = list(_differences(symbol, own, " ".join(makers.get(symbol, ())), hours))
        except (InputError, UndecidedError) as error:
            unchecked[symbol] = str(error)
            continue
        if found:
            differing[symbol] = found[0] + f" (it differs on {len(found)} days)" * (len(found) > 1)
    warnings = list(differing.values())[:_NAMED]
    if others := list(differing)[_NAMED:]:
        warnings.append(f"the exchange's limits also differ for {some_of(others, len(others))}")
    if differing:
        warnings.append(
            "a replay uses the rulebook's limits; category, adnt, low_free_float and market_makers "
            "in instruments.csv all bear on them"
        )
    if unchecked:
        cause = next(iter(unchecked.values()))
        warnings.append(f"{some_of(list(unchecked))}: the limits could not be checked: {cause}")
    return warnings


def _differences(
    symbol: str, days: Mapping[date, InstrumentDay], makers: str, hours: Hours
) -> Iterator[str]:
    for day, said in days.items():
        segment = SEGMENTS.get(said.market) or hours.segments.get(symbol, "main")
        if said.limits and said.start_price and hours.rulebook.begins <= day:
            floor, ceiling = map(to_decimal, said.limits)
            sent = (floor, ceiling) if ceiling else None
            ours = hours.daily_limits(symbol, segment, day, said.start_price, makers)
            if ours != sent:
                yield (
                    f"{symbol}, {day}: the exchange sent {_text(sent)}, "
                    f"but the rulebook gives {_text(ours)}"
                )


def _text(limits: Limits) -> str:
    return f"limits of {limits[0]} and {limits[1]}" if limits else "no limits"

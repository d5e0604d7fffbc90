"""The MDQTS of one share, or of a list, from a file of daily prices."""

from collections.abc import Mapping
from datetime import date
from fractions import Fraction

import attrs

from matching.runs.run_folder import some_of
from matching.tables.daily_prices import DailyPrice, read_daily_prices
from matching.tables.dialect import Dialect
from rules_engine.errors import InputError, UndecidedError, quoted, suggest
from rules_engine.instrument import Instrument
from rules_engine.loader import StrPath
from rules_engine.mdqts import Figure, Mdqts, averaging_period, calculate_mdqts
from rules_engine.resolver import Rulebook


@attrs.frozen
class DailyMdqts:
    """The averages cover `sessions` rows from `first_day` to `last_day`."""

    symbol: str
    result: Mdqts
    first_day: date
    last_day: date
    sessions: int
    warnings: tuple[str, ...]


def mdqts_from_daily(
    rulebook: Rulebook,
    day: date,
    instrument: Instrument,
    file: StrPath,
    *,
    symbol: str | None = None,
    nominal: Figure | None = None,
    published: date | None = None,
    dialect: Dialect | None = None,
) -> list[DailyMdqts]:
    """Under the rules of `day`, from the last full quarter before it, for each symbol it covers."""
    formula, months = (
        rulebook.rule(f"market_making.mdqts_{name}", day, instrument)
        for name in ("formula", "months")
    )
    for answer in (formula, months):
        if not answer.known:
            raise UndecidedError(f"{answer.rule} is unknown on {day}. {answer.note}")
        if not answer.applies:
            raise InputError(
                f"{answer.rule} is none for {instrument}, so daily prices play no part"
            )
    first, last = averaging_period(day, months.value)
    if published and published <= last:
        raise InputError(f"--published is {published}, but the averages run to {last}")
    notices: list[str] = []
    prices = read_daily_prices(file, dialect or Dialect(), notices)
    if symbol and "" not in prices:
        if symbol.upper() not in prices:
            raise InputError(f"{file}: has no {quoted(symbol)}{suggest(symbol.upper(), prices)}")
        prices = {symbol.upper(): prices[symbol.upper()]}
    sessions = set(rulebook.calendar.trading_days(first, last))
    kept = {
        name: {date: price for date, price in rows.items() if first <= date <= last}
        for name, rows in sorted(prices.items())
    }
    if absent := [name for name, rows in kept.items() if not rows]:
        notices.append(f"no rows from {first} to {last}, so no MDQTS, for {some_of(absent)}")
    if len(absent) == len(kept):
        raise InputError(f"{file}: has no rows from {first} to {last}, the quarter before {day}")
    found = []
    for name, rows in filter(lambda each: each[1], kept.items()):
        values = [row.value for row in rows.values() if row.value is not None]
        needs_value = "adv" in formula.value.names
        if needs_value and len(values) < len(rows):
            gap = min(date for date, row in rows.items() if row.value is None)
            raise InputError(
                f"{file}: {f'{name} on {gap}' if name else gap} has no value or volume"
            )
        result = calculate_mdqts(
            rulebook,
            day,
            instrument,
            adv=sum(values, Fraction()) / len(rows) if needs_value else None,
            avg_close=sum((row.close for row in rows.values()), Fraction()) / len(rows),
            nominal=nominal,
            published=published,
        )
        warnings = (*notices, *_doubts(rows, sessions, needs_value=needs_value))
        found.append(DailyMdqts(name or symbol or "", result, first, last, len(rows), warnings))
    return found


def _doubts(
    rows: Mapping[date, DailyPrice], sessions: set[date], *, needs_value: bool
) -> list[str]:
    doubts = []
    if lacking := sessions - rows.keys():
        covered = len(sessions) - len(lacking)
        doubts.append(
            f"the file has {covered} of the quarter's {len(sessions)} sessions; "
            "the averages are over its rows alone"
        )
    if extra := rows.keys() - sessions:
        doubts.append(
            f"the file has rows for days without a session, first {min(extra)}; they count"
        )
    if needs_value and any(row.estimated for row in rows.values()):
        doubts.append(
            "the file gives no traded value, so close times volume stands in, block trades included"
        )
    return doubts

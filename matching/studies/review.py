"""Reviews an amendment: the answers that it changes, its faults, and its effect on trading."""

import tempfile
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from matching.simulation import profiles
from matching.simulation.generator import generate
from matching.studies.comparison import compare
from matching.tables.dialect import Dialect
from rules_engine import loader
from rules_engine.amending import scrutiny
from rules_engine.amending.changes import RuleChange, rule_changes
from rules_engine.amending.git_folder import folder_at
from rules_engine.checks import rule_faults
from rules_engine.errors import InputError, UndecidedError
from rules_engine.examples import example_faults
from rules_engine.loader import StrPath
from rules_engine.record import ONE_DAY
from rules_engine.resolver import Rulebook

MOST_DATES = 4
_EXAMPLE_DAYS = 2
_EXAMPLE_EVENTS = 24_000
_NOT_REPLAYED = ("admission.", "evaluation.")


def review(
    against: str,
    *,
    directory: StrPath | None = None,
    orders: StrPath | Sequence[StrPath] | None = None,
    instruments: StrPath | None = None,
    dialect: Dialect | None = None,
) -> dict[str, Any]:
    """Compare the rulebook in `directory` with itself at the git revision `against`, as JSON data.

    The effect is measured on `orders` or, without them, on a standing set of synthetic days.
    """
    if bool(orders) != bool(instruments):
        raise InputError("--orders and --instruments go together")
    folder, earlier = loader.read_folder(directory, examples=True), folder_at(against, directory)
    result: dict[str, Any] = {"against": against, "changes": [], "unreached": [], "effects": []}
    faults = rule_faults(folder)
    result |= {"compared": not faults, "synthetic": not orders, "dates_not_replayed": []}
    if not faults:
        before, after = loader.read_contents(earlier, is_past=True), loader.read_contents(folder)
        old, new = Rulebook(earlier, contents=before), Rulebook(folder, contents=after)
        changes = rule_changes(old, new)
        faults = scrutiny.amendment_faults(before, after, folder.name(loader.SOURCES))
        faults += example_faults(folder, after)
        dates = _first_days(changes)
        result |= {
            "changes": [change.to_json() for change in changes],
            "unreached": [each.to_json() for each in scrutiny.unreached(before, after)],
            "effects": [
                _effect(old, new, day, orders, instruments, dialect) for day in dates[:MOST_DATES]
            ],
            "dates_not_replayed": list(map(str, dates[MOST_DATES:])),
        }
    return {"ok": not faults, "faults": [fault._asdict() for fault in faults]} | result


def _first_days(changes: list[RuleChange]) -> list[date]:
    """The days on which a new value begins, of a rule that a replay reads."""
    felt = [c for c in changes if c.kind == "value" and not c.rule.startswith(_NOT_REPLAYED)]
    running = {(c.rule, c.last + ONE_DAY, c.new and c.new.text) for c in felt if c.last}
    return sorted({c.first for c in felt if (c.rule, c.first, c.new and c.new.text) not in running})


def _effect(
    old: Rulebook,
    new: Rulebook,
    day: date,
    orders: StrPath | Sequence[StrPath] | None,
    instruments: StrPath | None,
    dialect: Dialect | None,
) -> dict[str, Any]:
    """A user's orders keep their dates and take the day's rules; the examples move to the day."""
    as_of = day if orders else None
    with tempfile.TemporaryDirectory() as work:
        try:
            if not (orders and instruments):
                flow = Path(work, "flow")
                generate(
                    out=flow,
                    date=day,
                    rulebook=old,
                    days=_EXAMPLE_DAYS,
                    symbols=profiles.KINDS,
                    events=_EXAMPLE_EVENTS,
                )
                orders, instruments = flow / "orders.csv", flow / "instruments.csv"
            written = compare(
                orders,
                instruments=instruments,
                out=Path(work, "runs"),
                base=old,
                variant=new,
                rules_as_of=as_of,
                base_as_of=as_of,
                report=False,
                dialect=dialect if as_of else None,
            )
        except (InputError, UndecidedError) as error:
            if as_of and isinstance(error, InputError):
                raise
            return {"date": str(day), "comparison": None, "not_replayed": str(error)}
    return {"date": str(day), "comparison": written.summary, "not_replayed": None}

"""Replays the same orders under two sets of rules, or under each value of one rule."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

import attrs

from matching.runs import run_folder
from matching.runs.day_figures import DayFigures, Key, as_json, read_day_figures, totals
from matching.runs.driver import Setup
from matching.runs.footing import differing
from matching.runs.inputs import Inputs, Progress, Until
from matching.runs.replay import Written, order_paths
from matching.runs.state import write_json
from matching.studies.first_difference import first_difference
from matching.tables.dialect import Dialect
from rules_engine.errors import InputError
from rules_engine.loader import StrPath
from rules_engine.output_folder import whole_folder
from rules_engine.resolver import Rulebook, load_rulebook

FORMAT = 1
NAMES = ("base", "variant", "sweep", "comparison.json", "report.html")
MAX_SWEEP = 100
CAVEAT = (
    "The orders are held fixed: the same messages go to both runs, so traders' reactions to the "
    "other rules are not modelled."
)


def compare(
    orders: StrPath | Sequence[StrPath],
    *,
    instruments: StrPath,
    out: StrPath,
    variant: Rulebook | None = None,
    base: Rulebook | None = None,
    rules_as_of: date | None = None,
    base_as_of: date | None = None,
    sweep: tuple[str, Sequence[str]] | None = None,
    until: Until | None = None,
    seed: int = 0,
    state: StrPath | None = None,
    report: bool = True,
    workers: int | None = None,
    scheduler: str | None = None,
    dialect: Dialect | None = None,
    force: bool = False,
    progress: Progress | None = None,
) -> Written:
    """Compare two runs in the new folder `out`; the summary is its comparison.json.

    `base` is by default the variant's rulebook without its proposals. `sweep` is a rule and its
    values: each is laid over the variant, and the last is the one compared in detail.
    """
    variant = variant or load_rulebook()
    inputs = Inputs(orders, instruments, state, until, dialect, progress)
    old = Setup(
        inputs.listings, base or variant.without_proposals(), base_as_of, seed, inputs.state
    )
    rule, values = sweep or ("", ())
    if sweep and not 0 < len(values) <= MAX_SWEEP:
        raise InputError(f"a sweep has from 1 to {MAX_SWEEP} values")
    books = [variant.with_value(rule, value) for value in values] or [variant]
    names = [*(f"sweep/{number}" for number in range(1, len(books))), "variant"]
    setups = {"base": old} | {
        name: old._replace(rulebook=book, rules_as_of=rules_as_of)
        for name, book in zip(names, books, strict=True)
    }
    given = [*order_paths(orders), instruments, state]
    with whole_folder(out, NAMES, force=force, inputs=given) as folder:
        arms = {folder / name: setup for name, setup in setups.items()}
        outcomes = run_folder.play_arms(inputs, arms, workers, scheduler)
        records = {
            name: run_folder.complete(folder / name, inputs, setup, outcomes[folder / name])
            for name, setup in setups.items()
        }

        def figures(name: str) -> dict[Key, DayFigures]:
            return read_day_figures(folder / name, records[name]["stopped_at"])

        pair = ("base", "variant")
        rules = differing(old, setups["variant"], [outcomes[folder / name] for name in pair])
        summary = _summary(folder, rules, figures("base"), figures("variant"), records)
        points = [
            {"setting": value, "folder": name}
            | {key: as_json(total) for key, total in totals(figures(name)).items()}
            for value, name in zip(values, names, strict=False)
        ]
        summary["sweep"] = {"rule": rule, "points": points} if sweep else None
        write_json(folder / "comparison.json", summary)
        old_said, new_said = (run_folder.warnings_of(records[name]) for name in pair)
        warnings = [text if text in new_said else f"base: {text}" for text in old_said]
        warnings += [f"variant: {text}" for text in new_said if text not in old_said]
        if report:
            from matching.studies.comparison_report import write_comparison_report

            warnings += write_comparison_report(
                folder, summary, {name: records[name] for name in pair}
            )
    return Written(Path(out), summary, tuple(warnings))


def _change(old: Any, new: Any) -> dict[str, Any]:
    change = None if old is None or new is None else new - old
    return {"base": as_json(old), "variant": as_json(new), "change": as_json(change)}


def _summary(
    folder: Path,
    rules: list[dict[str, Any]],
    old: dict[Key, DayFigures],
    new: dict[Key, DayFigures],
    records: dict[str, dict[str, Any]],
) -> dict[str, Any]:
    days = []
    for key in sorted(old.keys() | new.keys()):
        before, after = (attrs.asdict(side.get(key, DayFigures())) for side in (old, new))
        if before != after:
            changes = {name: _change(before[name], after[name]) for name in before}
            days.append({"date": key[0], "symbol": key[1]} | changes)
    first = first_difference(folder / "base", folder / "variant", rules)
    old_totals, new_totals = totals(old), totals(new)
    lost = (records[name]["counts"]["lost_orders"] for name in ("base", "variant"))
    return {
        "format": FORMAT,
        "identical": not days and first is None,
        "caveat": CAVEAT,
        "seed": records["base"]["seed"],
        "rules": rules,
        "first_difference": first,
        "totals": {name: _change(old_totals[name], new_totals[name]) for name in old_totals},
        "lost_orders": _change(*lost),
        "instrument_days": len(old.keys() | new.keys()),
        "days": days,
    }

"""What a run must say of the import, and of the earlier run, that it takes over from."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from matching.reports.wording import rules_used
from matching.runs.driver import Setup
from matching.runs.own_log import import_folders
from rules_engine.record import iso
from rules_engine.written_files import summary_in


def import_warnings(orders: Iterable[Path]) -> list[str]:
    """Those kept in the origin.json beside each file of orders."""
    found: list[str] = []
    for folder in import_folders(orders):
        warnings = summary_in(folder / "origin.json").get("warnings")
        if isinstance(warnings, list):
            found += [f"from the import: {text}" for text in warnings]
    return list(dict.fromkeys(found))


def state_warnings(setup: Setup) -> list[str]:
    if setup.state is None:
        return []
    earlier = summary_in(setup.state.path.with_name("run.json"))
    if "recorded" in earlier and setup.own_log is None:
        return ["the saved state is from one member's log: it lacks others' orders and the closes"]
    present = {"rules_as_of": iso(setup.rules_as_of), "proposals": setup.rulebook.proposals}
    try:
        if _choice(earlier) != _choice(present):
            change = f"under {rules_used(earlier)}, and this run is under {rules_used(present)}"
        elif earlier["rulebook_digest"] != setup.rulebook.files_digest:
            change = "under another edition of the rulebook"
        else:
            return []
    except (KeyError, TypeError):
        return ["the saved state has no run.json beside it to show that its rules were the same"]
    return [f"the saved state was made {change}; its orders and prices are taken over as they are"]


def _choice(record: Mapping[str, Any]) -> tuple[str | None, list[Any]]:
    changes = [change for proposal in record["proposals"] for change in proposal["changes"]]
    return record["rules_as_of"], changes

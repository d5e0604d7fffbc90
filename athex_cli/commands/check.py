"""athex check"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

import matching
import rules_engine
from athex_cli import options
from athex_cli.comparison_text import answer_lines, show_comparison
from athex_cli.output import FOUND_FAULT, Cell, Page, warn
from rules_engine import Fault, InputError
from rules_engine.loader import HEAD, directory_of

_KINDS = {"value": "Values", "status": "Same value, other status", "citation": "Other citation"}


@click.command("check")
@click.option("--against", metavar="GIT_REF", help="Review the changes since this revision.")
@click.option("--orders", multiple=True, metavar="FILE", help="Measure the effect on these orders.")
@click.option("--instruments", metavar="FILE", help="The instruments of --orders.")
@options.directory
@options.overlays
@options.files
@options.output_format
def check_command(
    against: str | None, proposals: list[str], settings: list[str], format: str, **given: Any
) -> int:
    """Find every fault in the rulebook, or review an amendment.

    --with and --set are checked too, but are no part of a review: amend first.
    """
    if not against and (given["orders"] or given["instruments"]):
        raise InputError("--orders and --instruments need --against")
    beside = Path("rulebook", HEAD)
    if (
        not given["directory"]
        and beside.exists()
        and not beside.samefile(directory_of(None) / HEAD)
    ):
        warn("this checks the installed rulebook; for the one here, add --rulebook rulebook")
    if against:
        result = matching.review(against, dialect=options.dialect(), **given)
    else:
        result = {
            "faults": [each._asdict() for each in rules_engine.check_rulebook(given["directory"])]
        }
    page, faults = Page(format), [Fault(**each) for each in result["faults"]]
    if faults:
        page.say(f"The rulebook fails its check. Faults: {len(faults)}")
        page.items(map(str, faults))
    else:
        rulebook = options.overlaid(
            rules_engine.load_rulebook(given["directory"]), proposals, settings
        )
        page.say(f"The rulebook passes its check: {len(rulebook.rule_ids)} rules, no fault.")
    if result.get("compared"):
        _show_review(page, result)
    page.show({"ok": not faults} | result)
    return FOUND_FAULT if faults else 0


def _show_review(page: Page, result: Mapping[str, Any]) -> None:
    if not result["changes"]:
        page.say(f"No answer differs from {result['against']}.")
    for kind, title in _KINDS.items():
        if rows := [_change_row(each) for each in result["changes"] if each["change"] == kind]:
            page.heading(f"{title}: changes since {result['against']}")
            page.table(["Rule", "For", "From", "Until", "Old", "New", "Authority"], rows)
    if result["unreached"]:
        page.heading("Not reached, as an exception stands before the new version")
        keys = ("rule", "from", "instruments", "exception")
        unreached = ([each[key].split("; ") for key in keys] for each in result["unreached"])
        page.table(["Rule", "From", "Instruments", "The exception"], unreached)
    for effect in result["effects"]:
        flow = (
            "synthetic example days from"
            if result["synthetic"]
            else "your orders, under the rules of"
        )
        page.heading(f"Effect on {flow} {effect['date']}")
        if effect["comparison"]:
            show_comparison(page, effect["comparison"])
        else:
            page.say(f"Not replayed: {effect['not_replayed']}")
    if dates := result["dates_not_replayed"]:
        page.say(f"Further dates, not replayed: {', '.join(dates)}")


def _documents(answer: Mapping[str, Any]) -> list[str]:
    return [
        f"{each['title']} ({', '.join(filter(None, [each['id'], each['decided']]))})"
        for each in ([answer["source"]] if answer.get("source") else answer.get("evidence", []))
    ]


def _change_row(change: Mapping[str, Any]) -> list[Cell]:
    new = change["new"] or {}
    cited = _documents(new)
    if change["change"] == "citation":
        cited += [
            f"was: {text}" for text in [*_documents(change["old"]), change["old"]["clause"]] if text
        ]
    dates = change["from"], change["until"] or ""
    whom = change["instruments"].split("; ")
    footing = list(filter(None, [new.get("clause"), *cited, new.get("note")])) or ["no source"]
    sides = (answer_lines(change[key]) if change[key] else "no such rule" for key in ("old", "new"))
    return [change["rule"], whom, *dates, *sides, footing]

"""athex check"""

from pathlib import Path
from typing import Any

import click

import matching
import rules_engine
from athex_cli import options
from athex_cli.output import FOUND_FAULT, Page, warn
from rules_engine import Fault, InputError
from rules_engine.loader import HEAD, directory_of


@click.command("check")
@click.option("--against", metavar="GIT_REF", help="Review the changes since this revision.")
@click.option("--prices", multiple=True, metavar="FILE", help="Screen these prices or trades.")
@click.option("--orders", multiple=True, metavar="FILE", help="Measure the effect on these orders.")
@click.option("--instruments", metavar="FILE", help="The instruments of --orders or --prices.")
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
    if not against and (given["prices"] or given["orders"] or given["instruments"]):
        raise InputError("--prices, --orders and --instruments need --against")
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
    rulebook = None
    if faults:
        page.say(f"The rulebook fails its check. Faults: {len(faults)}")
        page.items(map(str, faults))
    else:
        rulebook = options.overlaid(
            rules_engine.load_rulebook(given["directory"]), proposals, settings
        )
        page.say(f"The rulebook passes its check: {len(rulebook.rule_ids)} rules, no fault.")
    if result.get("compared"):
        from athex_cli.review_text import show_review

        show_review(page, result, rulebook)
    page.show({"ok": not faults} | result)
    return FOUND_FAULT if faults else 0

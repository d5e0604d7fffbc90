"""evaluate and admission: where a market maker stands."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import click

import matching
from athex_cli import options
from athex_cli.output import UNDECIDED, Page, warn_all
from rules_engine import Rulebook, check_admission

_DEADLINES = {"gateway": "Gateway application", "contract": "Contract with the issuer"}
_shared = options.stacked(options.known_on, options.with_rulebook, options.output_format)


@click.command("evaluate")
@click.argument("inputs", metavar="RUN...", nargs=-1, required=True)
@click.option("--quarter", required=True, metavar="2022Q3")
@click.option("--out", metavar="DIR", help="Write Table 2 here, as CSV and as a page.")
@options.force
@options.files
@_shared
def evaluate_command(inputs: list[str], format: str, **given: Any) -> int:
    """Rate market makers for a quarter.

    Each RUN is a run folder, or a table of the quarter's figures.
    """
    from matching.reports.wording import VERDICTS

    result = matching.evaluate(inputs, dialect=options.dialect(), **given)
    page, ratings = Page(format), result["ratings"]
    deadline = result["publish_by"] or "not on record"
    page.say(
        f"{result['quarter']}, under the rules of {result['rules_as_of']}.",
        f"Last day for publication: {deadline}.",
    )
    for rating in ratings:
        page.heading(f"{rating['member']} in {rating['security']}")
        rows = (
            [
                letter,
                VERDICTS[each["verdict"]],
                each["reason"],
                f"{each['status']}; {each['citation']}",
            ]
            for letter, each in rating["criteria"].items()
            if each["verdict"] != "n/a"
        )
        page.table(["Criterion", "Met", "Why", "Rule"], rows, bare=True)
    if given["out"]:
        page.say(f"Table 2: {Path(given['out'], 'table2.html')} and table2.csv")
    else:
        page.say("Add --out DIR to write Table 2.")
    warn_all(result["notices"])
    page.show(result)
    statuses = (each["status"] for rating in ratings for each in rating["criteria"].values())
    return UNDECIDED if "unknown" in statuses else 0


@click.command("admission")
@click.argument("application", metavar="APPLICATION.yaml")
@options.dates
@_shared
def admission_command(application: str, rulebook: Rulebook, format: str) -> None:
    """Say where an application to make markets stands."""
    result, page = check_admission(application, rulebook=rulebook), Page(format)
    page.say(f"{result['member']}, on {result['date']}")
    for each in result["securities"]:
        page.heading(f"{each['symbol']} ({each['segment']}); the rules are {each['status']}")
        page.table(["Item", "Standing"], _standing(each), bare=True)
    page.say("Under Resolution 2, Article 1.")
    page.show(result)


def _standing(each: dict[str, Any]) -> Iterator[list[Any]]:
    reached = f"{each['stage']} of {each['stages']}: {each['stage_title']}"
    ahead = f"next: {each['next_stage']}" if each["next_stage"] else ""
    yield ["Stage", [reached if each["stage"] else "none reached", ahead]]
    yield ["Documents missing", [paper["title"] for paper in each["missing_documents"]] or "none"]
    need = "; this segment needs a code of its own" if each["code"]["separate"] else ""
    yield ["Code", (each["code"]["code"] or "not given") + need]
    if account := each["account"]:
        yield [
            "Depository account",
            f"{account['name']}: {'open' if account['open'] else 'to be opened'}",
        ]
    if told := each["announcement"]:
        yield [
            "Announcement",
            f"{'made' if told['made'] else 'to be made, after approval,'} by {told['by']}",
        ]
    for due in each["deadlines"]:
        when = f"due {due['due']}" if due["due"] else f"give {due['missing']}"
        done = f", done {due['done']}" if due["done"] else ""
        days = f"({due['business_days']} business days)"
        yield [_DEADLINES[due["name"]], f"{due['state']}: {when} {days}{done}"]
    if each["problems"]:
        yield ["Problems", each["problems"]]

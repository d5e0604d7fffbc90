"""athex diff"""

from datetime import date

import click

from athex_cli import options
from athex_cli.answer_groups import each_json, name_of
from athex_cli.answers_text import authority, for_whom
from athex_cli.output import Cell, Page
from athex_cli.values import DATE
from rules_engine import Instrument, Rulebook
from rules_engine.value_text import value_lines


@click.command("diff")
@click.argument("first", metavar="DATE", type=DATE)
@click.argument("second", metavar="DATE", type=DATE)
@options.with_instruments
@options.known_on
@options.with_rulebook
@options.dates
@options.output_format
def diff_command(
    first: date, second: date, instruments: list[Instrument], rulebook: Rulebook, format: str
) -> None:
    """Show the rules that differ between two dates."""
    found = {each: rulebook.diff(first, second, each) for each in instruments}
    differences = sorted(
        dict.fromkeys(d for own in found.values() for d in own), key=lambda d: d.rule
    )
    page = Page(format)
    page.say(
        f"{first} against {second}. {name_of(instruments)}",
        "" if differences else "No rule differs.",
    )
    titles = {
        "value": "Values that changed",
        "undecided": "Undecided: a value is not on record",
        "status": "Same value, other status",
    }
    for change, title in titles.items():
        rows: list[list[Cell]] = [
            [
                [each.after.title, each.rule],
                for_whom([i for i in instruments if each in found[i]], instruments) or "",
                *(
                    [*value_lines(side), f"({side.status})"] if side.known else "unknown"
                    for side in (each.before, each.after)
                ),
                authority(each.after if first <= second else each.before, with_note=False),
            ]
            for each in differences
            if each.change == change
        ]
        if rows:
            page.heading(title)
            whom = "For" if any(row[1] for row in rows) else ""
            page.table(["Rule", whom, str(first), str(second), "Authority of the later"], rows)
    changes = each_json(instruments, lambda each: {"changes": [d.to_json() for d in found[each]]})
    page.show({"from": str(first), "to": str(second)} | changes)

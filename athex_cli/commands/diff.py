"""athex diff"""

from datetime import date

import click

from athex_cli import options
from athex_cli.answer_groups import each_json, name_of
from athex_cli.answers_text import (
    HEADER,
    authority,
    for_whom,
    label,
    say_where_record_ends,
    warn_of_unread,
)
from athex_cli.output import Entry, Page
from athex_cli.values import DATE
from rules_engine import Difference, Instrument, Rulebook
from rules_engine.glossary import glossary_of
from rules_engine.value_text import value_words

_TITLES = {
    "value": "Values that changed",
    "undecided": "Undecided: a value is not on record",
    "status": "Same value, other status",
}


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
    rules = [
        rule for each in glossary_of(rulebook).topics(rulebook.rule_ids) for rule in each.rules
    ]
    differences = sorted(
        dict.fromkeys(d for own in found.values() for d in own), key=lambda d: rules.index(d.rule)
    )
    page = Page(format, fitted=True)
    page.say(
        f"{first} against {second}. {name_of(instruments)}",
        "" if differences else "No rule differs.",
    )
    say_where_record_ends(page, rulebook, max(first, second), rules, instruments)
    for change, title in _TITLES.items():
        entries = []
        for each in (each for each in differences if each.change == change):
            whom = for_whom([i for i in instruments if each in found[i]], instruments)
            entries += _entries(rulebook, each, (first, second), "; ".join(whom))
        if entries:
            page.heading(title)
            page.entries(HEADER[:2] if change == "status" else HEADER, entries)
    changes = each_json(instruments, lambda each: {"changes": [d.to_json() for d in found[each]]})
    page.show({"from": str(first), "to": str(second)} | changes)
    asked = ((day, each) for day in (first, second) for each in instruments)
    warn_of_unread(
        rulebook, (answer for each in asked for answer in rulebook.rules(*each).values())
    )


def _entries(
    rulebook: Rulebook, difference: Difference, days: tuple[date, date], whom: str
) -> list[Entry]:
    """The later day's value is given with its authority."""
    rule, change, before, after = difference
    name, lead = label(after, rulebook), [f"{whom}:"] * bool(whom)
    if change == "status":
        return [Entry(name, [*lead, f"{before.status} on {days[0]}, {after.status} on {days[1]}"])]
    entries = [Entry(name, lead)] * bool(lead)
    for day, answer in zip(days, (before, after), strict=True):
        head, *rest = value_words(rule, answer.written, rulebook)
        lines = [f"on {day}:", head, *rest] if rest else [f"on {day}: {head}"]
        cited = authority(answer, with_note=False, rulebook=rulebook) if day == max(days) else []
        entries.append(Entry("" if entries else name, lines, answer.status, cited))
    return entries

"""athex calendar"""

from datetime import date
from itertools import groupby

import click

from athex_cli import options
from athex_cli.answers_text import authority, warn_of_unread
from athex_cli.output import Entry, Page
from athex_cli.values import DATE
from rules_engine import Rulebook
from rules_engine.calendar import days_between


@click.command("calendar")
@click.argument("first", metavar="FROM", type=DATE)
@click.argument("last", metavar="TO", type=DATE)
@options.known_on
@options.with_rulebook_for_look_up
@options.dates
@options.output_format
def calendar_command(first: date, last: date, rulebook: Rulebook, format: str) -> None:
    """List the trading days and closures between two dates."""
    calendar = rulebook.calendar
    days, closures = calendar.trading_days(first, last), calendar.closures(first, last)
    statuses = [
        (status, [own[0], own[-1]])
        for status, run in groupby(days, calendar.status)
        if (own := list(run))
    ]
    page = Page(format, fitted=True)
    page.say(f"Trading days from {first} to {last}: {len(days):,}")
    page.items(f"{start} to {end}: {status}" for status, (start, end) in statuses)
    if closures:
        page.heading("Closed, beside weekends")
        cited: dict[str, int] = {}
        entries = []
        for day, reason, answer in closures:
            number = cited.setdefault(" ".join(authority(answer, with_note=False)), len(cited) + 1)
            entries.append(Entry(f"{day} {day:%a}", [reason], f"{answer.status:8} [{number}]"))
        page.entries(("Date", "Reason", "Status"), entries)
        page.say(*(f"[{number}] {text}" for text, number in cited.items()))
    if days:
        page.heading("Trading days")
        months = groupby(days, lambda day: f"{day:%Y-%m}")
        listed = ([month, " ".join(str(day.day) for day in own)] for month, own in months)
        page.table(["Month", "Days"], listed, bare=True)
    page.show(
        {
            "trading_days": list(map(str, days)),
            "closures": [closure.to_json() for closure in closures],
            "statuses": [{"from": str(a), "until": str(b), "status": s} for s, (a, b) in statuses],
        }
    )
    warn_of_unread(
        rulebook, (a for day in days_between(first, last) for a in calendar.answers(day))
    )

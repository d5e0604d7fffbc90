"""athex rules"""

from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import Any

import click

from athex_cli import options
from athex_cli.answer_groups import alike, each_json, name_of
from athex_cli.answers_text import answer_cells, for_whom, long_date
from athex_cli.output import Cell, Page
from athex_cli.values import AMOUNT, DATE, PRICE
from rules_engine import Instrument, Rulebook, UndecidedError
from rules_engine.value_text import folder_title, most_asked_first


@click.command("rules")
@click.argument("day", metavar="DATE", type=DATE)
@options.with_instruments
@click.option("--price", type=PRICE, help="Reduce each table to its value at this price.")
@click.option("--adnt", type=AMOUNT, help="Average daily number of transactions, for the tick.")
@click.option("--notes", is_flag=True, help="Show each rule's id, and the reason for its status.")
@options.decimal
@options.known_on
@options.with_rulebook
@options.dates
@options.output_format
def rules_command(
    day: date,
    instruments: list[Instrument],
    price: Decimal | None,
    adnt: Decimal | None,
    notes: bool,
    rulebook: Rulebook,
    format: str,
) -> None:
    """Show the rules of a date, and their authority."""
    answers = {each: rulebook.rules(day, each, price=price, adnt=adnt) for each in instruments}
    try:
        trading, kind = rulebook.calendar.is_trading_day(day), rulebook.calendar.describe(day)
    except UndecidedError:
        trading, kind = None, "not known to be a trading day"
    page = Page(format)
    page.say(
        f"{long_date(day)}, {kind}. {name_of(instruments)}" + (f", at €{price}" if price else "")
    )
    for title, rules in groupby(most_asked_first(rulebook.rule_ids), folder_title):
        page.heading(title)
        rows: list[list[Cell]] = []
        for rule in rules:
            groups = alike(instruments, {each: answers[each][rule] for each in instruments}.get)
            for number, (answer, some) in enumerate(groups.items()):
                assert answer
                name = [] if number else [answer.title] + [rule] * notes
                whom = [for_whom(some, instruments)] * (len(instruments) > 1)
                rows.append([name, *whom, *answer_cells(answer, with_note=notes)])
        header = ["Rule", *["For"] * (len(instruments) > 1), "Value", "Status", "Authority"]
        page.table(header, rows, bare=True)

    def of(each: Instrument) -> dict[str, Any]:
        return {"rules": {rule: answer.to_json() for rule, answer in answers[each].items()}}

    page.show({"date": str(day), "trading_day": trading} | each_json(instruments, of))

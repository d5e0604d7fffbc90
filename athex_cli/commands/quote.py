"""athex quote"""

from datetime import date
from decimal import Decimal
from typing import Any

import click

from athex_cli import options
from athex_cli.answers_text import rules_used
from athex_cli.maker_options import on_a_day, with_maker
from athex_cli.output import FOUND_FAULT, UNDECIDED, Page
from athex_cli.values import AMOUNT, PRICE, QUANTITY
from rules_engine import (
    InputError,
    Instrument,
    Rulebook,
    check_quote,
)


@click.command("quote")
@on_a_day
@click.option("--bid", type=PRICE, required=True)
@click.option("--ask", type=PRICE, required=True)
@click.option("--bid-quantity", type=QUANTITY)
@click.option("--ask-quantity", type=QUANTITY)
@click.option("--mdqts", type=QUANTITY, help="With both quantities, checks the size too.")
@click.option("--adnt", type=AMOUNT, help="Average daily number of transactions, for the tick.")
@options.dates
@options.decimal
@options.known_on
@options.with_rulebook
@options.output_format
def quote_command(
    day: date,
    instruments: list[Instrument],
    bid: Decimal,
    ask: Decimal,
    bid_quantity: int | None,
    ask_quantity: int | None,
    rulebook: Rulebook,
    format: str,
    **given: Any,
) -> int:
    """Say whether one quote complies on a date."""
    instrument = with_maker(instruments)
    if (bid_quantity is None) != (ask_quantity is None):
        raise InputError("--bid-quantity and --ask-quantity go together")
    sizes = None if bid_quantity is None else (bid_quantity, ask_quantity or 0)
    result = check_quote(rulebook, day, instrument, bid, ask, quantities=sizes, **given)
    data, page = result.to_json(), Page(format)
    page.say(
        f"{result.verdict.capitalize()} ({result.status}). {bid} to {ask} on {day}; {instrument}"
    )
    page.items(result.reasons)
    if closure := rulebook.calendar.closure(day):
        page.items(
            [f"no duty ran on this day ({closure.reason}); the verdict is by its rules alone"]
        )
    data["trading_day"] = closure is None
    labels = {
        "spread": "Spread",
        "max_spread": "Maximum",
        "margin": "Over by" if (result.margin or 0) < 0 else "Within by",
        "widest_ask": "Widest ask that complies",
    }
    rows = ([label, data[key].lstrip("-")] for key, label in labels.items() if data[key])
    page.table(["Figure", "Value"], rows, bare=True)
    rules_used(page, result.rules)
    page.show({"date": str(day), "instrument": instrument.to_json()} | data)
    return {"breach": FOUND_FAULT, "undecided": UNDECIDED}.get(result.verdict, 0)

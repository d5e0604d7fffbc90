"""athex rules"""

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any, TypeAlias

import click

from athex_cli import options
from athex_cli.answer_groups import each_json, name_of
from athex_cli.answers_text import long_date, say_where_record_ends, warn_of_unread
from athex_cli.output import Page
from athex_cli.rules_text import Asking, first_rules, show_first_answer, show_in_full
from athex_cli.values import AMOUNT, DATE, PRICE
from rules_engine import Instrument, Rulebook, UndecidedError
from rules_engine.rule_names import find_rules

if TYPE_CHECKING:
    from athex_cli.asked_share import AskedShare

_Share: TypeAlias = "AskedShare | None"
_MORE = "More: add a topic (such as tick or orders), --price, --all, --notes, --written."


@click.command("rules")
@click.argument("day", metavar="DATE|today", type=DATE)
@click.argument("names", metavar="[TOPIC|RULE]...", nargs=-1)
@options.with_instruments
@click.option("--symbol", help="A share of the instruments file, by any of its names.")
@click.option("--instruments", "file", metavar="FILE", help="The instruments file, for --symbol.")
@click.option("--start-price", type=PRICE, help="Give the day's limits in euro.")
@click.option("--price", type=PRICE, help="Reduce each table to its value at this price.")
@click.option("--adnt", type=AMOUNT, help="Average daily number of transactions, for the tick.")
@click.option("--all", "everything", is_flag=True, help="Show every rule.")
@click.option("--written", is_flag=True, help="Add each rule's id and value, as --set takes them.")
@click.option("--notes", is_flag=True, help="As --all --written, with the reason for each status.")
@options.decimal
@options.known_on
@options.with_rulebook_for_look_up
@options.dates
@options.output_format
def rules_command(
    day: date,
    names: tuple[str, ...],
    instruments: list[Instrument],
    symbol: str | None,
    file: str | None,
    start_price: Decimal | None,
    price: Decimal | None,
    adnt: Decimal | None,
    rulebook: Rulebook,
    format: str,
    **shown: bool,
) -> None:
    """Show the rules of a date, and their authority.

    The first answer has what is most asked. For more, name rules or topics, in English or Greek:
    hours, limits, interruptions, tick, close, market-making, auctions, orders, evaluation,
    admission, calendar.
    """
    asking, page = Asking(rulebook, day, price, adnt), Page(format, fitted=True)
    asking.read += rulebook.calendar.answers(day)
    share = None
    if symbol is not None or file is not None or start_price:
        from athex_cli.asked_share import AskedShare  # a plain look-up does without the venue

        share = AskedShare(asking, instruments, symbol, file, start_price)
        instruments = share.instruments
    rules = find_rules(rulebook, names) if names else list(rulebook.rule_ids)
    if format == "json":
        page.show(_as_json(asking, rules, instruments, share))
    else:
        if names or shown["everything"] or shown["notes"]:
            _in_full(page, asking, rules, instruments, share, shown)
        else:
            _first_answer(page, asking, instruments, share, written=shown["written"])
        page.show(None)
    warn_of_unread(rulebook, asking.read)


def _as_json(
    asking: Asking, rules: list[str], instruments: list[Instrument], share: _Share
) -> dict[str, Any]:
    try:
        trading = asking.rulebook.calendar.is_trading_day(asking.day)
    except UndecidedError:
        trading = None

    def of(each: Instrument) -> dict[str, Any]:
        answers = {rule: asking.answer(rule, each).to_json() for rule in rules}
        return (share.to_json(each) if share else {}) | {"rules": answers}

    return {"date": str(asking.day), "trading_day": trading} | each_json(instruments, of)


def _first_answer(
    page: Page, asking: Asking, kinds: list[Instrument], share: _Share, *, written: bool
) -> None:
    """Of several kinds of instrument it is for the first, and says so."""
    instrument = kinds[0]
    rules = first_rules(asking, instrument)
    _open(page, asking, [instrument], share)
    if len(kinds) > 1:
        flags = (
            "--category" if kinds[-1].segment == instrument.segment else "--segment or --category"
        )
        page.go_on(f"{instrument.category} is taken, as none was named; choose with {flags}.")
    _notices(page, asking, rules, [instrument])
    show_first_answer(page, asking, rules, instrument, written=written)
    page.go_on(_MORE)


def _in_full(
    page: Page,
    asking: Asking,
    rules: list[str],
    kinds: list[Instrument],
    share: _Share,
    shown: dict[str, bool],
) -> None:
    """A rule that is asked for alone comes with its notes and its meaning."""
    alone = len(rules) == 1
    _open(page, asking, kinds, share)
    _notices(page, asking, rules, kinds)
    notes, written = shown["notes"] or alone, shown["notes"] or shown["written"]
    show_in_full(page, asking, rules, kinds, notes=notes, written=written)
    if alone:
        page.say(asking.rulebook.description(rules[0]) or "")


def _open(page: Page, asking: Asking, instruments: list[Instrument], share: _Share) -> None:
    try:
        kind = asking.rulebook.calendar.describe(asking.day)
    except UndecidedError:
        kind = "not known to be a trading day"
    at_price = f", at €{asking.price}" if asking.price else ""
    symbol = f"{share.symbol}: " if share and share.symbol else ""
    page.say(f"{long_date(asking.day)}, {kind}. {symbol}{name_of(instruments)}{at_price}")
    if share:
        page.go_on(*share.sentences(instruments))


def _notices(page: Page, asking: Asking, rules: list[str], kinds: list[Instrument]) -> None:
    rulebook, day = asking.rulebook, asking.day
    say_where_record_ends(page, rulebook, day, rules, kinds)
    notes = (note for each in kinds for note in rulebook.notes_of_day(day, each))
    page.say(*(f"On this day: {note}" for note in dict.fromkeys(notes)))

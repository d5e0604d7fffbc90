"""The options of the commands that ask about one market maker's instrument."""

import attrs
import click

from athex_cli import options
from athex_cli.values import DATE
from rules_engine import (
    Instrument,
)

on_a_day = options.stacked(
    click.argument("day", metavar="DATE", type=DATE), options.with_instruments
)


def with_maker(instruments: list[Instrument]) -> Instrument:
    """An instrument that is quoted has a market maker, flag or no flag."""
    return attrs.evolve(options.only(instruments), market_maker=True)

"""athex generate"""

from typing import Any

import click

import matching
from athex_cli import options
from athex_cli.flow_text import next_step, wrote
from athex_cli.output import Page, progress_bar, warn_all
from athex_cli.values import DATE, QUANTITY


@click.command("generate")
@options.out
@click.option("--date", type=DATE, help="The first day, or the trading day after it.")
@click.option("--days", type=QUANTITY, default=1, show_default=True, help="Trading days.")
@click.option("--symbols", type=QUANTITY, default=3, show_default=True, help="Instruments.")
@click.option(
    "--events", type=QUANTITY, help="Rows in all; by default 1,500 for each instrument and day."
)
@click.option("--seed", type=int, default=0, help="The same seed gives the same rows.")
@options.with_rulebook
@options.dates
@options.decimal
@options.output_format
def generate_command(format: str, **given: Any) -> None:
    """Make up synthetic order flow to try a replay on."""
    with progress_bar("Generating") as progress:
        written = matching.generate(progress=progress, **given)
    warn_all(written.warnings)
    page = Page(format)
    page.say(
        wrote(written, "synthetic row"),
        "This flow is made up: it is no record of real trading.",
        next_step(written, given["rulebook"]),
    )
    page.show(written.summary)

"""import and generate."""

from typing import Any

import click

import matching
from athex_cli import options
from athex_cli.output import Page, progress_bar, warn_all
from athex_cli.values import DATE, QUANTITY
from matching.reports import wording
from rules_engine import Rulebook, load_rulebook


def _wrote(written: matching.Written, kind: str) -> str:
    summary = written.summary
    return (
        f"Wrote {wording.counted(summary['rows'], kind)} for "
        f"{wording.counted(len(summary['symbols']), 'instrument')}, {wording.period(summary)}."
    )


def _next_step(written: matching.Written, rulebook: Rulebook) -> str:
    orders, instruments = written.folder / "orders.csv", written.folder / "instruments.csv"
    early: bool = written.summary["first_day"] < str(rulebook.begins)
    command = f"athex replay {orders} --instruments {instruments} --out DIR"
    return f"Next: {command}" + " --rules-as-of DATE" * early


@click.command("import")
@click.argument("kind", type=options.choice("lobster", "databento", "fix"))
@click.argument("file")
@options.out
@click.option("--symbol", help="Keep this instrument; or, if the file has one only, name it.")
@click.option("--date", type=DATE, help="Move the file's first day to this date.")
@options.directory
@options.files
@options.output_format
def import_command(kind: str, file: str, directory: str | None, format: str, **given: Any) -> None:
    """Turn another format into files for a replay."""
    rulebook = load_rulebook(directory)
    written = matching.import_orders(kind, file, dialect=options.dialect(), **given)
    warn_all(written.warnings)
    page, left_out = Page(format), written.summary["left_out"]
    page.say(_wrote(written, "row"), "Left out:" if left_out else "Nothing was left out.")
    if left_out:
        page.table(["Count", "What"], ([f"{n:,}", why] for why, n in left_out.items()), bare=True)
    page.say(_next_step(written, rulebook))
    page.show(written.summary)


@click.command("generate")
@options.out
@click.option("--date", type=DATE, help="The first day, or the trading day after it.")
@click.option("--days", type=QUANTITY, default=1, show_default=True, help="Trading days.")
@click.option("--symbols", type=QUANTITY, default=3, show_default=True, help="Instruments.")
@click.option(
    "--events", type=QUANTITY, help="Rows in all; by default 1,500 for each instrument and day."
)
@click.option("--seed", type=int, default=0)
@options.with_rulebook
@options.dates
@options.decimal
@options.output_format
def generate_command(format: str, **given: Any) -> None:
    """Make up synthetic order flow to try a replay on."""
    with progress_bar("Generating") as progress:
        written = matching.generate(progress=progress, **given)
    page = Page(format)
    page.say(
        _wrote(written, "synthetic row"),
        "This flow is made up: it is no record of real trading.",
        _next_step(written, given["rulebook"]),
    )
    page.show(written.summary)

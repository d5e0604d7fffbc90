"""athex import"""

from typing import Any

import click

import matching
from athex_cli import options
from athex_cli.flow_text import next_step, wrote
from athex_cli.output import Page, warn_all
from athex_cli.values import DATE
from matching.reports import wording
from rules_engine import load_rulebook


@click.command("import")
@click.argument("kind", type=options.choice("lobster", "databento", "fix"))
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@options.out
@click.option("--symbol", help="Keep this instrument; or, if the file has one only, name it.")
@click.option("--date", type=DATE, help="Move the file's first day to this date.")
@click.option("--keep-refused", is_flag=True, help="Keep the FIX requests that the venue refused.")
@options.directory
@options.files
@options.output_format
def import_command(
    kind: str, files: tuple[str, ...], directory: str | None, format: str, **given: Any
) -> None:
    """Turn another format into files for a replay."""
    rulebook = load_rulebook(directory)
    written = matching.import_orders(
        kind, files, dialect=options.dialect(), rulebook=rulebook, **given
    )
    warn_all(written.warnings)
    page, left_out = Page(format), written.summary["left_out"]
    page.say(wrote(written, "row"), "Left out:" if left_out else "Nothing was left out.")
    if left_out:
        page.table(["Count", "What"], ([f"{n:,}", why] for why, n in left_out.items()), bare=True)
    if recorded := written.summary.get("recorded"):
        page.say(
            f"recorded.csv has {wording.counted(recorded, 'row')} of fills, prices and phases."
        )
    if written.summary["rows"]:
        page.say(next_step(written, rulebook))
    page.show(written.summary)

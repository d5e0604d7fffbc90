"""athex site"""

import click

import rules_engine
from athex_cli import options
from athex_cli.output import Page
from rules_engine import Rulebook


@click.command("site")
@options.out
@options.known_on
@options.with_rulebook
@options.dates
@options.output_format
def site_command(out: str, force: bool, rulebook: Rulebook, format: str) -> None:
    """Write a static site of the rules."""
    index, page = rules_engine.write_site(out, rulebook=rulebook, force=force), Page(format)
    page.say(f"Site: {index}")
    page.show({"site": str(index)})

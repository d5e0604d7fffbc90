"""athex site"""

import click

import rules_engine
from athex_cli import options
from athex_cli.answers_text import warn_of_unread
from athex_cli.output import Page
from rules_engine import Rulebook
from rules_engine.instrument import every_instrument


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
    histories = (
        rulebook.history(r, each) for r in rulebook.rule_ids for each in every_instrument()
    )
    warn_of_unread(rulebook, (stretch.answer for history in histories for stretch in history))

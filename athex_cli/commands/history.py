"""athex history"""

from typing import Any

import click

from athex_cli import options
from athex_cli.answer_groups import alike, each_json, name_of
from athex_cli.answers_text import authority
from athex_cli.output import Page
from rules_engine import Instrument, Rulebook
from rules_engine.value_text import value_lines


@click.command("history")
@click.argument("rule")
@options.with_instruments
@options.known_on
@options.with_rulebook
@options.dates
@options.output_format
def history_command(
    rule: str, instruments: list[Instrument], rulebook: Rulebook, format: str
) -> None:
    """Show every version of one rule."""
    page = Page(format)
    groups = alike(instruments, lambda each: tuple(rulebook.history(rule, each)))
    page.say(f"{next(iter(groups))[0].answer.title} ({rule})", rulebook.description(rule) or "")
    for stretches, some in groups.items():
        page.heading(name_of(some))
        page.table(
            ["From", "Until", "Value", "Status", "Authority"],
            (
                [
                    str(first),
                    str(last or ""),
                    value_lines(answer),
                    answer.status,
                    authority(answer, with_note=True),
                ]
                for first, last, answer in stretches
            ),
        )

    def of(each: Instrument) -> dict[str, Any]:
        return {"history": [stretch.to_json() for stretch in rulebook.history(rule, each)]}

    page.show({"rule": rule} | each_json(instruments, of))

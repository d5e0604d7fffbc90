"""athex compare"""

from typing import Any

import click

import matching
from athex_cli import options
from athex_cli.output import Page, progress_bar, warn_all
from athex_cli.run_options import run_options, sweep_option
from athex_cli.values import DATE
from rules_engine import Rulebook


@click.command("compare")
@run_options
@click.option("--base-as-of", type=DATE, help="Take the base's rules from this day.")
@sweep_option
@click.option(
    "--seeds",
    type=click.IntRange(min=1),
    default=1,
    metavar="N",
    help="Repeat under N draws of the random ends, and give each change's range.",
)
def compare_command(rulebook: Rulebook, no_report: bool, format: str, **given: Any) -> None:
    """Replay orders under two sets of rules, and compare.

    The base runs under each day's own rules, or --base-as-of. The variant runs under
    --rules-as-of, --with and --set. Both get the same random draws. A change that may come
    only from traders not reacting is marked as confounded.
    """
    from athex_cli.comparison_text import show_comparison
    from matching.reports.rule_words import RuleWords

    with progress_bar("Comparing") as progress:
        run = matching.compare(
            variant=rulebook,
            report=not no_report,
            dialect=options.dialect(),
            progress=progress,
            simulate_options=_shared_options(),
            **given,
        )
    warn_all(run.warnings)
    page = Page(format)
    show_comparison(page, run.summary, RuleWords(rulebook))
    page.say(f"Folder: {run.folder}" if no_report else f"Report: {run.folder / 'report.html'}")
    page.show(run.summary)


def _shared_options() -> list[str]:
    """The options that chose the rules and say how to read files, as they were typed."""
    context = click.get_current_context()
    given = [("--rulebook", context.params["directory"])]
    given += [("--with", path) for path in context.params["proposals"]]
    given += [("--set", text) for text in context.params["settings"]]
    given += [(f"--{name}", context.meta.get(name)) for name in ("decimal", "dates", "encoding")]
    return [word for pair in given if pair[1] for word in pair]

"""replay and compare."""

from typing import Any

import click

import matching
from athex_cli import options
from athex_cli.output import Page, progress_bar, warn_all
from athex_cli.values import DATE
from matching.reports import wording
from rules_engine import InputError, Rulebook
from rules_engine.proposals import split_values

_run = options.stacked(
    click.argument("orders", metavar="ORDERS...", nargs=-1, required=True),
    click.option("--instruments", required=True, metavar="FILE"),
    options.out,
    click.option("--rules-as-of", type=DATE, help="Take the rules of this day for the whole run."),
    click.option(
        "--until", metavar="TIME", help="Stop at a time of the first day, or at a date and time."
    ),
    click.option("--seed", type=int, default=0, help="For the random ends of calls."),
    click.option("--state", metavar="RUN", help="Start where this earlier run ended."),
    click.option("--no-report", is_flag=True, help="Write no report.html."),
    click.option("--workers", type=click.IntRange(1, 512), help="Run on a local Dask cluster."),
    click.option("--scheduler", metavar="ADDRESS", help="Run on an existing Dask cluster."),
    options.with_rulebook,
    options.files,
    options.output_format,
)


@click.command("replay")
@_run
def replay_command(no_report: bool, format: str, **given: Any) -> None:
    """Replay orders under the rules, into a run folder."""
    with progress_bar("Replaying") as progress:
        run = matching.replay(
            report=not no_report, dialect=options.dialect(), progress=progress, **given
        )
    warn_all(run.warnings)
    page, record = Page(format), run.summary
    assumed = len({each["rule"] for each in record["assumed"]})
    page.say(
        wording.run_headline(record),
        f"{wording.period(record)}, under {wording.rules_used(record)}.",
        f"It rests on {wording.counted(assumed, 'assumed rule')}; run.json lists them."
        * bool(assumed),
        f"Run folder: {run.folder}" if no_report else f"Report: {run.folder / 'report.html'}",
    )
    page.show(record)


@click.command("compare")
@_run
@click.option("--base-as-of", type=DATE, help="Take the base's rules from this day.")
@click.option("--sweep", multiple=True, metavar="RULE=V1,V2,...", help="Run each of these values.")
def compare_command(
    rulebook: Rulebook, sweep: list[str], no_report: bool, format: str, **given: Any
) -> None:
    """Replay orders under two sets of rules, and compare.

    The base runs under each day's own rules, or --base-as-of. The variant runs under
    --rules-as-of, --with and --set. Both get the same random draws.
    """
    from athex_cli.comparison_text import show_comparison

    if len(sweep) > 1:
        raise InputError("--sweep takes one rule; fix the others with --set")
    if sweep:
        rule, values = options.assignment(sweep[0], "--sweep")
        given["sweep"] = rule, split_values(values)
    with progress_bar("Comparing") as progress:
        run = matching.compare(
            variant=rulebook,
            report=not no_report,
            dialect=options.dialect(),
            progress=progress,
            **given,
        )
    warn_all(run.warnings)
    page = Page(format)
    show_comparison(page, run.summary)
    page.say(f"Folder: {run.folder}" if no_report else f"Report: {run.folder / 'report.html'}")
    page.show(run.summary)

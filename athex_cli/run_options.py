"""The options of the commands that replay orders."""

import click

from athex_cli import options
from athex_cli.values import DATE

run_options = options.stacked(
    click.argument("orders", metavar="ORDERS...", nargs=-1, required=True),
    click.option("--instruments", required=True, metavar="FILE"),
    click.option(
        "--recorded",
        metavar="FILE",
        help="For one member's log: match nothing, and take fills and phases from this file.",
    ),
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

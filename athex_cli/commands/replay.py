"""athex replay"""

from typing import Any

import click

import matching
from athex_cli import options
from athex_cli.output import Page, progress_bar, warn_all
from athex_cli.run_options import run_options
from matching.reports import wording

_MOST_DAYS = 20


@click.command("replay")
@run_options
def replay_command(no_report: bool, format: str, **given: Any) -> None:
    """Replay orders under the rules, into a run folder."""
    with progress_bar("Replaying") as progress:
        run = matching.replay(
            report=not no_report, dialect=options.dialect(), progress=progress, **given
        )
    warn_all(run.warnings)
    page, record = Page(format), run.summary
    assumed = len({each["rule"] for each in record["assumed"]})
    page.say(wording.run_headline(record), wording.alarms_sentence(record))
    if alarms := wording.alarms_table(record):
        page.table(wording.ALARM_HEADINGS, alarms[:_MOST_DAYS])
    say = page.say if alarms else page.go_on
    say(
        "run.json has the other days." * (len(alarms) > _MOST_DAYS),
        wording.OWN_LOG * ("recorded" in record),
        f"{wording.period(record)}, under {wording.rules_used(record)}.",
        f"It rests on {wording.counted(assumed, 'assumed rule')}; run.json lists them."
        * bool(assumed),
        f"Run folder: {run.folder}" if no_report else f"Report: {run.folder / 'report.html'}",
    )
    page.show(record)

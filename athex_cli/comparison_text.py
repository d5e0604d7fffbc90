"""A comparison, as `compare` and `check --against` show it."""

from collections.abc import Mapping
from typing import Any

from athex_cli.output import Page
from matching.reports import wording
from matching.reports.wording import LABELS, figure, some_of
from matching.studies import comparison_wording as says

MOST_DAYS = 20
_BRIEF = {"seconds_out_of_continuous": "Seconds out", "value": "Value"}


def show_comparison(page: Page, summary: Mapping[str, Any]) -> None:
    if sweep := summary["sweep"]:
        page.say(says.sweep_headline(sweep))
        names = list(summary["totals"])
        rows = ([each["setting"], *(figure(each[n]) for n in names)] for each in sweep["points"])
        page.table(["Setting", *map(_label, names)], rows)
    page.say(("At the last setting: " if sweep else "") + says.comparison_headline(summary))
    page.items(says.skipped_sentences(summary))
    if summary["rules"]:
        page.say("Rules that differ and were used:")
        page.table(
            ["Rule", "Base", "Variant", "For"],
            (
                [
                    each["rule"],
                    answer_lines(each["base"]),
                    answer_lines(each["variant"]),
                    some_of(each["symbols"]),
                ]
                for each in summary["rules"]
            ),
        )
    if first := summary["first_difference"]:
        page.say(says.first_difference_sentence(first))
        for arm in ("base", "variant"):
            page.items(f"only in the {arm}: {line}" for line in first[arm][:3])
    if days := summary["days"]:
        page.say("Change by instrument and day:")
        names = [name for name in LABELS if name != "trades"]
        rows = (
            [day["date"], day["symbol"], *(figure(day[name]["change"], "+") for name in names)]
            for day in days[:MOST_DAYS]
        )
        page.table(["Date", "Symbol", *map(_label, names)], rows)
        if len(days) > MOST_DAYS:
            page.say(f"{len(days) - MOST_DAYS:,} more are in the JSON.")
    page.say(summary["caveat"], says.lost_sentence(summary))


def _label(name: str) -> str:
    return _BRIEF.get(name, LABELS[name])


def answer_lines(answer: Mapping[str, Any]) -> list[str]:
    *lines, last = wording.value_lines(answer["value"])
    return [*lines, last if answer["value"] is None else f"{last} ({answer['status']})"]

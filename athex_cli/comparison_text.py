"""A comparison, as `compare` and `check --against` show it."""

from collections.abc import Mapping, Sequence
from typing import Any

from athex_cli.output import Cell, Page
from matching.reports.rule_words import RuleWords
from matching.reports.wording import LABELS, period, some_of
from matching.runs.day_figures import SUMMED
from matching.studies import comparison_wording as says

MOST_DAYS = 20
_BRIEF = {"seconds_out_of_continuous": "Seconds out", "value": "Value"}


def show_comparison(page: Page, summary: Mapping[str, Any], rules: RuleWords) -> None:
    if sweep := summary["sweep"]:
        _show_sweep(page, sweep, rules)
    page.say(
        ("At the last setting: " if sweep else "") + says.comparison_headline(summary),
        says.exact_sentence(summary),
        says.seeds_sentence(summary),
    )
    page.items(says.skipped_sentences(summary, rules))
    page.items(says.hidden_sentences(summary["hidden"], rules))
    if why := says.confounded_sentence(summary):
        page.say(why)
        if summary["simulate"]:
            page.command(summary["simulate"])
    if summary["days"] or summary["ranges"]:
        _show_totals(page, summary)
    show_rules(page, summary["rules"], rules)
    if first := summary["first_difference"]:
        page.say(says.first_difference_sentence(first, rules))
        for arm in ("base", "variant"):
            page.items(f"only in the {arm}: {line}" for line in first[arm][:3])
    if days := summary["days"]:
        page.say("Change by instrument and day:")
        names = [name for name in LABELS if name != "trades"]
        rows = (
            [day["date"], day["symbol"], *(says.change_text(day, name) for name in names)]
            for day in days[:MOST_DAYS]
        )
        page.table(["Date", "Symbol", *map(_label, names)], rows)
        if len(days) > MOST_DAYS:
            page.say(f"{len(days) - MOST_DAYS:,} more are in the JSON.")
    page.say(summary["caveat"], says.lost_sentence(summary))


def show_rules(page: Page, differing: Sequence[Mapping[str, Any]], rules: RuleWords) -> None:
    """The days are given where they are not the same for all."""
    if differing:
        dated = len(set(map(period, differing))) > 1
        page.say("Rules that differ and were used:")
        rows = (_rule_row(each, rules, dated=dated) for each in differing)
        page.table(["Rule", "Base", "Variant", "For"], rows)


def _rule_row(rule: Mapping[str, Any], rules: RuleWords, *, dated: bool) -> list[Cell]:
    sides = map(with_status, rules.both(rule), (rule["base"], rule["variant"]))
    reach = [some_of(rule["symbols"]), *[period(rule)] * dated]
    return [[rules.title(rule["rule"]), rule["rule"]], *sides, reach]


def _show_sweep(page: Page, sweep: Mapping[str, Any], rules: RuleWords) -> None:
    page.say(says.sweep_headline(sweep, rules))
    rows = (
        [point["setting"], *(says.point_lines(point, name) for name in SUMMED)]
        for point in sweep["points"]
    )
    page.table(["Setting", *map(_label, SUMMED)], rows)
    if sweep["ranges"]:
        page.say(says.POINT_RANGES)


def _show_totals(page: Page, summary: Mapping[str, Any]) -> None:
    page.say("Totals:")
    header, rows = says.totals_table(summary)
    page.table(header, rows)


def _label(name: str) -> str:
    return _BRIEF.get(name, LABELS[name])


def with_status(lines: list[str], answer: Mapping[str, Any]) -> list[str]:
    """An answer's value in words, and then its status."""
    return lines if answer["value"] is None else [*lines[:-1], f"{lines[-1]} ({answer['status']})"]

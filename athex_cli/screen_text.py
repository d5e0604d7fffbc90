"""A screen's summary, for the terminal."""

from athex_cli.output import Cell, Page
from matching.reports.rule_words import RuleWords
from matching.reports.wording import counted
from matching.studies.screening import wording
from matching.studies.screening.wording import Summary

_MOST_DAYS = 20
_MOST_EVENTS = 5


def show_screen(page: Page, summary: Summary, rules: RuleWords) -> None:
    page.heading(wording.scope(summary))
    page.items(wording.headlines(summary))
    if len(summary["shares"]) == 1:
        share = summary["shares"][0]
        facts = {
            "Taken as": share["instruments"],
            "Tick band, by trades a day": wording.bands(share),
            "Low-price regime": wording.regime(share),
        }
        page.items(f"{name}: {'; '.join(texts)}." for name, texts in facts.items() if texts)
    if summary["sweep"]:
        _sweep(page, summary, rules)
    elif summary["days"]:
        _days(page, summary)
    if events := summary["events"][:_MOST_EVENTS]:
        page.heading("First interruptions")
        rows = [[each[name] for name in ("time", "symbol", "arm", "detail")] for each in events]
        page.table(["Time", "Share", "Rules", "Why"], rows, bare=True)
    page.say(*summary["caveats"], wording.footing(rules, summary["base"], summary["variant"]))


def _sweep(page: Page, summary: Summary, rules: RuleWords) -> None:
    names = wording.swept_counts(summary)
    points = [{"setting": "base"} | summary["base"]["counts"], *summary["sweep"]["points"]]
    page.say()
    page.table(
        [rules.title(summary["sweep"]["rule"]), *(wording.LABELS[name] for name in names)],
        [[each["setting"], *(each[name] for name in names)] for each in points],
    )


def _days(page: Page, summary: Summary) -> None:
    arms = ["base", "variant"] if summary["variant"] else ["base"]
    closes = summary["kind"] == "trades"
    header = ["Day", "Share", "Start", "Prices"]
    for arm in arms:
        header += ["Limits" if arm == "base" else "Variant", *["Close"] * closes, "Found"]
    rows = []
    shown = sorted(summary["days"], key=wording.is_minor)[:_MOST_DAYS]
    for day in sorted(shown, key=lambda day: day["date"]):
        row: list[Cell] = [day["date"], day["symbol"], day["base"]["start_price"] or "-"]
        row.append(wording.span(day["low"], day["high"]))
        for verdict in (day[arm] for arm in arms):
            row.append(wording.span(verdict["floor"], verdict["ceiling"]))
            row += [*[verdict["close"] or "-"] * closes, wording.findings(verdict)]
        rows.append(row)
    page.say()
    page.table(header, rows)
    if more := summary["counts"]["days_found"] - len(rows):
        page.items([f"and {counted(more, 'more day')}, in days.csv"])

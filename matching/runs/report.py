"""A replay's report. Its size is bounded, whatever the run's."""

from collections import Counter
from collections.abc import Iterator, Mapping
from heapq import nlargest
from pathlib import Path
from typing import Any

from matching.reports.page import MOST_CHARTS, MOST_ROWS, write_report
from matching.reports.rule_words import RuleWords
from matching.runs.chart_data import day_charts
from matching.runs.record_files import read_rows

_TEMPLATE = Path(__file__).parent / "templates" / "run.html"


def write_run_report(folder: Path, record: Mapping[str, Any], rules: RuleWords) -> list[str]:
    def activity(row: dict[str, str]) -> tuple[int, int, bool]:
        return int(row["interruptions"]), int(row["trades"] or 0), bool(row["close"])

    makers = nlargest(MOST_ROWS, read_rows(folder, "market_making"), key=lambda r: int(r["alarms"]))
    rows = _logged_days(folder) if "recorded" in record else read_rows(folder, "days")
    days = nlargest(MOST_ROWS, rows, key=activity)
    keys = [(row["date"], row["symbol"]) for row in days[:MOST_CHARTS]]
    causes: Counter[tuple[str, str]] = Counter()
    examples: dict[tuple[str, str], dict[str, str]] = {}
    for row in read_rows(folder, "events"):
        if row["event"] in ("interruption", "extension", "rejected", "limit_widened", "alarm"):
            causes[row["event"], row["rule"]] += 1
            examples.setdefault((row["event"], row["rule"]), row)
    return write_report(
        folder,
        _TEMPLATE,
        rules=rules,
        record=record,
        days=sorted(days, key=lambda row: (row["date"], row["symbol"])),
        makers=sorted(makers, key=lambda row: (row["date"], row["symbol"], row["member"])),
        causes=[(examples[key], count) for key, count in causes.most_common()],
        charts={"keys": keys, "arms": {"": day_charts(folder, keys, record["stopped_at"])}},
    )


def _logged_days(folder: Path) -> Iterator[dict[str, str]]:
    """Those of which one member's log shows a price, an interruption or a duty."""
    judged = {(row["date"], row["symbol"]) for row in read_rows(folder, "market_making")}
    for row in read_rows(folder, "days"):
        shows = row["start_price"] or row["close"] or int(row["interruptions"])
        if shows or (row["date"], row["symbol"]) in judged:
            yield row

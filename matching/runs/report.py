"""report.html: one file that opens offline. Its size is bounded, whatever the run's."""

from collections import Counter
from collections.abc import Mapping
from heapq import nlargest
from pathlib import Path
from typing import Any

from matching.reports import wording
from matching.reports.vega import vega_script
from matching.runs.chart_data import day_charts
from matching.runs.record_files import read_rows
from matching.runs.run_folder import some_of
from rules_engine.pages import render

MOST_CHARTS = 40
MOST_ROWS = 200
TEMPLATES = Path(wording.__file__).parent / "templates"


def write_run_report(folder: Path, record: Mapping[str, Any]) -> None:
    def activity(row: dict[str, str]) -> tuple[int, int]:
        return int(row["interruptions"]), int(row["trades"])

    days = nlargest(MOST_ROWS, read_rows(folder, "days"), key=activity)
    keys = [(row["date"], row["symbol"]) for row in days[:MOST_CHARTS]]
    makers = nlargest(MOST_ROWS, read_rows(folder, "market_making"), key=lambda r: int(r["alarms"]))
    causes: Counter[tuple[str, str]] = Counter()
    examples: dict[tuple[str, str], dict[str, str]] = {}
    for row in read_rows(folder, "events"):
        if row["event"] in ("interruption", "extension", "rejected", "limit_widened", "alarm"):
            causes[row["event"], row["rule"]] += 1
            examples.setdefault((row["event"], row["rule"]), row)
    _write(
        folder,
        "run.html",
        record=record,
        days=sorted(days, key=lambda row: (row["date"], row["symbol"])),
        makers=sorted(makers, key=lambda row: (row["date"], row["symbol"], row["member"])),
        causes=[(examples[key], count) for key, count in causes.most_common()],
        charts={"keys": keys, "arms": {"": day_charts(folder, keys, record["stopped_at"])}},
    )


def write_comparison_report(
    folder: Path, summary: Mapping[str, Any], records: Mapping[str, Mapping[str, Any]]
) -> None:
    def size(day: dict[str, Any]) -> list[int]:
        return [abs(day[name]["change"]) for name in ("interruptions", "alarms", "volume")]

    days = nlargest(MOST_ROWS, summary["days"], key=size)
    keys = [(day["date"], day["symbol"]) for day in days]
    if first := summary["first_difference"]:
        keys.insert(0, (first["time"][:10], first["symbol"]))
    busiest = nlargest(
        MOST_CHARTS, read_rows(folder / "base", "days"), key=lambda r: int(r["trades"])
    )
    keys = list(dict.fromkeys(keys or [(row["date"], row["symbol"]) for row in busiest]))
    keys = keys[:MOST_CHARTS]
    arms = {
        name.title(): day_charts(folder / name, keys, record["stopped_at"])
        for name, record in records.items()
    }
    _write(
        folder,
        "comparison.html",
        summary=summary,
        records=records,
        days=sorted(days, key=lambda day: (day["date"], day["symbol"])),
        charts={"keys": keys, "arms": arms, "sweep": summary["sweep"], "labels": wording.LABELS},
    )


def _write(folder: Path, template: str, **values: Any) -> None:
    shared = {"words": wording, "some_of": some_of, "vega": vega_script(), "most_rows": MOST_ROWS}
    page = render(TEMPLATES, template, **shared, most_charts=MOST_CHARTS, **values)
    (folder / "report.html").write_text(page, encoding="utf-8")

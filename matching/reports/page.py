"""Writes report.html: one file that opens offline.

A report's template lies beside the code that fills it, and extends report.html. It may import
parts.html, and its block `charts` is a script that draws with what charts.js defines.
"""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from matching.reports import wording
from matching.reports.rule_words import RuleWords
from matching.reports.vega import vega_script
from rules_engine.pages import render

FILE = "report.html"
MOST_CHARTS = 40
MOST_ROWS = 200
_NO_CHARTS = "The report has no charts, as the package vl-convert-python is not installed."
_SHARED = Path(__file__).parent / "templates"


def write_report(
    folder: Path, template: Path, *, charts: Mapping[str, Any], rules: RuleWords, **values: Any
) -> list[str]:
    """Return what to warn of. `charts` is JSON data, which the page's script finds as `data`."""
    vega = vega_script()
    if sweep := charts.get("sweep"):
        charts = {**charts, "swept": rules.title(sweep["rule"])}
    page = render(
        [template.parent, _SHARED],
        template.name,
        charts=charts,
        vega=vega,
        no_charts=_NO_CHARTS,
        words=wording,
        rules=rules,
        most_rows=MOST_ROWS,
        most_charts=MOST_CHARTS,
        **values,
    )
    (folder / FILE).write_text(page, encoding="utf-8")
    return [] if vega else [_NO_CHARTS]

"""The measures from which the page draws a value. Percentages and amounts stay text."""

from datetime import timedelta
from fractions import Fraction
from typing import Any

from rules_engine.answer import Answer
from rules_engine.format.units import decimal_text
from rules_engine.value_text import band_edges, written_lines

_SECOND = timedelta(seconds=1)


def figure(answer: Answer) -> Any:
    """None for a rule that is not drawn."""
    value = answer.value
    if not answer.applies:
        return None
    if answer.rule == "session.schedule":
        return [
            [each.phase, each.start // _SECOND, each.earliest_end // _SECOND, each.end // _SECOND]
            for each in value
        ]
    if answer.rule == "prices.daily_limit":
        return {"down": list(map(_percent, value.down)), "up": list(map(_percent, value.up))}
    if answer.rule in ("volatility.static_limit", "volatility.dynamic_limit"):
        return {"down": [_percent(value)], "up": [_percent(value)]}
    if answer.rule == "market_making.max_spread":
        rows: Any = (
            [{"spread": answer.written}] if isinstance(answer.written, str) else answer.written
        )
        return [
            [
                edge,
                decimal_text(band.cell.size),
                band.cell.relative,
                written_lines(row["spread"])[0],
            ]
            for edge, band, row in zip(band_edges(rows), value, rows, strict=True)
        ]
    return None


def _percent(share: Fraction) -> str:
    return decimal_text(share * 100)

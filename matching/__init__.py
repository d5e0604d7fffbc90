"""Rules + orders -> trades. `__all__` is the public API; the rest may change."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matching.imports.importing import import_orders
    from matching.live import Event, Happened, PriceLevel, Trade, Venue, View
    from matching.market_making.daily_mdqts import DailyMdqts, mdqts_from_daily
    from matching.market_making.evaluation.quarter import evaluate
    from matching.runs.replay import Written, replay
    from matching.simulation.generator import generate
    from matching.simulation.likeness import Like
    from matching.simulation.seats import Fill
    from matching.simulation.simulator import simulate
    from matching.simulation.terminal import Terminal, Trader
    from matching.studies.comparison import compare
    from matching.studies.review import review
    from matching.studies.screening.screen import screen
    from matching.tables.dialect import Dialect

__all__ = [
    "DailyMdqts",
    "Dialect",
    "Event",
    "Fill",
    "Happened",
    "Like",
    "PriceLevel",
    "Terminal",
    "Trade",
    "Trader",
    "Venue",
    "View",
    "Written",
    "compare",
    "evaluate",
    "generate",
    "import_orders",
    "mdqts_from_daily",
    "replay",
    "review",
    "screen",
    "simulate",
]

# Imported on first use, so that each command loads only what it runs.
_HOMES = {
    "market_making.daily_mdqts": ("DailyMdqts", "mdqts_from_daily"),
    "market_making.evaluation.quarter": ("evaluate",),
    "simulation.generator": ("generate",),
    "simulation.likeness": ("Like",),
    "simulation.seats": ("Fill",),
    "simulation.simulator": ("simulate",),
    "simulation.terminal": ("Terminal", "Trader"),
    "imports.importing": ("import_orders",),
    "live": ("Event", "Happened", "PriceLevel", "Trade", "Venue", "View"),
    "tables.dialect": ("Dialect",),
    "studies.comparison": ("compare",),
    "runs.replay": ("Written", "replay"),
    "studies.review": ("review",),
    "studies.screening.screen": ("screen",),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{home}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

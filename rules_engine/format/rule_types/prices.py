"""The rules of rulebook/prices that the engine reads, and the types of their values."""

from rules_engine.format import bands, trading_day
from rules_engine.format.migration import Added, RuleType
from rules_engine.format.shapes import Choice, Shape

MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)

TYPES: dict[str, Shape] = {
    "tick_table": bands.TICK_TABLE,
    "limit_steps": trading_day.LIMIT_STEPS,
    "limit_rounding": Choice("inward", "outward", "nearest"),
    "tick_rounding": Choice("half_up", "half_down", "up", "down"),
    "ceiling_base": Choice("last_close", "start_price"),
    "tick_bands": Choice("any_band", "default_band"),
    "month": Choice(*MONTHS),
}
RULES: dict[str, RuleType] = {
    "daily_limit": "limit_steps",
    "default_adnt": "count",
    "limit_widening": "duration",
    "tick": "tick_table",
    "limit_rounding": Added("limit_rounding", 2, "Rounding of daily limits", was="inward"),
    "start_rounding": Added("tick_rounding", 2, "Rounding of the start price", was="none"),
    "ex_rights_ceiling": Added("ceiling_base", 2, "Ceiling on an ex-rights day", was="start_price"),
    "listing_days": Added("small_count", 2, "Days without a limit after a listing", was="none"),
    "without_adnt": Added(
        "tick_bands", 2, "Ticks of an instrument without adnt", was="default_band"
    ),
    "band_year": Added("month", 2, "Yearly change of tick bands", was="april"),
}

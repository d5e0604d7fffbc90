"""The rules of rulebook/market_making that the engine reads, and the types of their values."""

from rules_engine.format import bands
from rules_engine.format.migration import Added, RuleType
from rules_engine.format.shapes import Choice, Scalar, Shape
from rules_engine.format.values import WEEKDAYS, formula_over, set_of

TYPES: dict[str, Shape] = {
    "weekday": Choice(*WEEKDAYS),
    "spread_bands": bands.SPREAD_BANDS,
    "spread_formula": formula_over("bid", "ask"),
    "mdqts_formula": formula_over("adv", "avg_close", "nominal"),
    "rounding": Choice("half_up", "up", "down"),
    "new_listing": Scalar(
        "a whole number, or prospectus",
        "[0-9]{1,15}|prospectus",
        lambda text: int(text) if text.isdigit() else text,
        also="integer",
    ),
    "duty_hours": Choice("own_market", "underlying_market"),
    "quote_phases": set_of("call", "continuous"),
    "single_orders": set_of("inside_last_quote", "at_least_mdqts", "equal_totals"),
    "single_orders_counted": set_of("shown_size", "within_max_spread", "shown_totals"),
    "band_price": Choice("bid", "ask", "mid", "start_price"),
    "quote_size": Choice("left", "entered"),
    "past_quotes": set_of("last_of_day", "last_active", "last_executed"),
    "clock_after_lifting": Choice("restart", "resume"),
    "permitted_orders": set_of("limit_inside_quote", "pre_agreed", "at_close"),
}
RULES: dict[str, RuleType] = {
    "alarm_interval": "duration",
    "band_price": Added("band_price", 2, "Price that selects the spread band", was="bid"),
    "clock_after_lifting": Added(
        "clock_after_lifting", 2, "Alarm clock after a lifting", was="restart"
    ),
    "duty_hours": "duty_hours",
    "lift_by_exchange": "flag",
    "lift_in_call": "flag",
    "lift_in_halt": Added("flag", 2, "Lifted in a halt", was="true"),
    "lift_near_limit": "percent",
    "max_spread": "spread_bands",
    "mdqts_by_agreement": "flag",
    "mdqts_cap": "count",
    "mdqts_floor": "count",
    "mdqts_formula": "mdqts_formula",
    "mdqts_months": "small_count",
    "mdqts_new_listing": "new_listing",
    "mdqts_publication_days": "small_count",
    "mdqts_rounding": "rounding",
    "mdqts_start_day": "weekday",
    "obligations": "flag",
    "past_quotes": Added("past_quotes", 2, "Past quotes that bound orders", was="[last_of_day]"),
    "permitted_orders": "permitted_orders",
    "quote_phases": "quote_phases",
    "quote_size": Added("quote_size", 2, "Size of a quote that has traded", was="left"),
    "single_orders": "single_orders",
    "single_orders_counted": Added(
        "single_orders_counted", 2, "How single orders are counted", was="[]"
    ),
    "spread_formula": "spread_formula",
    "warning_after": "duration",
}

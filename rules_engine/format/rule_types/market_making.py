"""The rules of rulebook/market_making that the engine reads, and the types of their values."""

from rules_engine.format import bands
from rules_engine.format.migration import RuleType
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
    "permitted_orders": set_of("limit_inside_quote", "pre_agreed", "at_close"),
}
RULES: dict[str, RuleType] = {
    "alarm_interval": "duration",
    "duty_hours": "duty_hours",
    "lift_by_exchange": "flag",
    "lift_in_call": "flag",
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
    "permitted_orders": "permitted_orders",
    "quote_phases": "quote_phases",
    "single_orders": "single_orders",
    "spread_formula": "spread_formula",
    "warning_after": "duration",
}

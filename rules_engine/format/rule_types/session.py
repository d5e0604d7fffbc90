"""The rules of rulebook/session that the engine reads, and the types of their values."""

from rules_engine.format import trading_day
from rules_engine.format.migration import Added, RuleType
from rules_engine.format.shapes import Choice, Shape
from rules_engine.format.units import AMOUNT, PERCENT
from rules_engine.format.values import fields_of

TYPES: dict[str, Shape] = {
    "schedule": trading_day.SCHEDULE,
    "auction_steps": trading_day.AUCTION_STEPS,
    "closing_steps": trading_day.CLOSING_STEPS,
    "reference_price": trading_day.REFERENCE_PRICE,
    "value_threshold": fields_of({"share_of_market_cap": PERCENT, "at_least": AMOUNT}),
    "window_end": Choice("continuous_end", "late_auction", "last_trade"),
    "random_end": Choice("market", "instrument"),
}
RULES: dict[str, RuleType] = {
    "auction_price": "auction_steps",
    "closing_fallback": "closing_steps",
    "closing_price": "closing_steps",
    "closing_reference": "reference_price",
    "closing_share": "percent",
    "resume_call": "duration",
    "schedule": "schedule",
    "significant_day": "value_threshold",
    "significant_trade": "value_threshold",
    "close_rounding": Added("tick_rounding", 2, "Rounding of the close", was="half_up"),
    "auction_rounding": Added("tick_rounding", 2, "Rounding of an auction price", was="half_up"),
    "window_end": Added("window_end", 2, "End of a closing window", was="continuous_end"),
    "random_end": Added("random_end", 2, "Who shares a random end", was="instrument"),
}

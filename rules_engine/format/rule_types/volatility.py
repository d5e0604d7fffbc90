"""The rules of rulebook/volatility that the engine reads, and the types of their values."""

from rules_engine.format.migration import Added, RuleType
from rules_engine.format.shapes import Choice, Shape
from rules_engine.format.units import AMOUNT, SMALL_COUNT
from rules_engine.format.values import fields_of

TYPES: dict[str, Shape] = {
    "first_reference": Choice("first_trade", "no_limit"),
    "comparison": Choice("below", "at_or_below"),
    "regime": fields_of(
        {
            "threshold": AMOUNT,
            "closes": SMALL_COUNT,
            "notice_sessions": SMALL_COUNT,
            "further_months": SMALL_COUNT,
        }
    ),
    "empty_call": Choice("never", "for_market_orders", "always"),
    "static_reference": Choice("last_auction", "start_price"),
}
RULES: dict[str, RuleType] = {
    "dynamic_limit": "percent",
    "extension": "duration",
    "first_reference": "first_reference",
    "low_price_regime": "regime",
    "market_order_rule": "comparison",
    "max_extensions": "small_count",
    "pre_call": "duration",
    "price_tolerance": "percent",
    "random_period": "duration",
    "static_limit": "percent",
    "empty_call": Added("empty_call", 2, "Extension of a call with nothing to trade", was="never"),
    "static_reference": Added(
        "static_reference", 2, "Reference of the static limit", was="last_auction"
    ),
    "split_ends_regime": Added("flag", 2, "A split ends the low-price regime", was="false"),
}

"""The rules of rulebook/prices that the engine reads, and the types of their values."""

from rules_engine.format import bands, trading_day
from rules_engine.format.migration import RuleType
from rules_engine.format.shapes import Shape

TYPES: dict[str, Shape] = {
    "tick_table": bands.TICK_TABLE,
    "limit_steps": trading_day.LIMIT_STEPS,
}
RULES: dict[str, RuleType] = {
    "daily_limit": "limit_steps",
    "default_adnt": "count",
    "limit_widening": "duration",
    "tick": "tick_table",
}

"""The rules of rulebook/evaluation that the engine reads, and the types of their values."""

from rules_engine.format.migration import Added, RuleType
from rules_engine.format.shapes import Choice, ListOf, Shape
from rules_engine.format.units import SMALL_COUNT, TEXT
from rules_engine.format.values import fields_of, set_of
from rules_engine.instrument import CATEGORIES

TABLE_COLUMNS = (
    "member",
    "security",
    "quote_share",
    "alarms_1",
    "alarms_2",
    "alarms_3",
    "previous_category",
    "new_category",
    "velocity_change",
    "total_value",
    "passive_value",
    "member_value",
    "member_volume",
)

TYPES: dict[str, Shape] = {
    "alarm_months": Choice("each_month", "average", "total"),
    "transfer": fields_of({"to": set_of(*CATEGORIES), "held_for": SMALL_COUNT}),
    "table_columns": ListOf(fields_of({"column": Choice(*TABLE_COLUMNS), "heading": TEXT})),
}
RULES: dict[str, RuleType] = {
    "alarm_limit": "count",
    "alarm_months": Added("alarm_months", 2, "Criterion A, months judged", was="each_month"),
    "category_transfer": "transfer",
    "publication_days": "small_count",
    "quote_share": "percent",
    "results_table": "table_columns",
    "self_trades": Added("flag", 2, "Criterion Q, self-trades count", was="true"),
    "velocity_gain": "percent",
}

"""The rules of rulebook/orders that the engine reads, and the types of their values."""

from rules_engine.format.migration import Added, RuleType
from rules_engine.format.shapes import Choice, Shape
from rules_engine.format.units import FLAG
from rules_engine.format.values import fields_of, set_of

ORDER_TYPES = ("LMT", "MKT", "ATO", "ATC")
DURATIONS = ("DAY", "GTD", "GTC")
AMENDABLE = ("quantity", "disclosed", "price", "member", "client", "duration", "comment")
_BOARD = fields_of(
    {
        "types": set_of(*ORDER_TYPES),
        "conditions": set_of("plain", "STOP", "IOC", "FOK"),
        "durations": set_of(*DURATIONS),
    }
)

TYPES: dict[str, Shape] = {
    "order_matrix": fields_of(dict.fromkeys(("call", "continuous", "at_close", "odd_lot"), _BOARD)),
    "order_durations": fields_of(
        {"default": Choice("DAY", "GTC"), "day_only": set_of(*ORDER_TYPES)}
    ),
    "amendments": fields_of(
        {f"{field}?": Choice("keeps", "loses", "loses_if_larger") for field in AMENDABLE[:3]}
        | {f"{field}?": Choice("keeps", "loses") for field in AMENDABLE[3:]}
    ),
    "remainder": Choice("convert", "cancel"),
    "conditions": fields_of(
        {"fok_counts_hidden": FLAG, "stop_fires": Choice("at_or_beyond", "beyond")}
    ),
    "close_priority": Choice("better_price_first", "time"),
    "block_checks": set_of("tick", "daily_limit"),
    "corporate_actions": set_of("split", "rights", "listing", "other"),
    "misfit": Choice("sleep", "cancel"),
    "canceller": Choice("own_member", "anyone"),
    "self_trade": Choice("trade", "cancel_incoming", "cancel_resting"),
}
RULES: dict[str, RuleType] = {
    "accepted": "order_matrix",
    "amendments": "amendments",
    "close_priority": "close_priority",
    "conditions": "conditions",
    "disclosed_quantity": "flag",
    "durations": "order_durations",
    "in_halt": "flag",
    "lot": "count",
    "market_remainder": "remainder",
    "max_quantity": "count",
    "pre_agreed": "block_checks",
    "ended_by": Added("corporate_actions", 2, "Corporate actions that end orders", was="[]"),
    "carried_misfit": Added("misfit", 2, "Carried orders that no longer fit", was="sleep"),
    "cancel_by": Added("canceller", 2, "Who may cancel an order", was="anyone"),
    "stop_on_tick": Added("flag", 2, "Stop prices on the tick", was="false"),
    "max_refills": Added("count", 2, "Most refills of a disclosed quantity", was="none"),
    "self_trade": Added("self_trade", 2, "A member's trade with itself", was="trade"),
}

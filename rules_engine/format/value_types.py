"""Every type that a rule's value can have, gathered from `rule_types`."""

from typing import Any

from rules_engine.format import units
from rules_engine.format.migration import Added, RuleType, Widened
from rules_engine.format.rule_types import (
    admission,
    calendar,
    evaluation,
    market_making,
    orders,
    prices,
    session,
    volatility,
)
from rules_engine.format.rule_types.orders import DURATIONS, ORDER_TYPES
from rules_engine.format.shapes import Shape
from rules_engine.format.values import WEEKDAYS, Absent
from rules_engine.format.yaml_tree import Node, parse_yaml

__all__ = ["DURATIONS", "ORDER_TYPES", "WEEKDAYS", "Absent"]

_FOLDERS = (admission, calendar, evaluation, market_making, orders, prices, session, volatility)
TYPES: dict[str, Shape] = {
    "percent": units.PERCENT,
    "duration": units.DURATION,
    "count": units.COUNT,
    "small_count": units.SMALL_COUNT,
    "flag": units.FLAG,
    "text": units.TEXT,
} | {name: shape for folder in _FOLDERS for name, shape in folder.TYPES.items()}
_RULES: dict[str, RuleType] = {
    f"{folder.__name__.rpartition('.')[2]}.{name}": kind
    for folder in _FOLDERS
    for name, kind in folder.RULES.items()
}
REQUIRED_RULES = {
    rule: kind if isinstance(kind, str) else kind.type for rule, kind in _RULES.items()
}
ADDED = {rule: kind for rule, kind in _RULES.items() if isinstance(kind, Added)}
WIDENED = {rule: kind for rule, kind in _RULES.items() if isinstance(kind, Widened)}


class Value:
    """A value of one type, or `none`."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.expected = f"{TYPES[kind].expected}, or none"

    def read(self, node: Node, name: str) -> Any:
        return Absent.NONE if node.value == "none" else TYPES[self.kind].read(node, name)

    def schema(self) -> dict[str, Any]:
        return {"anyOf": [{"const": "none"}, TYPES[self.kind].schema()]}


def respelt(node: Node, widened: Widened | None) -> Node:
    """A value of a rule's former type, as its present type writes it."""
    if widened and isinstance(node.value, str) and node.value in widened.respelt:
        return Node(parse_yaml(widened.respelt[node.value], widened.type).value, node.line)
    return node

"""The two values of a rule that differs, in the rulebook's words."""

from collections.abc import Mapping
from typing import Any

from rules_engine.value_text import value_words


def both_values(rule: Mapping[str, Any]) -> tuple[list[str], list[str]]:
    """The base's lines and the variant's. A long table is outlined, if that tells them apart."""
    name, old, new = rule["rule"], rule["base"]["value"], rule["variant"]["value"]
    brief = value_words(name, old, brief=True) != value_words(name, new, brief=True)
    return value_words(name, old, brief=brief), value_words(name, new, brief=brief)

"""The two values of a rule that differs, in the rulebook's words."""

from collections.abc import Mapping
from typing import Any

from rules_engine.value_text import value_words

_LONG = 8  # lines
_HEADINGS = 2  # lines, at most


def both_values(rule: Mapping[str, Any]) -> tuple[list[str], list[str]]:
    """The base's lines and the variant's. A long table is outlined, if that tells them apart."""
    name, old, new = rule["rule"], rule["base"]["value"], rule["variant"]["value"]
    brief = value_words(name, old, brief=True) != value_words(name, new, brief=True)
    return changed_rows(value_words(name, old, brief=brief), value_words(name, new, brief=brief))


def changed_rows(old: list[str], new: list[str]) -> tuple[list[str], list[str]]:
    """Two long tables, less the rows that they share."""
    if min(len(old), len(new)) < _LONG or old == new:
        return old, new
    return _own_rows(old, new), _own_rows(new, old)


def _own_rows(lines: list[str], other: list[str]) -> list[str]:
    shared = [line.split() for line in other]
    kept = lines[:_HEADINGS] + [line for line in lines[_HEADINGS:] if line.split() not in shared]
    return kept + ["the other rows are the same"] * (len(kept) < len(lines))

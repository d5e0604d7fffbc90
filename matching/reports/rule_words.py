"""Rules and their values in the rulebook's words, for every report and summary."""

from collections.abc import Mapping
from typing import Any

from rules_engine.resolver import Rulebook, load_for_look_up
from rules_engine.value_text import value_words

_LONG = 8  # lines
_HEADINGS = 2  # lines, at most
_MOST_LETTERS = 160  # of a change that is spelt out


class RuleWords:
    """Without a rulebook, the words are those of the one that ships with the package."""

    def __init__(self, rulebook: Rulebook | None = None) -> None:
        self._rulebook = rulebook or load_for_look_up(None)

    def title(self, rule: str) -> str:
        """A rule that the rulebook lacks keeps its id."""
        return self._rulebook.title(rule) if rule in self._rulebook.rule_ids else rule

    def named(self, *rules: str) -> str:
        """For use within a sentence."""
        return ", ".join(f'"{self.title(rule)}"' for rule in dict.fromkeys(rules))

    def with_ids(self, *rules: str) -> str:
        """For a warning, whose reader may have to look the rules up or set them."""
        return ", ".join(f"{self.title(rule)} ({rule})" for rule in dict.fromkeys(rules))

    def lines(self, rule: str, value: Any, *, brief: bool = True) -> list[str]:
        return value_words(rule, value, self._rulebook, brief=brief)

    def value(self, rule: str, value: Any) -> str:
        return "; ".join(self.lines(rule, value))

    def both(self, rule: Mapping[str, Any]) -> tuple[list[str], list[str]]:
        """The base's lines and the variant's. A table is outlined, if that tells them apart."""
        name, old, new = rule["rule"], rule["base"]["value"], rule["variant"]["value"]
        brief = self.lines(name, old) != self.lines(name, new)
        return changed_rows(self.lines(name, old, brief=brief), self.lines(name, new, brief=brief))

    def change(self, rule: str, old: Any, new: Any) -> str:
        before, after = self.value(rule, old), self.value(rule, new)
        if before == after or len(before + after) > _MOST_LETTERS:
            return f"{self.title(rule)} changes"
        return f"{self.title(rule)} becomes {after} (it was {before})"


def changed_rows(old: list[str], new: list[str]) -> tuple[list[str], list[str]]:
    """Two long tables, less the rows that they share."""
    if min(len(old), len(new)) < _LONG or old == new:
        return old, new
    return _own_rows(old, new), _own_rows(new, old)


def _own_rows(lines: list[str], other: list[str]) -> list[str]:
    shared = [line.split() for line in other]
    kept = lines[:_HEADINGS] + [line for line in lines[_HEADINGS:] if line.split() not in shared]
    return kept + ["the other rows are the same"] * (len(kept) < len(lines))

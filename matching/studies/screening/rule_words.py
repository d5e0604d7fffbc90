"""Rules and their values in the rulebook's words, for the report."""

from typing import Any

from matching.studies.screening.verdict import RuleChange
from rules_engine.glossary import glossary_of
from rules_engine.resolver import Rulebook
from rules_engine.value_text import value_words

_MOST_LETTERS = 160  # of a change that is spelt out


class RuleWords:
    def __init__(self, rulebook: Rulebook) -> None:
        self._rulebook = rulebook

    def label(self, rule: str) -> str:
        return glossary_of(self._rulebook).label(rule, self._rulebook.title(rule))

    def value(self, rule: str, written: Any) -> str:
        return "; ".join(value_words(rule, written, self._rulebook, brief=True))

    def change(self, change: RuleChange) -> str:
        _, rule, *values = change
        before, after = (self.value(rule, value) for value in values)
        if before == after or len(before + after) > _MOST_LETTERS:
            return f"{self.label(rule)} changes"
        return f"{self.label(rule)} becomes {after} (it was {before})"

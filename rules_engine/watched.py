"""A rulebook that notes what it is asked, for a command that then warns of unread changes."""

from datetime import date

from rules_engine.answer import Answer, Stretch
from rules_engine.instrument import Instrument
from rules_engine.resolver import Rulebook


class WatchedRulebook(Rulebook):
    """Answers as `rulebook` does, and keeps each answer in `read`."""

    __slots__ = ("read",)

    def __init__(self, rulebook: Rulebook) -> None:
        for name in Rulebook.__slots__:
            setattr(self, name, getattr(rulebook, name))
        self.read: set[Answer] = set()

    def rule(self, rule: str, day: date, instrument: Instrument) -> Answer:
        answer = super().rule(rule, day, instrument)
        self.read.add(answer)
        return answer

    def history(self, rule: str, instrument: Instrument) -> list[Stretch]:
        stretches = super().history(rule, instrument)
        self.read.update(stretch.answer for stretch in stretches)
        return stretches

"""How a rulebook that was written before a rule, or before its type widened, keeps its results."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

EDITION = 2  # rises with each release that adds rules; format 1 is edition 1
_NOTE = (
    "This rulebook was written before the rule was added. The value is the one that the engine "
    "then applied; no source for it is on record here."
)


class Added(NamedTuple):
    """A rule that rulebooks of an earlier edition lack. Write `edition` as a number.

    `was` is the value, as YAML on one line, that leaves their results as they were.
    `exceptions` gives other values by their `when`, such as {"{segment: bonds}": "none"}.
    """

    type: str
    edition: int
    title: str
    was: str
    exceptions: Mapping[str, str] = MappingProxyType({})

    def text(self, begins: object) -> str:
        """The file that stands in for the missing one."""
        lines = [f"title: {self.title}", f"type: {self.type}", "cases:"]
        for when, value in [*self.exceptions.items(), ("", self.was)]:
            lines += [f"  - when: {when}", "    versions:"] if when else ["  - versions:"]
            lines += [f"      - from: {begins}", "        status: assumed"]
            lines += [f"        value: {value}", f"        note: {_NOTE}"]
        return "\n".join(lines) + "\n"


class Widened(NamedTuple):
    """A rule whose file may still declare the type that it had `formerly`.

    Its values are read as `type`; `respelt` gives the new YAML for each former value that needs it.
    """

    type: str
    formerly: str
    respelt: Mapping[str, str] = MappingProxyType({})


RuleType: TypeAlias = str | Added | Widened

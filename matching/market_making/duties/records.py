"""What the supervision of market makers puts in the outbox."""

from fractions import Fraction
from typing import NamedTuple


class DutyChange(NamedTuple):
    """From `time` on, the member's state is "off", "lifted", "compliant" or "breach"."""

    time: int
    symbol: str
    member: str
    state: str
    reason: str


class MakerDay(NamedTuple):
    time: int
    symbol: str
    member: str
    segment: str
    category: str | None
    mdqts: int | None
    on_duty: int
    compliant: int
    spread: Fraction | None
    warnings: int
    alarms: int
    value: int
    volume: int
    passive_value: int
    unchecked: str

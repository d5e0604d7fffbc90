"""The messages in a FIX log, whatever its prefix and separator, each resent one once."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from matching.tables.cells import CellError, convert
from matching.tables.streams import TextFile
from matching.tables.times import Times
from matching.venue.integers import DAY
from rules_engine.errors import InputError

ORDER_MESSAGES = ("D", "F", "G", "S", "Z", "i")
_START = re.compile(r"(?<![0-9])8=FIXT?\.[0-9]\.[0-9](.{1,6}?)9=[0-9]")
_SESSION = ("0", "1", "2", "3", "4", "5", "A")
_ENVELOPE = ("8", "9", "10", "34", "43", "52", "60", "97", "122", "369")


class FixMessage(NamedTuple):
    time: int
    line: int
    tags: dict[str, str]
    fields: list[tuple[str, str]]  # in order, for repeating groups


class FixLog:
    """`messages` holds the order messages by time; `client_ids`, the venue's ids as ours."""

    def __init__(self, path: Path, encoding: str | None, left_out: Counter[str]) -> None:
        self.messages: list[FixMessage] = []
        self.client_ids: dict[tuple[str, str], str] = {}
        self._left_out = left_out
        self._seen: set[tuple[object, ...]] = set()
        self._times = Times()
        for line, text in enumerate(TextFile(path, encoding).lines(), 1):
            found = list(_fields(text))
            if not found and text.strip():
                left_out["lines without a FIX message"] += 1
            for fields in found:
                try:
                    self._take(line, fields)
                except CellError as error:
                    raise InputError(f"{path}:{line}: {error}") from None
        self.messages.sort(key=lambda message: message.time)

    def _take(self, line: int, fields: list[tuple[str, str]]) -> None:
        tags = dict(reversed(fields))
        kind = tags.get("35", "")
        if kind == "8":
            self._left_out["execution reports, as the replay makes its own"] += 1
            self.client_ids.setdefault((tags.get("56", ""), tags.get("37", "")), tags.get("11", ""))
        elif kind in _SESSION:
            self._left_out["session messages"] += 1
        elif kind not in ORDER_MESSAGES:
            self._left_out["messages of other types"] += 1
        elif fields[-1][0] != "10":
            raise CellError("the message is cut off: it does not end with CheckSum (10)")
        else:
            tag = next((tag for tag in ("60", "122", "52") if tag in tags), "60")
            time = convert(f"the time ({tag})", tags.get(tag, ""), self._time)
            if self._is_resent(time, tags, fields):
                self._left_out["messages that were resent or logged again"] += 1
            else:
                self.messages.append(FixMessage(time, line, tags, fields))

    def _time(self, text: str) -> int:
        return self._times.time(f"{text}Z")

    def _is_resent(self, time: int, tags: dict[str, str], fields: list[tuple[str, str]]) -> bool:
        """PossDupFlag (43) keeps the sequence number (34); PossResend (97) takes a new one."""
        content = time // DAY, *(field for field in fields if field[0] not in _ENVELOPE)
        numbered = (*content, tags.get("34", time))
        resent = numbered in self._seen or (tags.get("97") == "Y" and content in self._seen)
        self._seen.update((content, numbered))
        return resent


def _fields(text: str) -> Iterator[list[tuple[str, str]]]:
    starts = list(_START.finditer(text))
    ends = [*(start.start() for start in starts[1:]), len(text)]
    for start, end in zip(starts, ends, strict=False):
        fields = []
        for part in text[start.start() : end].split(start[1]):
            tag, equals, value = part.strip().partition("=")
            if equals and tag.isdigit():
                fields.append((tag, value))
                if tag == "10":
                    break
        yield fields

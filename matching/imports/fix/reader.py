"""Members' FIX 4.2 and 4.4 order logs."""

from collections.abc import Callable, Iterator
from typing import Any

from matching.imports.fix.log import FixLog, FixMessage
from matching.imports.source import NEVER_SEEN, Source
from matching.runs.order_folder import ORDER_COLUMNS, Row
from matching.tables.cells import CellError, convert
from matching.tables.numbers import Numbers
from matching.tables.order_rows import QUOTE_COLUMNS
from matching.tables.times import Times
from matching.venue.integers import day_of

_TAGS = {
    "11": "ClOrdID",
    "38": "OrderQty",
    "40": "OrdType",
    "44": "Price",
    "54": "Side",
    "55": "Symbol",
    "99": "StopPx",
    "111": "MaxFloor",
    "126": "ExpireTime",
    "132": "BidPx",
    "133": "OfferPx",
    "134": "BidSize",
    "135": "OfferSize",
    "432": "ExpireDate",
}
_SIDES = {"1": "buy", "3": "buy", "2": "sell", "4": "sell", "5": "sell", "6": "sell"}
# By OrdType (40) and TimeInForce (59): the type and the condition, and then the duration.
_TYPES = {"1": ("MKT", ""), "2": ("LMT", ""), "3": ("MKT", "STOP"), "4": ("LMT", "STOP")}
_TYPES["5"] = ("ATC", "")
_UNPRICED_ONLY = {"2": "ATO", "7": "ATC"}
_CONDITIONS = {"3": "IOC", "4": "FOK"}
_DURATIONS = {"0": "DAY", "1": "GTC", "6": "GTD"}
_UNMATCHED = "orders of a kind that the Athens Exchange lacks"
_NUMBERS, _TIMES = Numbers("point"), Times()
Tags = dict[str, str]


class Fix(Source):
    columns = (
        *ORDER_COLUMNS,
        *("condition", "stop_price", "duration", "expires", "disclosed", "member", "client"),
        *QUOTE_COLUMNS,
    )
    own_ticks = False

    def rows(self) -> Iterator[Row]:
        self._log = FixLog(self.path, self.dialect.encoding, self.left_out)
        self._several = len({message.tags.get("49") for message in self._log.messages}) > 1
        self._chains: dict[tuple[str, str], Row] = {}  # each ClOrdID to its order's first row
        self._quotes: dict[tuple[str, str], str] = {}  # by member and symbol, the last id
        for message in self._log.messages:
            tags = message.tags
            head = {"time": message.time, "member": tags.get("115") or tags.get("49", "")}
            try:
                yield from (head | row for row in self._rows(message, str(head["member"])))
            except CellError as error:
                raise self.error(message.line, error) from None

    def _rows(self, message: FixMessage, member: str) -> Iterator[Row]:
        tags = message.tags
        kind = tags["35"]
        if kind == "D":
            yield from self._new(tags)
        elif kind in "FG":
            yield from self._change(tags)
        elif kind == "Z":
            named = [value for tag, value in message.fields if tag == "55"]
            every = [symbol for code, symbol in self._quotes if code == member]
            for symbol in every if tags.get("298") == "4" or not named else named:
                yield from self._withdrawal(member, symbol)
        else:
            for entry in _quote_entries(message) if kind == "i" else [tags]:
                yield from self._quote(entry, member, tags.get("117") or member)

    def _own_id(self, tags: Tags, id: str) -> str:
        """A ClOrdID is unique only to its sender."""
        return f"{tags.get('49', '')}:{id}" if self._several else id

    def _new(self, tags: Tags) -> Iterator[Row]:
        type, condition = _TYPES.get(_needed(tags, "40"), ("", ""))
        force, side = tags.get("59", "0"), _SIDES.get(_needed(tags, "54"))
        if force in _UNPRICED_ONLY and type != "LMT" and type and not condition:
            type = _UNPRICED_ONLY[force]
        elif force in _CONDITIONS and not condition:
            condition = _CONDITIONS[force]
        elif force not in _DURATIONS:
            type = ""
        if not (type and side):
            self.left_out[_UNMATCHED] += 1
            return
        client_id = _needed(tags, "11")
        order = {"symbol": _needed(tags, "55"), "id": self._own_id(tags, client_id)}
        self._chains[tags.get("49", ""), client_id] = order | {"type": type}
        _needed(tags, "38")
        yield (
            order
            | {"action": "new", "side": side, "type": type, "condition": condition}
            | {"stop_price": _needed(tags, "99", _NUMBERS.price) if condition == "STOP" else None}
            | {"price": _needed(tags, "44", _NUMBERS.price) if type == "LMT" else None}
            | _amendable(tags)
        )

    def _change(self, tags: Tags) -> Iterator[Row]:
        sender = tags.get("49", "")
        earlier = tags.get("41") or self._log.client_ids.get((sender, tags.get("37", "")), "")
        first = self._chains.get((sender, earlier))
        if first is None:
            self.left_out[NEVER_SEEN] += 1
            return
        order = {"symbol": first["symbol"], "id": first["id"]}
        self._chains[sender, _needed(tags, "11")] = first
        if tags["35"] == "F":
            yield order | {"action": "cancel"}
            return
        type = _TYPES.get(tags.get("40", ""), ("", ""))[0]
        retyped = type and (type == "LMT") != (first["type"] == "LMT")
        price = _optional(tags, "44", _NUMBERS.price) if type != "MKT" else None
        changes = {"price": price, "stop_price": _optional(tags, "99", _NUMBERS.price) or None}
        changes["type"] = type if retyped and type != "LMT" else None
        yield order | {"action": "amend"} | changes | _amendable(tags)

    def _quote(self, tags: Tags, member: str, id: str) -> Iterator[Row]:
        symbol = _needed(tags, "55")
        readers = {"132": _NUMBERS.price, "134": _NUMBERS.whole}
        readers |= {"133": _NUMBERS.price, "135": _NUMBERS.whole}
        values = [_optional(tags, tag, read) for tag, read in readers.items()]
        if all(values):
            own = self._quotes[member, symbol] = f"{member}:{id}" if self._several else id
            sides = dict(zip(QUOTE_COLUMNS, values, strict=True))
            yield {"symbol": symbol, "action": "quote", "id": own} | sides
        elif any(values) and (values[1], values[3]) != (0, 0):
            self.left_out["quotes that lack a side or a size"] += 1
        else:
            yield from self._withdrawal(member, symbol)

    def _withdrawal(self, member: str, symbol: str) -> Iterator[Row]:
        if id := self._quotes.pop((member, symbol), None):
            yield {"symbol": symbol, "action": "cancel", "id": id}
        else:
            self.left_out[NEVER_SEEN] += 1


def _quote_entries(message: FixMessage) -> list[Tags]:
    """Each entry of a mass quote begins with QuoteEntryID (299)."""
    entries: list[Tags] = []
    for tag, value in message.fields:
        if tag == "299":
            entries.append({})
        elif entries:
            entries[-1][tag] = value
    return entries


def _amendable(tags: Tags) -> Row:
    duration, expires = _DURATIONS.get(tags.get("59", "")), None
    if duration == "GTD" and "126" in tags and "432" not in tags:
        expires = day_of(_needed(tags, "126", lambda text: _TIMES.time(f"{text}Z")))
    elif duration == "GTD":
        expires = _needed(tags, "432", _TIMES.day)
    return {
        "quantity": _optional(tags, "38", _NUMBERS.whole),
        "disclosed": _optional(tags, "111", _NUMBERS.whole) or None,
        "duration": duration,
        "expires": expires,
        "client": tags.get("1"),
    }


def _optional(tags: Tags, tag: str, read: Callable[[str], Any] = str) -> Any:
    return convert(f"{_TAGS[tag]} ({tag})", tags[tag], read) if tags.get(tag) else None


def _needed(tags: Tags, tag: str, read: Callable[[str], Any] = str) -> Any:
    if not tags.get(tag):
        raise CellError(f"the message has no {_TAGS[tag]} ({tag})")
    return _optional(tags, tag, read)

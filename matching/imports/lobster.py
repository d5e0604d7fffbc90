"""LOBSTER's message files: seconds after midnight, type, id, size, price x 10,000 and side."""

import re
from collections.abc import Iterator

from matching.imports.source import NEVER_SEEN, RestingOrder, Source
from matching.runs.order_folder import ORDER_COLUMNS, Row
from matching.tables.streams import TextFile
from matching.venue.integers import EURO, SECOND, midnight
from rules_engine.errors import InputError, quoted
from rules_engine.format.dates import read_date

_NAME = re.compile(r"(?P<symbol>[^_]+)_(?P<day>\d{4}-\d\d-\d\d)_(?:.*message_(?P<levels>\d+))?")
_ROW = re.compile(
    r"(\d{1,5})(?:\.(\d*))?,([1-7]),(-?\d{1,20}),(\d{1,15}),(-?\d{1,15}),(-?1)(?:,[^,]*)?", re.ASCII
)
_SHIFT = 3600 * SECOND  # Nasdaq's 09:30 becomes 10:30
_LAST_SECOND = 23 * 3600
_LEFT_OUT = {"5": "executions of hidden orders", "6": "crosses"}
_HALTS = {-1: "halt", 1: "resume"}


class Lobster(Source):
    columns = (*ORDER_COLUMNS, "condition")

    def rows(self) -> Iterator[Row]:
        symbol, start = self._symbol_and_start()
        live: dict[str, RestingOrder] = {}
        for line, time, (kind, id, size, amount, side) in self._fields(start):
            quantity, price = int(size), int(amount) * (EURO // 10_000)
            if kind in "14" and (quantity < 1 or price < 1):
                raise self.error(line, "the size and the price must be above zero")
            if kind == "1":
                live[id] = RestingOrder(symbol, id, "buy" if side == "1" else "sell", quantity)
                yield live[id].entry(time, price)
            elif kind == "7" and int(amount) in _HALTS:
                yield {"time": time, "symbol": symbol, "action": _HALTS[int(amount)]}
            elif kind in "567":
                self.left_out[_LEFT_OUT.get(kind, "notices that quoting resumes")] += 1
            elif order := live.get(id):
                if kind == "4":
                    yield order.execution(time, price, quantity, f"x{line}")
                else:
                    yield order.resized(time, order.left - quantity if kind == "2" else 0)
                if not order.left:
                    del live[id]
            else:
                self.left_out[NEVER_SEEN] += 1

    def _symbol_and_start(self) -> tuple[str, int]:
        name = _NAME.match(self.path.name)
        if name and name["levels"] == "1":
            self.notices.append(
                f"{self.path} is a level-1 file: it lacks what happens away from the best prices, "
                "so it cannot rebuild the book"
            )
        try:
            day = self.day or (read_date(name["day"]) if name else None)
        except ValueError:
            day = None
        symbol = self.symbol or (name["symbol"] if name else None)
        if not (day and symbol):
            raise InputError(
                f"{self.path}: its name gives no symbol and date; give --symbol and --date"
            )
        return symbol, midnight(day) + _SHIFT

    def _fields(self, start: int) -> Iterator[tuple[int, int, tuple[str, ...]]]:
        lines = TextFile(self.path, self.dialect.encoding).lines()
        last = 0
        for line, text in enumerate(lines, 1):
            plain = text.replace(",", ".") if ";" in text else text
            plain = re.sub(r'[ "\r\n]', "", plain).replace(";", ",").replace("\t", ",")
            if not plain.strip(","):
                continue
            if not (match := _ROW.fullmatch(plain)) or int(match[1]) >= _LAST_SECOND:
                if not last and plain.lower().startswith("time"):
                    continue
                expected = "seconds after midnight, type 1 to 7, id, size, price and side 1 or -1"
                raise self.error(line, f"is {quoted(text.strip())}; expected {expected}")
            time = start + int(match[1]) * SECOND + int((match[2] or "")[:9].ljust(9, "0"))
            if time < last:
                raise self.error(line, "is earlier than the row before it")
            last = time
            yield line, time, match.groups()[2:]

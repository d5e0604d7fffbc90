"""Databento's order-by-order (MBO) files, with readable or raw times and prices."""

from collections.abc import Iterator

from matching.imports.source import NEVER_SEEN, RestingOrder, Source
from matching.runs.order_folder import ORDER_COLUMNS, Row
from matching.tables.cells import CellError, Cells, choice, convert, positive
from matching.tables.table import Table
from matching.tables.times import from_utc

_NEEDED = ("ts_event", "action", "side", "price", "size", "order_id")
_ACTION = choice("ACMRTFN")
_SIDE = choice("BAN")
_RAW_FROM = 7  # digits; a raw price counts billionths, so 0.001 is 1000000
_LEFT_OUT = {
    "T": "trade reports (T); a visible fill is taken from its F row",
    "N": "rows with no action (N)",
}


class Databento(Source):
    columns = (*ORDER_COLUMNS, "condition")

    def rows(self) -> Iterator[Row]:
        names = {name: name for name in (*_NEEDED, "symbol", "instrument_id", "depth")}
        table = Table(self.path, names, _NEEDED, self.dialect)
        if "depth" in table.places:
            raise self.error(
                1, "is a file of price levels (MBP); import its order-by-order (MBO) file"
            )
        self._cells = Cells(table, ("price", "size"), ("ts_event",))
        self._books: dict[str, dict[str, RestingOrder]] = {}
        self._filled: dict[RestingOrder, int] = {}  # fills whose C or M row is still to come
        last = early = 0
        for line, row in table.rows():
            try:
                time = convert("ts_event", row.get("ts_event", ""), self._time)
                early += time < last
                last = max(last, time)
                yield from self._rows(line, last, row)
            except CellError as error:
                raise self.error(line, error) from None
        if early:
            self.notices.append(
                f"{early:,} rows are earlier than the row before, and take its time"
            )

    def _rows(self, line: int, time: int, row: dict[str, str]) -> Iterator[Row]:
        action = convert("action", row.get("action", ""), _ACTION)
        symbol = row.get("symbol") or row.get("instrument_id") or self.symbol
        if not symbol:
            raise CellError("there is no symbol; give --symbol")
        book = self._books.setdefault(symbol, {})
        if action in _LEFT_OUT:
            self.left_out[_LEFT_OUT[action]] += 1
            return
        if action == "R":
            yield from (order.resized(time, 0) for order in book.values() if order.left)
            book.clear()
            return
        if not (id := row.get("order_id", "")):
            raise CellError("order_id is empty")
        size = convert("size", row.get("size", ""), self._cells.numbers.whole)
        price = convert("price", row.get("price", ""), positive(self._price))
        order = book.get(id)
        if action == "A" or (action == "M" and not order):
            side = convert("side", row.get("side", ""), _SIDE)
            if side == "N":
                self.left_out["orders with no side"] += 1
            else:
                book[id] = RestingOrder(symbol, id, "buy" if side == "B" else "sell", size)
                yield book[id].entry(time, price)
        elif order is None:
            self.left_out[NEVER_SEEN] += 1
        elif action == "F":
            self._filled[order] = self._filled.get(order, 0) + size
            yield order.execution(time, price, size, f"x{line}")
        else:
            yield from self._reduction(order, action, time, size, price)
            if not order.left and order not in self._filled:
                del book[id]

    def _reduction(
        self, order: RestingOrder, action: str, time: int, size: int, price: int
    ) -> Iterator[Row]:
        filled = self._filled.pop(order, 0)
        if action == "C" and size < filled:
            self._filled[order] = filled - size
        left = size if action == "M" else order.left - max(0, size - filled)
        if filled and left == order.left:
            self.left_out["book updates that repeat a fill"] += 1
        else:
            yield order.resized(time, left, price if action == "M" else None)

    def _time(self, text: str) -> int:
        if text.isascii() and text.isdigit() and 18 <= len(text) <= 19:
            return from_utc(int(text))
        has_zone = text[-1:] in "Zz" or "+" in text or "-" in text[11:]
        return self._cells.times.time(text if has_zone else f"{text}Z")

    def _price(self, text: str) -> int:
        raw = text.isascii() and text.isdigit() and _RAW_FROM <= len(text) <= 19
        return int(text) if raw else self._cells.numbers.price(text)

"""What the readers of other formats share."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import ClassVar

from matching.runs.order_folder import Row
from matching.tables.dialect import Dialect
from rules_engine.errors import InputError

OTHER_SIDE = {"buy": "sell", "sell": "buy"}
NEVER_SEEN = "events on orders that the file never entered"


class Source:
    """One pass over one file. `rows` gives orders in time order and counts what it leaves out."""

    columns: ClassVar[tuple[str, ...]]
    own_ticks: ClassVar[bool] = True  # whether prices follow another venue's ticks

    def __init__(self, path: Path, dialect: Dialect, symbol: str | None, day: date | None) -> None:
        self.path = path
        self.dialect = dialect
        self.symbol = symbol
        self.day = day
        self.left_out: Counter[str] = Counter()
        self.notices: list[str] = []

    def rows(self) -> Iterator[Row]:
        raise NotImplementedError

    def error(self, line: int, cause: object) -> InputError:
        return InputError(f"{self.path}:{line}: {cause}")


class RestingOrder:
    """An order of another venue, followed so that its later events can be put as ours."""

    __slots__ = ("filled", "head", "left", "side")

    def __init__(self, symbol: str, id: str, side: str, quantity: int) -> None:
        self.head = {"symbol": symbol, "id": id}
        self.side = side
        self.left = quantity
        self.filled = 0

    def entry(self, time: int, price: int) -> Row:
        order = {"side": self.side, "type": "LMT", "price": price, "quantity": self.left}
        return {"time": time, "action": "new"} | self.head | order

    def resized(self, time: int, left: int, price: int | None = None) -> Row:
        """An amendment gives the new total, filled part included."""
        self.left = max(0, left)
        if not self.left:
            return {"time": time, "action": "cancel"} | self.head
        total = self.filled + left
        return {"time": time, "action": "amend", "price": price, "quantity": total} | self.head

    def execution(self, time: int, price: int, quantity: int, id: str) -> Row:
        """The order from the other side that the file implies."""
        self.left, self.filled = max(0, self.left - quantity), self.filled + quantity
        taker = RestingOrder(self.head["symbol"], id, OTHER_SIDE[self.side], quantity)
        return taker.entry(time, price) | {"condition": "IOC"}

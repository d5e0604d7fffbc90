"""The prices of one instrument's day. Only this file changes them. It needs no book.

- `trades` has the main board's trades in time order: no odd lot, and no pre-agreed trade.
- `last` is the price of the last of them, or the last that was reported.
- The close is set once.
"""

from fractions import Fraction
from typing import Final


class Tape:
    def __init__(self, start_price: int) -> None:
        self.start_price: Final = start_price
        self.trades: Final[list[tuple[int, int, int]]] = []  # time, price and quantity
        self.last: int | None = None
        self.closing_auction = (0, 0)  # its price and volume, if it traded
        self.close: int | None = None
        self.close_method = ""
        self.has_new_prices = False
        self._new_low = self._new_high = 0

    def record(self, time: int, price: int, quantity: int) -> None:
        self.trades.append((time, price, quantity))
        self.last = price
        if not self.has_new_prices:
            self.has_new_prices, self._new_low, self._new_high = True, price, price
        elif price < self._new_low:
            self._new_low = price
        elif price > self._new_high:
            self._new_high = price

    def note_price(self, price: int) -> None:
        """In place of `record`, where only some of the day's trades are known."""
        self.last = price

    def record_closing_auction(self, price: int, volume: int) -> None:
        """Its trades are recorded too, as any others are."""
        self.closing_auction = price, volume

    def set_close(self, price: int, method: str) -> None:
        self.close, self.close_method = price, method

    def take_new_range(self) -> tuple[int, int]:
        """The lowest and highest price traded since the last call, if `has_new_prices`."""
        self.has_new_prices = False
        return self._new_low, self._new_high

    def volume(self) -> int:
        return sum(quantity for _, _, quantity in self.trades)

    def value(self) -> int:
        return sum(price * quantity for _, price, quantity in self.trades)

    def average(self, start: int, end: int) -> Fraction | None:
        """The price, weighted by volume, from one time to another; both are included."""
        value = volume = 0
        for time, price, quantity in self.trades:
            if start <= time <= end:
                value += price * quantity
                volume += quantity
        return Fraction(value, volume) if volume else None

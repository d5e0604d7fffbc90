"""An order in another venue's feed."""

from matching.runs.order_folder import Row

OTHER_SIDE = {"buy": "sell", "sell": "buy"}


class RestingOrder:
    """Followed so that its events can be put as ours. `left` is what a replay's book holds."""

    __slots__ = ("filled", "head", "left", "price", "side")

    def __init__(self, symbol: str, id: str, side: str, price: int, quantity: int) -> None:
        self.head = {"symbol": symbol, "id": id}
        self.side = side
        self.price = price
        self.left = quantity
        self.filled = 0

    def entry(self, time: int) -> Row:
        order = {"side": self.side, "type": "LMT", "price": self.price, "quantity": self.left}
        return {"time": time, "action": "new"} | self.head | order

    def resized(self, time: int, left: int, price: int | None = None) -> Row:
        """An amendment gives the new total, filled part included."""
        self.left, self.price = max(0, left), price or self.price
        if not self.left:
            return {"time": time, "action": "cancel"} | self.head
        total = self.filled + left
        return {"time": time, "action": "amend", "price": price, "quantity": total} | self.head

    def fill(self, quantity: int) -> None:
        self.left, self.filled = max(0, self.left - quantity), self.filled + quantity

    def execution(self, time: int, price: int, quantity: int, id: str) -> Row:
        """The order from the other side that the file implies."""
        self.fill(quantity)
        taker = RestingOrder(self.head["symbol"], id, OTHER_SIDE[self.side], price, quantity)
        return taker.entry(time) | {"condition": "IOC"}

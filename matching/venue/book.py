"""Orders, and the places where they wait."""

from bisect import bisect_left, insort
from collections import OrderedDict
from collections.abc import Iterator
from typing import Protocol

from matching.venue.messages import OrderType, Terms


class Home(Protocol):
    def remove(self, order: "Order") -> None: ...


class Order:
    """A live order. `left` includes `hidden`; a lower `rank` has time priority."""

    __slots__ = (
        "ahead",
        "behind",
        "hidden",
        "home",
        "id",
        "left",
        "member",
        "price",
        "rank",
        "side",
        "terms",
        "total",
        "type",
    )

    def __init__(
        self,
        id: str,
        side: int,
        type: OrderType,
        price: int | None,
        quantity: int,
        member: str,
        terms: Terms,
        rank: int,
    ) -> None:
        self.id = id
        self.side = side
        self.type = type
        self.price = price
        self.total = self.left = quantity
        self.hidden = 0
        self.member = member
        self.terms = terms
        self.rank = rank
        self.home: Home | None = None
        self.ahead: Order | None = None  # its neighbours in a level
        self.behind: Order | None = None

    def show_next_part(self) -> None:
        disclosed = self.terms.disclosed
        self.hidden = max(0, self.left - disclosed) if disclosed else 0

    def leave(self) -> None:
        if self.home:
            self.home.remove(self)
            self.home = None


class Level:
    """The orders at one price, never none. They are linked, so any one leaves in O(1)."""

    __slots__ = ("first", "last")

    def __init__(self, order: Order) -> None:
        self.first = self.last = order

    def __iter__(self) -> Iterator[Order]:
        order: Order | None = self.first
        while order:
            yield order
            order = order.behind


class Queue:
    """Orders that wait outside the book."""

    def __init__(self) -> None:
        # An OrderedDict finds its first key in O(1) however many were deleted; a dict does not.
        self.orders: OrderedDict[Order, None] = OrderedDict()

    def add(self, order: Order) -> None:
        self.orders[order] = None
        order.home = self

    def remove(self, order: Order) -> None:
        del self.orders[order]


class Side:
    """One side of a book. A level's key is its price times the side, so the best key is last."""

    __slots__ = ("keys", "levels", "sign", "unpriced")

    def __init__(self, sign: int) -> None:
        self.sign = sign
        self.keys: list[int] = []
        self.levels: dict[int, Level] = {}  # by price
        self.unpriced = Queue()

    def add(self, order: Order) -> None:
        """Put an order at the back of its level."""
        price = order.price
        if price is None:
            self.unpriced.add(order)
            return
        order.home = self
        if level := self.levels.get(price):
            order.ahead = last = level.last
            last.behind = level.last = order
            return
        self.levels[price] = Level(order)
        key, keys = price if self.sign > 0 else -price, self.keys
        if keys and key < keys[-1]:
            insort(keys, key)
        else:
            keys.append(key)

    def remove(self, order: Order) -> None:
        ahead, behind, price = order.ahead, order.behind, order.price or 0
        order.ahead = order.behind = None
        if ahead and behind:
            ahead.behind, behind.ahead = behind, ahead
        elif ahead:
            self.levels[price].last, ahead.behind = ahead, None
        elif behind:
            self.levels[price].first, behind.ahead = behind, None
        else:
            del self.levels[price]
            key, keys = price if self.sign > 0 else -price, self.keys
            del keys[-1 if key == keys[-1] else bisect_left(keys, key)]

    def move_up(self, order: Order) -> None:
        """Move the order that was just added ahead of those that rank after it."""
        later, other = [], order.ahead
        while other and other.rank > order.rank:
            later.append(other)
            other = other.ahead
        for each in reversed(later):
            self.remove(each)
            self.add(each)

    @property
    def best(self) -> int | None:
        return self.keys[-1] * self.sign if self.keys else None

    def by_price(self) -> Iterator[tuple[int, Level]]:
        for key in reversed(self.keys):
            yield key * self.sign, self.levels[key * self.sign]

    def __iter__(self) -> Iterator[Order]:
        """The orders in priority order."""
        yield from self.unpriced.orders
        for _, level in self.by_price():
            yield from level

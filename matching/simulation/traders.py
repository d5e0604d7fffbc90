"""The traders in one made-up instrument on one day. They see the book, as real ones do.

The figures here are habits of the traders, not rules of the exchange. Shares of a price are in
parts per million.
"""

from collections import deque
from collections.abc import Iterator
from fractions import Fraction
from math import isqrt
from random import Random

from matching.runs.order_folder import Row
from matching.venue.integers import EURO, SECOND
from matching.venue.market import Market
from matching.venue.messages import BUY, SELL, SIDE_NAMES
from rules_engine.format.bands import band_index

_MILLION = 1_000_000
_DAILY_WANDER = 22_000
_MOST_DRIFT = 80_000
_FULL_BOOK = 120


class Traders:
    def __init__(
        self, market: Market, random: Random, ids: Iterator[int], rows: int, mdqts: int, jumps: bool
    ) -> None:
        self._market = market
        self._random = random
        self._ids = ids
        self._mdqts = mdqts
        self._fair = market.tape.start_price
        self._step = _DAILY_WANDER // isqrt(rows or 1)
        self._size = max(1, 400 * EURO // market.tape.start_price // 10) * 10
        self._live: list[str] = []
        self._until_jump = random.randrange(rows // 5, rows // 2 + 1) if jumps else -1
        self._plan: deque[Row] = deque()
        phases = market.rules.peek("market_making.quote_phases")
        self._makers = sorted(market.makers) if phases.applies else []
        self._away_until: dict[str, int] = {}
        self._quoted_at: dict[str, int] = {}

    def is_urgent(self) -> bool:
        """Whether someone will act within seconds."""
        return bool(self._plan or self._stale_maker())

    def act(self) -> Row:
        market, random = self._market, self._random
        self._move_fair(random.randint(-self._step, self._step))
        if self._plan:
            return self._plan.popleft()
        if member := self._stale_maker():
            return self._quote(member)
        side = random.choice((BUY, SELL))
        if market.phases.phase == "at_close":
            return self._order(side, "ATC")
        self._until_jump -= self._until_jump > 0
        if market.phases.phase != "continuous":
            if random.randrange(12):
                return self._order(side, "LMT", self._away(side, random.randint(-4000, 7000)))
            return self._order(side, random.choice(("ATO", "MKT")))
        if self._until_jump == 0:
            self._until_jump = -1
            return self._jump(side)
        return self._in_continuous_trading(side)

    def _in_continuous_trading(self, side: int) -> Row:
        market, random = self._market, self._random
        roll, orders = random.randrange(100), market.book.orders
        if roll < 8 + 50 * len(orders) // _FULL_BOOK and (id := self._some_live_order()):
            order = orders[id]
            if roll < 6 and order.price:
                self._live.append(id)
                price = self._away(order.side, random.randint(500, 6000))
                return {"action": "amend", "id": id, "price": price}
            return {"action": "cancel", "id": id}
        if roll >= 86 and market.book.side(-side).best():
            if roll >= 98:
                return self._order(side, "MKT")
            condition = {97: "FOK", 96: "IOC", 95: "IOC"}.get(roll)
            return self._order(side, "LMT", self._away(-side, 3000)) | {"condition": condition}
        row = self._order(side, "LMT", self._away(side, 500 + random.randint(0, 140) ** 2))
        if roll == 85:
            return row | {"quantity": row["quantity"] * 5, "disclosed": row["quantity"]}
        if roll == 84:
            stop = {"stop_price": self._away(-side, 12_000), "price": self._away(-side, 15_000)}
            return row | stop | {"condition": "STOP"}
        return row | {"duration": "GTC"} if roll == 83 and len(orders) < 30 else row

    def _jump(self, side: int) -> Row:
        """News: one order rests far off, and another sweeps the book up to it."""
        self._move_fair(side * self._random.randint(45_000, 60_000))
        price = self._away(side, 0)
        opposite = self._market.book.side(-side)
        in_the_way = [o for o in opposite if (price - (o.price or 0)) * side >= 0]
        resting = self._order(-side, "LMT", price)
        quantity = sum(order.left for order in in_the_way) + resting["quantity"]
        self._plan.append(self._order(side, "LMT", price) | {"quantity": quantity})
        return resting

    def _stale_maker(self) -> str | None:
        market = self._market
        for member in self._makers if market.phases.phase == "continuous" else ():
            if market.journal.now >= self._away_until.get(member, 0):
                quote = market.book.quotes.get(member)
                if not quote or min(quote.bid.left, quote.ask.left) < self._mdqts:
                    return member
                if abs(self._fair - self._quoted_at[member]) * 250 > self._fair:
                    return member
        return None

    def _quote(self, member: str) -> Row:
        """Now and then a maker quotes too little or too wide, and leaves it for some minutes."""
        market, random = self._market, self._random
        half, size = random.randint(2500, 6000), self._mdqts * random.choice((3, 5, 6, 8)) // 2
        lapse = random.randrange(14)
        if lapse == 0:
            size = max(1, self._mdqts // 2)
        elif lapse == 1 and (bands := market.rules.peek("market_making.max_spread")).applies:
            most = bands.value[band_index(bands.value, Fraction(self._fair, EURO))].cell
            half = int(most.size * _MILLION * 6 / 10) if most.relative else half
        wait = random.randint(90, 420) if lapse < 2 else 20
        self._away_until[member] = market.journal.now + wait * SECOND
        self._quoted_at[member] = 0 if lapse < 2 else self._fair
        bid = self._away(BUY, half)
        ask = max(self._away(SELL, half), market.ticks.up(bid + 1))
        prices = {"bid_price": bid, "bid_quantity": size, "ask_price": ask, "ask_quantity": size}
        return {"action": "quote", "id": f"q-{member}", "member": member} | prices

    def _order(self, side: int, type: str, price: int | None = None) -> Row:
        id = str(next(self._ids))
        self._live.append(id)
        quantity = self._size * self._random.choice((1, 1, 2, 2, 3, 5, 10))
        order = {"side": SIDE_NAMES[side], "type": type, "price": price, "quantity": quantity}
        return {"action": "new", "id": id} | order

    def _some_live_order(self) -> str | None:
        live = self._live
        while live:
            place = self._random.randrange(len(live))
            live[place], live[-1] = live[-1], live[place]
            if (id := live.pop()) in self._market.book.orders:
                return id
        return None

    def _away(self, side: int, distance: int) -> int:
        """A valid price so far from the fair one, on the patient side of it."""
        market = self._market
        price = self._fair - side * self._fair * distance // _MILLION
        on_tick = market.ticks.down(price) if side == BUY else market.ticks.up(price)
        floor, ceiling = market.limits.floor.price, market.limits.ceiling.price
        return min(max(on_tick, floor, market.ticks.up(1)), ceiling)

    def _move_fair(self, distance: int) -> None:
        start = self._market.tape.start_price
        reach = start * _MOST_DRIFT // _MILLION
        moved = self._fair + self._fair * distance // _MILLION
        self._fair = min(max(moved, start - reach), start + reach)

"""Seeded synthetic order flow. The traders act against the real venue, so their orders fit it."""

import csv
import datetime
from collections.abc import Iterator, Mapping
from heapq import heapify, heappop, heappush
from itertools import accumulate, count, pairwise
from pathlib import Path
from random import Random

from matching.runs.driver import Setup, rare_collection
from matching.runs.inputs import Progress
from matching.runs.order_folder import NAMES, ORDER_COLUMNS, Row, write_rows
from matching.runs.replay import Written
from matching.runs.state import write_json
from matching.simulation import profiles
from matching.simulation.traders import Traders
from matching.tables.instruments import instruments_from
from matching.tables.order_rows import QUOTE_COLUMNS
from matching.venue.exchange import Exchange
from matching.venue.integers import MILLISECOND, SECOND, midnight
from matching.venue.market import Market
from matching.venue.messages import BUY, NO_TERMS, SELL, Message, Terms
from rules_engine import mdqts
from rules_engine.errors import InputError
from rules_engine.loader import StrPath
from rules_engine.output_folder import whole_folder
from rules_engine.resolver import Rulebook, load_rulebook

FIRST_DAY = datetime.date(2023, 6, 12)
EVENTS_A_DAY = 1500  # for each instrument, unless the total is given
MOST = {"days": 5000, "symbols": 2000, "events": 1_000_000_000}
_COLUMNS = (*ORDER_COLUMNS, "condition", "stop_price", "duration", "disclosed", "member")
_USUAL_QUOTE = 100  # where the MDQTS is not on record
_CALLS_BUSIER = 2


def generate(
    *,
    out: StrPath,
    date: datetime.date | None = None,
    days: int = 1,
    symbols: int = 3,
    events: int | None = None,
    seed: int = 0,
    rulebook: Rulebook | None = None,
    force: bool = False,
    progress: Progress | None = None,
) -> Written:
    """Write `events` rows in all, over `days` trading days from `date`; see origin.json."""
    rulebook = rulebook or load_rulebook()
    total = EVENTS_A_DAY * days * symbols if events is None else events
    for name, number in {"days": days, "symbols": symbols, "events": total}.items():
        if not 1 <= number <= MOST[name]:
            raise InputError(f"{name} is {number}; expected from 1 to {MOST[name]:,}")
    sessions = [rulebook.calendar.on_or_after(date or FIRST_DAY)]
    while len(sessions) < days:
        sessions.append(rulebook.calendar.add_business_days(sessions[-1], 1))
    listed = profiles.instruments(symbols)
    venue = Setup(instruments_from(row for row, _ in listed), rulebook).venue()
    flow = _Flow(venue, {row["symbol"]: weight for row, weight in listed}, seed)
    with whole_folder(out, NAMES, force=force) as folder, rare_collection():
        with (folder / "instruments.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, profiles.COLUMNS, lineterminator="\n")
            writer.writeheader()
            writer.writerows(row for row, _ in listed)
        rows = flow.rows(sessions, total, progress)
        summary = {
            "origin": "synthetic",
            "seed": seed,
            "rows": write_rows(folder / "orders.csv", _COLUMNS + QUOTE_COLUMNS, rows),
            "symbols": [row["symbol"] for row, _ in listed],
            "first_day": str(sessions[0]),
            "last_day": str(sessions[-1]),
        }
        write_json(folder / "origin.json", summary)
    return Written(Path(out), summary)


def _shares(total: int, weights: list[int]) -> list[int]:
    whole = sum(weights)
    return [b - a for a, b in pairwise(-(-total * n // whole) for n in accumulate([0, *weights]))]


class _Flow:
    def __init__(self, venue: Exchange, weights: Mapping[str, int], seed: int) -> None:
        self._venue = venue
        self._weights = weights
        self._random = Random(seed)
        self._ids = count(1)

    def rows(
        self, days: list[datetime.date], total: int, progress: Progress | None
    ) -> Iterator[Row]:
        self._venue.begin(days[0])
        done = 0
        for day, share in zip(days, _shares(total, [1] * len(days)), strict=True):
            self._venue.advance(midnight(day))
            for row in self._day(share, first=day == days[0]):
                yield row
                done += 1
                if done % 4096 == 0:
                    self._venue.outbox.clear_records()
                    if progress:
                        progress(done, done / total)

    def _day(self, total: int, *, first: bool) -> Iterator[Row]:
        venue, random = self._venue, self._random
        due = []
        shares = _shares(total, list(self._weights.values()))
        for number, (symbol, rows) in enumerate(zip(self._weights, shares, strict=True)):
            market = venue.markets[symbol]
            jumps = first or random.randrange(5) == 0
            traders = Traders(market, random, self._ids, rows, _quote_size(market), jumps)
            times = self._times(market, rows)
            if rows:
                due.append((next(times), number, market, traders, times))
        heapify(due)
        while due:
            time, number, market, traders, times = heappop(due)
            venue.advance(time)
            market.journal.move_to(time)
            row = {"time": time, "symbol": market.symbol} | traders.act()
            venue.take(_message(row))
            yield row
            if (following := next(times, None)) is not None:
                if traders.is_urgent():
                    following = min(following, time + random.randint(200, 8000) * MILLISECOND)
                heappush(due, (max(time, following), number, market, traders, times))

    def _times(self, market: Market, rows: int) -> Iterator[int]:
        """Rising times through the day's periods, thicker near the open and the close."""
        periods = market.phases.periods
        spans = [(p.start, p.earliest_end, p.phase == "continuous") for p in periods]
        weights = [
            (b - a) // SECOND * (1 if steady else _CALLS_BUSIER) + 1 for a, b, steady in spans
        ]
        for (start, end, _), share in zip(spans, _shares(rows, weights), strict=True):
            for number in range(share):
                along = (number + self._random.random()) / share
                eased = (along + along * along * (3 - 2 * along)) / 2
                yield start + int(eased * (end - start - 1)) // 1000 * 1000


def _quote_size(market: Market) -> int:
    listing, formula = market.listing, market.rules.peek("market_making.mdqts_formula")
    if not (market.makers and formula.applies):
        return _USUAL_QUOTE
    figures = listing.mdqts_figures()
    if not formula.value.names <= figures.keys():
        return _USUAL_QUOTE
    size = mdqts.from_figures(market.rules.peek, figures).mdqts
    return max(1, size) if isinstance(size, int) else _USUAL_QUOTE


def _message(row: Row) -> Message:
    terms = {name: value for name, value in row.items() if name in Terms._fields and value}
    return Message(
        row["time"],
        row["symbol"],
        row["action"],
        row["id"],
        {"buy": BUY, "sell": SELL}.get(row.get("side", ""), 0),
        row.get("type", ""),
        row.get("price"),
        row.get("quantity"),
        row.get("member", ""),
        Terms(**terms) if terms else NO_TERMS,
    )

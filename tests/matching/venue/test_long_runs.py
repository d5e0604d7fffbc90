"""What the venue does to stay quick in a deep book, and small over many days."""

from datetime import date

import pytest

from matching.runs.driver import Driver, Setup
from matching.venue.integers import DAY, EURO, day_of, midnight
from matching.venue.listing import Listing
from matching.venue.messages import Message


def can_trade(share, side, price):
    (event,) = share.order(side, 100_000, price, condition="FOK").all("cancelled")
    return int(event.detail.split("only ")[1].split()[0])


@pytest.mark.parametrize(("side", "other", "away"), [("buy", "sell", 1), ("sell", "buy", -1)])
def test_a_killed_fok_counts_a_deep_book_as_it_changes(listed, side, other, away):
    def price(ticks):
        return f"{5 + away * ticks / 100:.2f}"

    share = listed(tick="0.01")
    share.has_traded("5.00")
    for number in range(300):  # 100 shares at each of 30 prices; the dynamic limit admits 16
        share.order(other, 10, price(number % 30), id=f"r{number}")
    for number in range(100):
        share.order(other, 1, price(15), id=f"s{number}")

    assert [can_trade(share, side, "MKT") for _ in range(2)] == [1700, 1700]
    assert can_trade(share, side, price(4)) == 500
    share.cancel("r1"), share.amend("r2", quantity=3), share.amend("r3", price=price(5))
    assert can_trade(share, side, price(4)) == 500 - 10 - 7 - 10
    share.order(side, 25, price(0)), share.order(other, 40, price(0), disclosed=10)
    assert can_trade(share, side, price(0)) == 100 - 25 + 40
    assert can_trade(share, side, price(-1)) == 0


def test_records_are_handed_on_as_each_day_ends(rulebook):
    first, days_at_once = date(2022, 6, 6), []
    setup = Setup({"A": [Listing("A", "main", "HTA", 5 * EURO)]}, rulebook)

    def sink(name, records):
        if name == "days":
            days_at_once.append([day_of(each.time).day for each in records])

    driver = Driver(setup, first, sink)
    driver.play([Message(midnight(first) + n * DAY, "A", "cancel", "x") for n in (0, 1, 3)])
    driver.finish(midnight(first) + 5 * DAY - 1)

    assert days_at_once == [[6], [7], [8], [9], [10]]


def test_records_of_one_instant_wait_for_the_next_however_the_batches_fall(rulebook):
    day, handed_on = date(2022, 6, 6), []
    noon = midnight(day) + DAY // 2
    setup = Setup({symbol: [Listing(symbol, "main", "HTA", 5 * EURO)] for symbol in "AB"}, rulebook)

    def sink(name, records):
        if name == "events":
            handed_on.extend(each.symbol for each in records if each.event == "rejected")

    driver = Driver(setup, day, sink)
    for symbol in "BAB":
        driver.play([Message(noon, symbol, "cancel", "x")])
    assert handed_on == []

    driver.play([Message(noon + 1, "A", "cancel", "x")])
    assert handed_on == ["A", "B", "B"]

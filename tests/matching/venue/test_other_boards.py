"""Odd lots and pre-agreed trades."""

import pytest


@pytest.fixture
def share(listed):
    return listed(lot=10)


def test_odd_lots_have_their_own_book(share):
    share.sell(100, "5.00")
    assert share.buy(4, "5.02").trades == []

    result = share.sell(7, "5.01")

    assert (result.trades, result.trade_phases) == (["4 @ 5.02"], ["odd_lot"])
    assert share.buy(200, "5.02").trades == ["100 @ 5.00"]


def test_odd_lots_and_blocks_set_no_price_and_interrupt_nothing(share):
    share.has_traded("5.00")

    assert share.cross(4, "6.00").trades == ["4 @ 6.00"]
    assert share.send("block", price="6.00", quantity=5000).trade_phases == ["block"]
    assert (str(share.view.last_price), share.phase) == ("5.00", "continuous")
    assert share.close() == "5.00 by day_vwap"


def test_odd_lots_keep_to_the_daily_limits(share):
    assert share.buy(4, "6.51").rejected_by == "prices.daily_limit"


def test_an_amendment_cannot_change_the_board(share):
    share.buy(4, "5.00", id="odd"), share.buy(20, "5.00", id="round")

    assert share.amend("odd", quantity=10).rejected_by == "orders.lot"
    assert share.amend("round", quantity=9).rejected_by == "orders.lot"


def test_a_carried_odd_lot_stays_out_of_the_opening_auction(share):
    share.buy(4, "5.00", duration="GTC")
    share.at("10:20", "2022-06-10"), share.sell(10, "5.00")

    assert share.at("11:00").trades == []
    assert share.sell(4, "5.00").trade_phases == ["odd_lot"]


def test_a_block_leaves_the_book_alone(share):
    share.sell(100, "5.00")

    share.send("block", price="5.10", quantity=5000)

    assert share.asks == ["100 @ 5.00"]


@pytest.mark.parametrize(
    ("time", "price", "rule"),
    [
        ("11:30", "5.0001", "prices.tick"),
        ("11:30", "7.00", None),
        ("10:20", "5.00", None),
        ("17:15", "5.00", None),
        ("17:20", "5.00", "session.schedule"),
    ],
)
def test_checks_on_a_block(listed, time, price, rule):
    assert listed(time).send("block", price=price, quantity=5000).rejected_by == rule


def test_a_single_lot_belongs_to_the_main_board(share):
    share.buy(20, "5.00", id="a", duration="GTC")

    assert share.amend("a", quantity=10).rejected_by is None
    assert share.amend("a", price="5.01").rejected_by is None
    share.at("10:20", "2022-06-10")
    assert share.bids == ["10 @ 5.01"]

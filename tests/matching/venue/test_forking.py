"""A deep copy of a venue goes its own way from the same point, compiled or not."""

from copy import deepcopy

import pytest

from matching import Venue

ROW = {"symbol": "A", "segment": "main", "category": "HTA", "start_price": "5.00"}


@pytest.mark.parametrize("orders", [1, 2100])
def test_two_continuations(rulebook, orders):
    venue = Venue([ROW], rulebook=rulebook)
    for id in range(orders):
        venue.submit("2022-06-09T11:00:00", "A", id=id, side="sell", price="5.00", quantity=10)
    venue.advance("2022-06-09T11:30:00")

    fork = deepcopy(venue)
    bought = fork.submit("2022-06-09T12:00:00", "A", id="b", side="buy", price="5.00", quantity=4)

    assert [(trade.sell_id, trade.quantity) for trade in bought.trades] == [("0", 4)]
    assert bought.events == ()
    assert venue.view("A").asks[0].quantity == orders * 10
    assert deepcopy(fork).view("A").asks[0].quantity == orders * 10 - 4
    assert deepcopy(venue).view("A") == venue.view("A")


def test_before_any_message(rulebook):
    fork = deepcopy(Venue([ROW], rulebook=rulebook))

    assert fork.advance("2022-06-09T10:15:00").events[-1].detail == "opening"

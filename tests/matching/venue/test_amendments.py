"""Each amendable field, and what it does to the order's place in the queue."""

import pytest

KEEPS, LOSES = ["a", "b"], ["b", "a"]


@pytest.fixture(params=["10:20", "11:30"], ids=["call", "continuous"])
def queue(listed, request):
    share = listed(request.param)
    share.buy(100, "5.00", id="a", disclosed=50, member="M1", client="C1")
    share.buy(100, "5.00", id="b")
    return share


@pytest.mark.parametrize(
    ("change", "order"),
    [
        ({"quantity": 99}, KEEPS),
        ({"quantity": 100}, KEEPS),
        ({"quantity": 101}, LOSES),
        ({"disclosed": 49}, KEEPS),
        ({"disclosed": 50}, KEEPS),
        ({"disclosed": 51}, LOSES),
        ({"price": "5.00"}, KEEPS),
        ({"member": "M2"}, KEEPS),
        ({"client": "C2"}, KEEPS),
        ({"duration": "GTC"}, KEEPS),
        ({"duration": "GTD", "expires": "2022-06-30"}, KEEPS),
        ({"comment": "checked"}, KEEPS),
        ({"side": "buy", "type": "LMT"}, KEEPS),
        ({"quantity": 60, "disclosed": 60}, LOSES),
    ],
    ids=str,
)
def test_effect_on_priority(queue, change, order):
    assert queue.amend("a", **change).rejected_by is None
    assert queue.bid_ids == order


def test_a_new_price_goes_behind_the_orders_already_there(queue):
    queue.amend("a", price="4.99"), queue.amend("a", price="5.00")

    assert queue.bid_ids == LOSES


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"side": "sell"}, "orders.amendments"),
        ({"type": "MKT"}, "orders.amendments"),
        ({"condition": "IOC"}, "orders.amendments"),
        ({"stop_price": "5.10"}, "orders.amendments"),
        ({"price": "5.0001"}, "prices.tick"),
        ({"price": "6.51"}, "prices.daily_limit"),
        ({"duration": "GTD"}, "orders.durations"),
        ({"expires": "2022-06-08"}, "orders.durations"),
        ({"disclosed": 0}, "orders.disclosed_quantity"),
    ],
    ids=str,
)
def test_a_refused_amendment_changes_nothing(queue, change, rule):
    before = queue.view

    assert queue.amend("a", quantity=500, **change).rejected_by == rule
    assert queue.view == before


def test_an_order_cannot_move_to_another_instrument(listed):
    share = listed(also=[{"symbol": "B"}])
    share.buy(100, "5.00", id="a")

    assert share.other("B").amend("a", quantity=50).rejected_by == "orders.amendments"


def test_repricing_a_part_filled_order_moves_only_what_is_left(share):
    share.buy(100, "5.00", id="a"), share.sell(30, "5.00")

    share.amend("a", price="5.01")

    assert share.bids == ["70 @ 5.01"]
    assert share.sell(100, "5.00").trades == ["70 @ 5.01"]


@pytest.mark.parametrize(
    ("total", "bids"), [(29, []), (30, []), (31, ["1 @ 5.00"]), (150, ["120 @ 5.00"])]
)
def test_the_quantity_is_the_new_total_with_the_filled_part(share, total, bids):
    share.buy(100, "5.00", id="a"), share.sell(30, "5.00")

    result = share.amend("a", quantity=total)

    assert share.bids == bids
    assert result.cancelled_by == (None if bids else "orders.amendments")


def test_an_amendment_that_crosses_trades_like_a_new_order(share):
    share.sell(60, "5.02"), share.buy(100, "5.00", id="a")

    result = share.amend("a", price="5.03")

    assert result.trades == ["60 @ 5.02"]
    assert result.happened.trades[0].aggressor == "buy"
    assert (share.bids, share.asks) == (["40 @ 5.03"], [])


def test_an_amendment_can_interrupt_trading(share):
    share.has_traded("5.00")
    share.sell(100, "5.20"), share.buy(100, "5.00", id="a")

    assert share.amend("a", price="5.20").interrupted_by == "volatility.dynamic_limit"


def test_a_larger_market_order_goes_behind_the_other_unpriced_orders(in_call):
    in_call.buy(100, "MKT", id="a"), in_call.buy(100, "ATO", id="b")

    in_call.amend("a", quantity=200)

    assert in_call.bid_ids == LOSES


def test_a_market_order_cannot_be_given_a_price(in_call):
    in_call.buy(100, "MKT", id="a")

    assert in_call.amend("a", price="5.00").rejected_by == "orders.amendments"


def test_a_new_trading_code_shows_on_later_events(share):
    share.buy(100, "5.00", id="a", member="M1"), share.amend("a", member="M2")

    assert [event.member for event in share.at("17:30").all("expired")] == ["M2"]


def test_a_new_duration_takes_effect(share):
    share.buy(100, "5.00", id="a"), share.buy(100, "5.00", id="b", expires="2022-06-30")
    share.amend("a", duration="GTC"), share.amend("b", duration="DAY")

    share.at("11:30", "2022-06-10")

    assert share.bid_ids == ["a"]


def test_the_rulebook_says_which_fields_change_and_at_what_cost(listed):
    share = listed(rules={"orders.amendments": "{price: keeps, comment: loses}"})
    share.buy(100, "4.99", id="a"), share.buy(100, "5.00", id="b")

    assert share.amend("a", quantity=50).rejected_by == "orders.amendments"
    share.amend("a", price="5.00")
    assert share.bid_ids == KEEPS
    share.amend("a", comment="later")
    assert share.bid_ids == LOSES

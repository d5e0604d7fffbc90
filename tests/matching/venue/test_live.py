"""Driving the venue from Python, and what a member sees."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from matching import Venue
from rules_engine.errors import InputError, UndecidedError


def prices(share):
    view = share.view
    found = view.start_price, view.opening_price, view.last_price, view.closing_price
    return [price and str(price) for price in found]


def test_the_four_prices_through_a_day(in_call):
    share = in_call
    assert prices(share) == ["5.00", None, None, None]

    share.opens_at("5.05"), share.has_traded("5.10")
    assert prices(share) == ["5.00", "5.05", "5.10", None]

    share.at("17:05"), share.cross(100, "5.08"), share.at("17:10")
    assert prices(share) == ["5.00", "5.05", "5.08", "5.08"]


def test_without_an_opening_auction_the_first_trade_is_the_open(share):
    share.has_traded("5.02", "5.04")

    assert share.view.opening_price == Decimal("5.02")


def test_order_depth_and_price_depth_show_nothing_hidden(share):
    share.buy(100, "4.99", id="a"), share.buy(900, "5.00", id="b", disclosed=50)
    share.buy(70, "5.00", id="c"), share.buy(100, "ATC"), share.stop("buy", 100, "5.00", at="5.10")

    assert [(str(level.price), level.quantity, level.orders) for level in share.view.bids] == [
        ("5.00", 120, (("b", 50), ("c", 70))),
        ("4.99", 100, (("a", 100),)),
    ]


def test_a_projection_needs_a_call_that_crosses(in_call):
    in_call.buy(100, "5.00")
    assert in_call.projected == "0 @ None"

    in_call.sell(60, "MKT")
    assert in_call.projected == "60 @ 5.00"

    in_call.at("10:30")
    assert in_call.projected == "0 @ None"


def test_the_dynamic_limits_show_once_there_is_a_trade(share):
    assert share.limits("dynamic") is None

    share.has_traded("5.00")

    assert share.limits("dynamic") == ("4.85", "5.15")


def test_a_symbol_may_be_spelt_as_in_an_order(share):
    share.other("a").buy(100, "5.00")

    assert share.other("a").bids == ["100 @ 5.00"]


def test_cells_may_be_python_values_and_instruments_a_file(rulebook, tmp_path):
    (path := tmp_path / "instruments.csv").write_text("symbol,segment,start_price\nA,etf,5.00\n")
    venue = Venue(path, rulebook=rulebook)
    time = datetime(2022, 6, 9, 9, 0, tzinfo=UTC)
    venue.submit(time, "A", id=1, side="buy", price=Decimal("5.00"), quantity=100)

    (trade,) = venue.submit(time, "A", id=2, side="sell", price=5, quantity=100).trades

    assert (trade.time, trade.price, trade.buy_id) == (datetime(2022, 6, 9, 12), 5, "1")


def test_the_view_before_the_first_time_is_of_a_closed_market(rulebook):
    venue = Venue([{"symbol": "A", "segment": "etf", "start_price": "5"}], rulebook=rulebook)

    assert (venue.view("A").phase, venue.view("A").start_price) == ("closed", 5)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda share: share.at("11:29"), "is before the venue's time"),
        (lambda share: share.at("noon"), "time is"),
        (lambda share: share.send("block", price=5.1, quantity=1), "price is the float 5.1"),
        (lambda share: share.buy(100, "5.00", durration="GTC"), 'did you mean "duration"'),
        (lambda share: share.order("hold", 100, "5.00"), "expected buy or sell"),
        (lambda share: share.other("Z").buy(100, "5.00"), "not among the instruments"),
        (lambda share: share.other("Z").view, "unknown symbol"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(share, mistake, message):
    before = share.view

    with pytest.raises(InputError, match=message):
        mistake(share)
    assert share.view == before


def test_a_day_before_the_rulebook_is_refused_and_the_venue_can_still_be_used(rulebook):
    venue = Venue([{"symbol": "A", "segment": "etf", "start_price": "5"}], rulebook=rulebook)
    for _ in range(2):
        with pytest.raises(InputError, match="before the rulebook begins"):
            venue.advance("2012-06-21T12:00:00")

    venue.advance("2022-06-09T12:00:00")

    assert venue.view("A").phase == "continuous"


def test_a_venue_that_met_an_unknown_rule_gives_no_further_answers(listed, rulebook, tmp_path):
    (proposal := tmp_path / "proposal.yaml").write_text(
        "title: Not on record\n"
        "changes: [{rule: session.auction_price, status: unknown, note: Lost.}]\n"
    )
    share = listed("10:20", book=rulebook.with_proposal(proposal))
    share.cross(100, "5.00")

    for step in (lambda: share.at("11:00"), lambda: share.buy(100, "5.00"), lambda: share.view):
        with pytest.raises(UndecidedError, match=r"session\.auction_price is unknown"):
            step()


def test_a_seed_may_be_a_whole_number_of_another_library(rulebook):
    class Three:
        def __index__(self):
            return 3

    def day(seed):
        share = {"symbol": "A", "segment": "main", "category": "HTA", "start_price": 5}
        return Venue([share], rulebook=rulebook, seed=seed).advance("2023-06-12T18:00:00").events

    assert day(Three()) == day(3) != day(4)

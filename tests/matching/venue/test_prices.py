"""Ticks, daily limits and their widening."""

import pytest

TICK, LIMIT = "prices.tick", "prices.daily_limit"


@pytest.mark.parametrize(
    ("cells", "price", "rule"),
    [
        ({"adnt": 5}, "3.76", None),  # 3.76 % 0.02 is not 0 in floating point
        ({"adnt": 5}, "3.77", TICK),
        ({"tick": "0.02"}, "3.76", None),
        ({"tick": "0.02"}, "5.01", TICK),
        ({}, "4.995", None),
        ({}, "5.005", None),
        ({}, "5.0005", TICK),
        ({"adnt": 599}, "5.005", TICK),
        ({"adnt": 600}, "5.005", None),
        ({"segment": "etf"}, "5.001", None),
        ({"segment": "etf"}, "5.0005", TICK),
        ({"segment": "bonds"}, "5.0001", None),
        ({"segment": "bonds"}, "5.00005", TICK),
        ({"segment": "bonds"}, "0", TICK),
        ({"day": "2017-12-08"}, "4.995", TICK),
        ({"day": "2017-12-11"}, "4.995", None),
    ],
    ids=str,
)
def test_ticks(listed, cells, price, rule):
    assert listed(**cells).buy(100, price).rejected_by == rule


@pytest.mark.parametrize("side", ["buy", "sell"])
@pytest.mark.parametrize(
    ("price", "rule"),
    [
        ("3.495", LIMIT),
        ("3.50", None),
        ("3.505", None),
        ("6.49", None),
        ("6.50", None),
        ("6.51", LIMIT),
    ],
)
def test_daily_limit_edges(share, side, price, rule):
    assert share.order(side, 100, price).rejected_by == rule


def test_daily_limits_round_inward_each_to_its_own_tick(listed):
    """30% either side of 5.03 is 3.521 and 6.539."""
    assert listed(start_price="5.03").limits("daily") == ("3.525", "6.53")


def test_a_rejection_gives_its_figures(share):
    assert share.buy(100, "6.51").events[0].detail == (
        "6.51 is above the ceiling of 6.50 (30% from the start price of 5.00)"
    )


@pytest.mark.parametrize(
    ("side", "price", "limits"),
    [("buy", "5.50", ("4.50", "6.00")), ("sell", "4.50", ("4.00", "5.50"))],
)
def test_a_limit_widens_on_its_own_side_after_15_minutes(listed, side, price, limits):
    share = listed(segment="alternative")
    share.order(side, 100, price)

    assert share.at("11:44:59.999").all("limit_widened") == []
    assert share.at("12:00").times("limit_widened") == ["11:45:00.000"]
    assert share.limits("daily") == limits


def test_the_wait_starts_again_when_the_order_leaves(listed):
    share = listed(segment="alternative")
    share.buy(100, "5.50", id="a")
    share.at("11:40"), share.cancel("a"), share.buy(100, "5.50")

    assert share.at("17:00").times("limit_widened") == ["11:55:00.000"]


@pytest.mark.parametrize(("side", "price"), [("sell", "5.50"), ("buy", "4.50"), ("buy", "5.49")])
def test_other_orders_widen_nothing(listed, side, price):
    share = listed(segment="alternative")
    share.order(side, 100, price)

    assert share.at("17:00").all("limit_widened") == []


def test_only_continuous_trading_counts_towards_the_wait(listed):
    share = listed(segment="alternative", rules={"session.resume_call": "2 min"})
    share.buy(100, "5.50")
    share.at("11:40"), share.send("halt"), share.at("13:00"), share.send("resume")

    assert share.at("17:00").times("limit_widened") == ["13:07:00.000"]


def test_a_warrant_widens_three_times_and_starts_afresh_next_day(listed):
    share = listed(segment="warrants", start_price="1.00")
    ceilings = []
    for time in ("12:00", "12:30", "13:00", "13:30"):
        share.buy(100, share.limits("daily")[1]), share.at(time)
        ceilings.append(share.limits("daily")[1])

    assert ceilings == ["2.00", "3.00", "5.00", "5.00"]
    share.at("11:30", "2022-06-10")
    assert share.limits("daily") == ("0.50", "1.50")


def test_a_warrants_floor_falls_to_one_tick(listed):
    share = listed(segment="warrants", start_price="1.00")
    share.sell(100, "0.50"), share.at("12:00")

    assert share.limits("daily") == ("0.0001", "1.50")

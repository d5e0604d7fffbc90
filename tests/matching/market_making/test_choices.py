"""Each reading of the duty is a rule, and an older rulebook keeps the one it was run under."""

import pytest


def change(desk, rule, value):
    desk.rulebook = desk.rulebook.with_value(rule, value)


def singles(desk, *orders):
    """Enter orders inside a quote of 4.50 to 5.50, which meets no duty itself."""
    desk.quote("10:20", "4.50", "5.50")
    for side, quantity, price, *shown in orders:
        disclosed = shown[0] if shown else ""
        desk.order("10:21", side, quantity, price, member="MM", disclosed=disclosed)
    return desk.run().makers[0]["compliance"] == "100%"


WIDE = ("buy", 100, "4.50"), ("sell", 100, "5.50")
HIDDEN = ("buy", 100, "4.95", 99), ("sell", 100, "5.05")
UNEQUALLY_SHOWN = ("buy", 300, "4.95", 100), ("sell", 300, "5.05")


@pytest.mark.parametrize(
    ("orders", "complies"),
    [
        (WIDE, False),
        (HIDDEN, False),
        (UNEQUALLY_SHOWN, True),
        ([("buy", 100, "4.925"), ("sell", 100, "5.075")], True),  # exactly 3%
        ([("buy", 100, "4.925"), ("sell", 100, "5.076")], False),
        ([("buy", 100, "4.95"), ("sell", 100, "5.05"), *WIDE], True),
        ([("buy", 99, "4.95"), ("sell", 99, "5.05"), *WIDE], False),
        ([("buy", 60, "4.99"), ("buy", 40, "4.95"), ("sell", 100, "5.05")], True),
        ([("buy", 100, "5.001"), ("sell", 100, "5.14")], False),  # 2.74%, in the band of 2.5%
    ],
)
def test_single_orders_show_the_mdqts_within_the_maximum_spread(desk, orders, complies):
    assert singles(desk, *orders) == complies


@pytest.mark.parametrize(
    ("counted", "orders", "complies"),
    [
        ("[shown_size]", WIDE, True),
        ("[within_max_spread]", HIDDEN, True),
        ("[shown_totals]", UNEQUALLY_SHOWN, False),
    ],
)
def test_how_single_orders_are_counted_is_a_rule(desk, counted, orders, complies):
    change(desk, "market_making.single_orders_counted", counted)

    assert singles(desk, *orders) == complies


@pytest.mark.parametrize("orders", [WIDE, HIDDEN])
def test_an_older_rulebook_counts_single_orders_as_it_did(desk, first_rules, orders):
    desk.rulebook = first_rules

    assert singles(desk, *orders)


def test_single_orders_are_held_to_the_spread_that_the_exchange_set(desk):
    desk.send("10:19", "lift", max_spread="20%")

    assert singles(desk, *WIDE)


def test_a_new_price_alone_can_take_single_orders_out_of_the_spread(desk):
    desk.quote("10:20", "4.50", "5.50")
    buy = desk.order("10:21", "buy", 100, "4.95", member="MM")
    desk.order("10:21", "sell", 100, "5.05", member="MM")
    desk.send("10:40", "amend", id=buy, price="4.80")

    assert desk.run().states() == ["10:30 compliant", "10:40 breach", "11:00 off"]


@pytest.mark.parametrize(
    ("selector", "bid", "ask", "state"),
    [
        ("bid", "4.92", "5.06", "compliant"),  # 2.8%: the maximum is 3% up to 5.00, then 2.5%
        ("mid", "4.92", "5.06", "compliant"),
        ("ask", "4.92", "5.06", "breach"),
        ("mid", "4.94", "5.08", "breach"),
        ("bid", "5.10", "5.24", "breach"),
        ("start_price", "5.10", "5.24", "compliant"),
    ],
)
def test_which_price_selects_the_band(desk, selector, bid, ask, state):
    change(desk, "market_making.band_price", selector)
    desk.quote("10:20", bid, ask)

    assert desk.run().states()[0] == f"10:30 {state}"


def test_with_no_price_to_select_a_band_the_spread_is_said_to_be_unchecked(desk):
    change(desk, "market_making.band_price", "none")
    desk.quote("10:20", "4.50", "5.50")

    assert desk.run().makers[0]["unchecked"] == "spread"


@pytest.mark.parametrize(("size", "alarms"), [("left", "10"), ("entered", "0")])
def test_the_size_of_a_quote_that_has_traded(desk, size, alarms):
    change(desk, "market_making.quote_size", size)
    desk.quote("10:20", "4.95", "5.05")
    desk.order("10:40", "buy", 60)

    assert desk.run().makers[0]["alarms"] == alarms


@pytest.mark.parametrize(
    ("clock", "warnings", "alarms"),
    [("restart", ["10:31", "10:57"], ["10:58"]), ("resume", ["10:31"], ["10:56:30", "10:58:30"])],
)
def test_the_clock_after_a_lifting(desk, clock, warnings, alarms):
    change(desk, "market_making.clock_after_lifting", clock)
    desk.send("10:31:30", "lift")
    desk.send("10:56", "restore")
    desk.quote("10:59", "4.95", "5.05")

    run = desk.run()

    assert (run.times("warning"), run.times("alarm")) == (warnings, alarms)


@pytest.mark.parametrize(("lifts", "alarms"), [("true", "0"), ("false", "15")])
def test_whether_a_halt_lifts_the_duty(desk, lifts, alarms):
    change(desk, "market_making.lift_in_halt", lifts)
    desk.send("10:31", "halt")

    assert desk.run().makers[0]["alarms"] == alarms


def test_whether_a_self_trade_is_passive_value(desk, first_rules):
    desk.quote("10:20", "4.95", "5.05", 500, 500)
    desk.order("10:40", "buy", 100, "5.05", member="MM")
    desk.order("10:41", "buy", 20, "5.05", member="XX")
    found = []
    today = desk.rulebook
    for desk.rulebook in (today, today.with_value("evaluation.self_trades", "true"), first_rules):
        found.append(desk.run().makers[0]["passive_value"])

    assert found == ["101.00", "606.00", "606.00"]


class TestPastQuotes:
    @pytest.fixture
    def next_day(self, desk):
        """4.90 to 5.00 has traded; 5.00 to 5.10 came last, and has not."""
        desk.quote("10:20", "4.90", "5.00")
        desk.order("10:35", "buy", 10)
        desk.quote("10:40", "5.00", "5.10")
        desk.day = "2022-06-10"
        for id, price in {"executed": "4.95", "active": "5.05", "neither": "5.11"}.items():
            desk.order("10:20", "buy", 10, price, member="MM", id=id)
        return desk

    def test_either_bounds_a_limit_order(self, next_day):
        assert next_day.run().rejected == ["neither"]

    @pytest.mark.parametrize(("kept", "other"), [("executed", "active"), ("active", "executed")])
    def test_which_does_is_a_rule(self, next_day, kept, other):
        change(next_day, "market_making.past_quotes", f"[last_{kept}]")

        assert next_day.run().rejected == [other, "neither"]

    def test_an_older_rulebook_forgets_them_overnight(self, next_day, first_rules):
        next_day.rulebook = first_rules

        assert next_day.run().rejected == ["executed", "active", "neither"]

    def test_a_corporate_action_ends_them(self, next_day):
        split = {"from": "2022-06-10", "start_price": "4.50", "corporate_action": "split"}
        next_day.instruments.append(next_day.instruments[0] | split)

        assert next_day.run().rejected == ["executed", "active", "neither"]

    def test_they_reach_the_next_run(self, next_day):
        next_day.rows, later = next_day.rows[:3], next_day.rows[3:]
        first = next_day.run(out="first")
        next_day.rows = later

        assert next_day.run(state=first.folder).rejected == ["neither"]

    def test_a_quote_that_stands_is_the_only_bound(self, desk):
        desk.quote("10:20", "4.90", "5.00")
        desk.order("10:35", "buy", 10)
        desk.quote("10:40", "5.00", "5.10")
        order = desk.order("10:41", "buy", 10, "4.95", member="MM")

        assert desk.run().rejected == [order]

    def test_single_orders_meet_the_duty_inside_the_last_of_the_day_before(self, desk):
        desk.replace_quote_with(("buy", 100, "4.96"), ("sell", 100, "5.04"), duration="GTC")
        desk.day = "2022-06-10"
        desk.order("10:20", "buy", 1, "4.00")

        assert [row["compliance"] for row in desk.run().makers] == ["100%", "100%"]

"""When the duty applies (2.1, 2.1.2 and 2.2)."""

import pytest

from tests.matching.market_making.desk import Desk, schedule

NEVER_LIFTED = ["10:30 breach", "11:00 off"]


@pytest.mark.parametrize(
    ("segment", "minute"), [("main", "10:29"), ("etf", "10:29"), ("alternative", "10:59")]
)
def test_the_duty_runs_from_the_opening_auction_to_the_end_of_continuous_trading(
    tmp_path, rulebook, segment, minute
):
    run = Desk(tmp_path, rulebook, segment=segment).run()

    opened = run.times("auction")[0]
    assert opened.startswith(minute)
    assert run.states() == [f"{opened} breach", "17:00 off"]


def test_an_extended_opening_delays_the_duty(desk):
    desk.cross("10:20", 10, "5.20")

    assert desk.run().states() == ["10:31 breach", "11:00 off"]


@pytest.mark.parametrize(("day", "end"), [("2021-04-05", "11:00"), ("2021-04-06", "10:45")])
def test_from_2021_04_06_an_etf_duty_ends_with_its_underlying_market(desk_for, day, end):
    desk = desk_for(segment="etf", underlying_hours="09:00-10:45")

    assert desk.run(as_of=day).states() == ["10:30 breach", f"{end} off"]


def test_an_etf_duty_keeps_within_both_markets(desk_for):
    desk = desk_for(segment="etf", underlying_hours="10:40-18:00")

    assert desk.run().states() == ["10:40 breach", "11:00 off"]


def test_an_etf_without_underlying_hours_follows_the_main_market(tmp_path, rulebook):
    proposal = tmp_path / "proposal.yaml"
    value = schedule("16:00", "16:10", "16:20")
    proposal.write_text(
        f"title: t\nchanges:\n- {{rule: session.schedule, when: {{segment: main}}, value: {value}}}"
    )

    run = Desk(tmp_path, rulebook.with_proposal(proposal), segment="etf").run()

    assert run.states()[-1] == "16:00 off"
    assert any("underlying_hours" in line for line in run.warned)


def test_an_interruption_lifts_the_duty_and_the_clock_restarts_from_zero(desk):
    desk.cross("10:30", 10, "5.00")
    desk.order("10:31:50", "sell", 10, "5.16")
    desk.order("10:31:50", "buy", 10, "5.16", condition="IOC")
    desk.quote("10:36", "4.95", "5.05")

    run = desk.run()

    assert run.states()[:3] == ["10:30 breach", "10:31:50 lifted", "10:33:50 breach"]
    assert (run.times("warning"), run.times("alarm")) == (["10:31", "10:34:50"], ["10:35:50"])


def test_a_halt_and_the_call_after_it_lift_the_duty(desk):
    desk.send("10:31", "halt")
    desk.send("10:55", "resume")

    assert desk.run().times("alarm") == ["10:59"]


@pytest.mark.parametrize(
    ("price", "lifted"), [("6.349", False), ("6.35", True), ("3.651", False), ("3.65", True)]
)
def test_the_duty_is_lifted_at_27_percent_under_a_limit_of_30(desk, price, lifted):
    desk.cross("10:20", 10, price)

    assert desk.run().states() == [f"10:31 {'lifted' if lifted else 'breach'}", "11:00 off"]


def test_the_duty_returns_when_the_price_leaves_the_limit(desk):
    desk.cross("10:20", 10, "6.35")
    desk.cross("10:57", 10, "6.34")

    assert desk.run().times("alarm") == ["10:59"]


def test_a_block_near_the_limit_lifts_nothing(desk):
    desk.send("10:40", "block", id="b", price="6.50", quantity=10)

    assert desk.run().states() == NEVER_LIFTED


def test_bonds_have_no_daily_limit_to_be_near(desk_for):
    desk = desk_for(segment="bonds")
    desk.cross("10:20", 10, "9.00")

    assert desk.run().states() == ["10:31 breach", "11:00 off"]


def test_a_widened_limit_brings_the_duty_back(desk_for):
    desk = desk_for(segment="warrants")
    desk.cross("10:35", 10, "7.35")  # 47% up, under a limit of 50%
    desk.order("10:36", "buy", 10, "7.50")

    assert desk.run().states() == ["10:30 breach", "10:35 lifted", "10:51 breach", "11:00 off"]


def test_market_makers_were_released_on_2022_02_24(desk_for):
    assert desk_for(day="2022-02-24").run().states() == ["10:30 lifted", "11:00 off"]


def test_the_exchange_lifts_and_restores_the_duty_of_all(desk_for):
    desk = desk_for(market_makers="M1 M2")
    desk.send("10:31:30", "lift", comment="technical problems")
    desk.send("10:57:30", "restore")

    run = desk.run()

    assert run.times("alarm", "M1") == run.times("alarm", "M2") == ["10:59:30"]
    assert [row["detail"] for row in run.of_kind("lifted")] == ["technical problems"] * 2
    assert run.times("restored") == ["10:57:30"] * 2


def test_the_exchange_lifts_the_duty_of_one(desk_for):
    desk = desk_for(market_makers="M1 M2")
    desk.send("10:20", "lift", member="M1")
    desk.send("10:20", "lift", member="XX", id="stranger")

    run = desk.run()

    assert (run.states("M1"), run.states("M2")) == (["10:30 lifted", "11:00 off"], NEVER_LIFTED)
    assert run.rejected == ["stranger"]


@pytest.mark.parametrize(
    ("ask", "size", "terms"),
    [
        ("5.10", 100, {"max_spread": "4%"}),
        ("5.10", 100, {"max_spread": "0.20 EUR"}),
        ("5.00", 50, {"quantity": 50}),
        ("5.10", 50, {"quantity": 50, "max_spread": "4%"}),
    ],
)
def test_changed_terms_hold_until_they_are_restored(desk, ask, size, terms):
    desk.quote("10:20", "4.90", ask, size, size)
    desk.send("10:40", "lift", **terms)
    desk.send("10:50", "restore")

    run = desk.run()

    assert run.states() == ["10:30 breach", "10:40 compliant", "10:50 breach", "11:00 off"]
    assert run.times("terms_changed") == ["10:40"]


def test_a_changed_term_leaves_the_other_in_force(desk):
    desk.quote("10:20", "4.90", "5.10", 50, 50)
    desk.send("10:20", "lift", quantity=50)

    assert desk.run().rules("alarm") == {"max_spread"}


def test_a_lifting_lasts_into_the_next_day_and_the_next_run(desk):
    desk.send("10:20", "lift")
    first = desk.run(out="first")
    desk.day, desk.rows = "2022-06-10", []
    desk.send("10:57", "restore")

    assert desk.run(state=first.folder).times("alarm") == ["10:59"]


@pytest.mark.parametrize(
    ("day", "states"),
    [
        ("2022-07-15", NEVER_LIFTED),
        ("2022-07-18", ["10:30 breach", "10:40 lifted", "11:00 off"]),
    ],
)
class TestTheAlternativeMarketHasLiftingsFrom20220718:
    def test_near_the_limit(self, desk_for, day, states):
        desk = desk_for(day=day, segment="alternative")
        desk.rulebook = desk.rulebook.with_value("prices.daily_limit", "10%")
        desk.cross("10:40", 10, "5.35")  # 7% up, under a limit of 10%

        assert desk.run().states() == states

    def test_by_the_exchange(self, desk_for, day, states):
        desk = desk_for(day=day, segment="alternative")
        desk.send("10:40", "lift", id="lift")

        run = desk.run()

        assert run.states() == states
        assert run.rejected == ["lift"] * (states == NEVER_LIFTED)


@pytest.mark.parametrize(("day", "again"), [("2022-07-15", "10:50"), ("2022-07-18", "10:52")])
def test_a_call_lifts_an_alternative_market_duty_from_2022_07_18(desk_for, day, again):
    desk = desk_for(day=day, segment="alternative")
    desk.send("10:20", "halt")
    desk.send("10:50", "resume")

    assert desk.run().states()[-2] == f"{again} breach"


@pytest.mark.parametrize("step", [1, -1])
def test_two_changes_of_terms_both_hold(desk, step):
    desk.quote("10:20", "4.90", "5.10", 50, 50)
    first, second = [{"quantity": 50}, {"max_spread": "4%"}][::step]
    desk.send("10:35", "lift", **first)
    desk.send("10:40", "lift", **second)
    desk.send("10:45", "lift", quantity=51)

    states = [state for state in desk.run().states() if state != "10:35 breach"]

    assert states == ["10:30 breach", "10:40 compliant", "10:45 breach", "11:00 off"]


def test_a_change_of_terms_does_not_end_a_lifting(desk):
    desk.send("10:20", "lift")
    desk.send("10:40", "lift", quantity=50)

    run = desk.run()

    assert run.states() == ["10:30 lifted", "11:00 off"]
    assert any("stays lifted until a restore" in line for line in run.warned)


def test_there_is_no_duty_in_a_pause(desk):
    desk.rulebook = desk.rulebook.with_value(
        "session.schedule",
        "[{phase: continuous, from: 10:30, to: 10:40}, {phase: pause, to: 10:50},"
        " {phase: continuous, to: 11:00}]",
    )

    assert desk.run().states() == ["10:30 breach", "10:40 off", "10:50 breach", "11:00 off"]

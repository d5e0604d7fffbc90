"""The MDQTS that a replay holds market makers to (2.1.1 to 2.2)."""

from datetime import date

import pytest


def figures(adv, avg_close="5.00", **more):
    return {"adv": adv, "avg_close": avg_close} | more


@pytest.mark.parametrize(
    ("instrument", "old", "new"),
    [
        (figures("1002000"), "501", "251"),  # 250.5 rounds up
        (figures("1000"), "200", "100"),
        (figures("99000000"), "5000", "2500"),
        (figures("1000", category="LTA"), "100", "50"),
        (figures("99000000", category="LTA"), "1000", "500"),
        (figures("99000000", segment="alternative"), "2000", "1000"),
        (figures("1000000", segment="warrants"), "500", "500"),
        (figures("1000000", "20.00", segment="etf"), "1250", "1250"),
        ({"segment": "bonds", "nominal": "100"}, "10", "10"),
        ({"new_listing": "true"}, "200", "100"),
        (figures("1000000", mdqts="123"), "123", "123"),
    ],
)
def test_the_same_instruments_file_gives_the_old_or_the_new_mdqts(desk_for, instrument, old, new):
    desk = desk_for(**{"mdqts": ""} | instrument)

    found = [desk.run(as_of=day).makers[0]["mdqts"] for day in ("2020-06-05", "2020-06-09")]

    assert found == [old, new]


@pytest.fixture
def quarter(desk_for):
    """Trades 240,000 at 5.00 on each day of a span, with a block that must not count.

    A quarter of that gives 1,200,000 / 5.00 * 0.25% / 2 = 300.
    """

    def trade(first, last, **instrument):
        desk = desk_for(**instrument)
        desk.rulebook = desk.rulebook.with_value("market_making.alarm_interval", "none")
        span = date.fromisoformat(first), date.fromisoformat(last)
        days = desk.rulebook.calendar.trading_days(*span)
        for desk.day in days:
            desk.cross("10:40", 240_000, "5.00")
            desk.send("10:41", "block", id="b", price="5.00", quantity=900_000)
        return desk

    return trade


def changes(run):
    """Each value of the MDQTS, with its first day."""
    rows = run.makers
    pairs = zip([{"mdqts": None}, *rows], rows, strict=False)
    return {row["date"]: row["mdqts"] for last, row in pairs if row["mdqts"] != last["mdqts"]}


def test_a_full_quarter_gives_a_new_mdqts_from_the_monday_after_publication(quarter):
    run = quarter("2022-04-01", "2022-07-05").run()

    assert changes(run) == {"2022-04-01": "100", "2022-07-04": "300"}
    assert [row["time"][:10] for row in run.of_kind("mdqts")] == ["2022-07-04"]


def test_the_new_mdqts_is_the_one_that_quotes_are_held_to(quarter):
    desk = quarter("2022-04-01", "2022-06-30")
    for desk.day in ("2022-07-01", "2022-07-04"):
        desk.quote("10:20", "4.95", "5.05", 299, 299)

    assert [row["compliance"] for row in desk.run().makers[-2:]] == ["100%", "0%"]


def test_a_quarter_that_lacks_its_first_day_changes_nothing(quarter):
    assert changes(quarter("2022-04-04", "2022-07-05").run()) == {"2022-04-04": "100"}


def test_a_quarter_older_than_the_calendar_changes_nothing_and_the_run_says_so(desk):
    for desk.day in ("2012-04-02", "2012-07-10"):
        desk.quote("10:20", "4.95", "5.05")

    run = desk.run(as_of="2022-06-09")

    assert changes(run) == {"2012-04-02": "100"}
    assert any("MDQTS is not recalculated" in line for line in run.warned)


def test_days_without_a_trade_count_in_both_averages(desk_for):
    """Of the quarter's 65 weekdays, six are holidays: two Easters, Labour Day and Whit Monday.

    The first 21 sessions, to 6 May, close at 5.00; the other 38 at 4.00.
    400,000,000 / 59 / (257 / 59) * 0.25% / 2 is 1945.53.
    """
    desk = desk_for(day="2022-04-01")
    desk.order("10:20", "buy", 1, "5.00")
    desk.day = "2022-05-09"
    desk.cross("10:20", 100_000_000, "4.00")
    desk.day = "2022-07-04"
    desk.order("10:20", "buy", 1, "4.00")

    assert desk.run().makers[-1]["mdqts"] == "1946"


@pytest.mark.parametrize("cut", ["2022-05-16", "2022-06-30", "2022-07-01", "2022-07-04"])
def test_two_runs_in_a_row_recalculate_as_one_does(quarter, cut):
    desk = quarter("2022-04-01", "2022-07-05")
    rows = desk.rows
    desk.rows = [row for row in rows if row["time"][:10] <= cut]
    first = desk.run(out="first")
    desk.rows = rows[len(desk.rows) :]
    second = desk.run(state=first.folder)
    second.makers[:0] = first.makers

    assert changes(second) == {"2022-04-01": "100", "2022-07-04": "300"}


@pytest.mark.parametrize("day", ["2022-07-01", "2022-07-04"])
def test_a_value_given_after_the_quarter_wins_over_the_replayed_one(quarter, day):
    desk = quarter("2022-04-01", "2022-07-05")
    desk.instruments.append(desk.instruments[0] | {"from": day, "mdqts": 777})

    assert changes(desk.run()) == {"2022-04-01": "100", day: "777"}


def test_a_new_category_brings_its_own_cap_to_the_replayed_figures(quarter):
    desk = quarter("2022-04-01", "2022-07-05")
    for row in desk.rows:
        row["quantity"] *= 2
    desk.instruments.append(desk.instruments[0] | {"from": "2022-07-05", "category": "LTA"})

    assert changes(desk.run()) == {"2022-04-01": "100", "2022-07-04": "600", "2022-07-05": "500"}


@pytest.mark.parametrize(("agreed", "last"), [("true", "100"), ("false", "5000")])
def test_a_value_agreed_with_the_exchange_is_not_recalculated(quarter, agreed, last):
    desk = quarter("2022-04-01", "2022-07-05", segment="etf", mdqts_agreed=agreed)

    assert desk.run().makers[-1]["mdqts"] == last


def warnings_of(run, words):
    return [line for line in run.warned if words in line]


NEW = {"mdqts": "", "new_listing": "true"}


class TestANewListing:
    @pytest.mark.parametrize("listed", ["2022-06-27", ""])
    def test_is_averaged_over_the_days_on_which_it_was_listed(self, quarter, listed):
        run = quarter("2022-06-27", "2022-07-05", **NEW, **{"from": listed}).run()

        assert changes(run) == {"2022-06-27": "100", "2022-07-04": "300"}
        assert bool(warnings_of(run, "begin with the first day replayed")) == (not listed)

    def test_has_no_mdqts_after_a_quarter_that_the_run_has_only_in_part(self, quarter):
        run = quarter("2022-06-28", "2022-07-05", **NEW, **{"from": "2022-06-27"}).run()

        assert changes(run) == {"2022-06-28": "100", "2022-07-04": ""}
        assert run.makers[-1]["unchecked"] == "quantity"
        assert warnings_of(run, "the MDQTS of a new listing ended on 2022-07-03")

    def test_leaves_the_value_of_its_prospectus_behind(self, quarter):
        etf = {"segment": "etf", "mdqts": 70, "new_listing": "true", "from": "2022-06-27"}

        run = quarter("2022-06-27", "2022-07-05", **etf).run()

        assert changes(run) == {"2022-06-27": "70", "2022-07-04": "5000"}


@pytest.mark.parametrize(
    ("instrument", "as_of", "doubt"),
    [
        ({"mdqts": 100}, None, None),
        ({"mdqts": 2500}, None, None),
        ({"mdqts": 500, "mdqts_agreed": "true"}, None, "mdqts_by_agreement is none"),
        ({"mdqts": 99}, None, "below the floor of 100"),
        ({"mdqts": 2501}, None, "above the cap of 2500"),
        (figures("1000000", mdqts=250), None, None),
        (figures("1000000", mdqts=500), None, "gives 250 from the row's other figures"),
        ({"mdqts": 500}, "2020-06-05", "was adv / avg_close * 0.25% / 2 on 2022-06-09"),
        ({"mdqts": 500, "from": "2020-04-06"}, None, "was adv / avg_close * 0.25% on 2020-04-06"),
    ],
)
def test_a_given_mdqts_holds_and_says_what_it_hides(desk_for, instrument, as_of, doubt):
    run = desk_for(**instrument).run(as_of=as_of)

    assert run.makers[0]["mdqts"] == str(instrument["mdqts"])
    assert [doubt in line for line in warnings_of(run, "the mdqts given")] == [True] * bool(doubt)


@pytest.mark.parametrize(("later", "warned"), [(600, True), (300, False)])
def test_a_row_that_repeats_a_given_mdqts_makes_it_no_newer(desk_for, later, warned):
    desk = desk_for(day="2020-06-09", mdqts=600, **{"from": "2020-04-06"})
    desk.instruments.append(desk.instruments[0] | {"from": "2020-06-09", "mdqts": later})

    assert bool(warnings_of(desk.run(), "the mdqts given")) == warned


@pytest.mark.parametrize(
    ("bound", "adv", "mdqts"), [("cap", "40000000", "10000"), ("floor", "40000", "10")]
)
def test_none_for_a_bound_means_no_bound(desk_for, bound, adv, mdqts):
    desk = desk_for(mdqts="", **figures(adv))
    desk.rulebook = desk.rulebook.with_value(f"market_making.mdqts_{bound}", "none")

    assert desk.run().makers[0]["mdqts"] == mdqts


def test_a_bond_of_2016_has_a_size_and_the_run_says_what_is_not_on_record(desk_for):
    desk = desk_for(day="2016-10-03", segment="bonds", nominal="300", mdqts="")
    desk.quote("10:20", "4.95", "5.05", 3, 3)

    (day,) = desk.run().makers

    assert (day["mdqts"], day["unchecked"]) == ("4", "duty spread")  # 1,000 / 300, rounded up

    desk.rulebook = desk.rulebook.with_value("market_making.obligations", "true")
    assert desk.run().makers[0]["unchecked"] == "duty spread"

    desk.rulebook = desk.rulebook.with_value("market_making.duty_hours", "own_market")
    assert desk.run().times("alarm")[:2] == ["10:35", "10:40"]

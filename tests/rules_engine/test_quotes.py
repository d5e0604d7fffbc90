from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from rules_engine import Instrument, check_quote

MTA = Instrument("main", "MTA", market_maker=True)


@pytest.fixture
def check(rulebook):
    def check(bid, ask, day=date(2020, 6, 9), instrument=MTA, **more):
        return check_quote(rulebook, day, instrument, Decimal(bid), Decimal(ask), **more)

    return check


def test_a_spread_equal_to_the_maximum_complies(check):
    result = check("3.90", "4.10")  # 0.20 / 4.00 = 5%

    assert (result.verdict, result.margin, result.widest_ask) == ("complies", 0, Fraction("4.10"))


def test_one_tick_wider_is_a_breach(check):
    result = check("3.90", "4.105")

    assert (result.verdict, result.margin) == ("breach", Fraction(1, 20) - Fraction(410, 8005))


def test_the_bid_selects_the_band(check):
    assert check("1.99", "2.14").verdict == "complies"  # 7.3% against 8%
    assert check("2.00", "2.14").verdict == "breach"  # 6.8% against 5%


def test_a_warrants_spread_is_in_euro(check):
    result = check("0.20", "0.61", instrument=Instrument("warrants"))

    assert (result.verdict, result.margin) == ("breach", Fraction("-0.01"))


def test_an_unknown_spread_is_undecided_unless_the_size_falls_short(check):
    day = date(2020, 6, 8)

    assert check("2.40", "2.41", day).verdict == "undecided"
    assert check("2.40", "2.41", day, quantities=(199, 200), mdqts=200).verdict == "breach"


def test_a_segment_without_market_making_has_no_duty(check):
    assert check("1", "2", date(2022, 6, 1), Instrument("surveillance")).verdict == "no duty"


def test_a_verdict_under_a_proposed_formula_is_proposed(rulebook):
    over_bid = rulebook.with_value("market_making.spread_formula", "(ask - bid) / bid")

    result = check_quote(over_bid, date(2020, 6, 9), MTA, Decimal("3.90"), Decimal("4.10"))

    assert (result.verdict, result.status) == ("breach", "proposed")


def test_a_verdict_is_no_firmer_than_the_formula_of_the_spread(check):
    assert check("2.40", "2.52").status == "inferred"
    assert check("2.40", "2.54").status == "inferred"


def test_a_breach_of_size_alone_does_not_rest_on_the_formula(check):
    result = check("2.40", "2.52", quantities=(99, 100), mdqts=100)

    assert (result.verdict, result.status) == ("breach", "stated")


@pytest.mark.parametrize(
    ("ask", "adnt", "verdict", "status"),
    [
        ("2.4503", None, "breach", "stated"),  # the finest tick from 2 to 5 EUR is 0.0005
        ("2.4505", None, "complies", "assumed"),
        ("2.4505", 9000, "complies", "inferred"),
        ("2.4505", 8999, "breach", "stated"),
    ],
)
def test_a_price_must_be_on_the_tick(check, ask, adnt, verdict, status):
    result = check("2.40", ask, adnt=adnt)

    assert (result.verdict, result.status) == (verdict, status)


def test_a_price_off_the_tick_is_a_breach_though_the_spread_is_unknown(check):
    assert check("2.4003", "2.41", date(2020, 6, 8)).verdict == "breach"

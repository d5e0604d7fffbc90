"""Each expected value is worked out from Resolution 2, 2.1.1 to 2.2."""

from datetime import date
from decimal import Decimal

import pytest

from rules_engine import Absent, InputError, Instrument, calculate_mdqts

HTA, LTA = Instrument("main", "HTA"), Instrument("main", "LTA")
OLD, NEW = date(2020, 6, 8), date(2020, 6, 9)


@pytest.mark.parametrize(
    ("day", "instrument", "adv", "expected"),
    [
        (OLD, HTA, 1_000_000, (625, "formula")),  # 1,000,000 / 4 x 0.25%
        (NEW, HTA, 1_000_000, (313, "formula")),  # 312.5 goes up
        (NEW, HTA, 999_999, (312, "formula")),
        (NEW, HTA, 100_000, (100, "floor")),
        (NEW, HTA, 9_000_000, (2500, "cap")),
        (OLD, HTA, 9_000_000, (5000, "cap")),
        (NEW, LTA, 100_000, (50, "floor")),
        (NEW, LTA, 9_000_000, (500, "cap")),
        (NEW, Instrument("alternative"), 9_000_000, (1000, "cap")),
        (NEW, Instrument("warrants"), 1_000_000, (625, "formula")),  # not halved
        (NEW, Instrument("warrants"), 1000, (200, "floor")),
        (NEW, Instrument("etf"), 1000, (6250, "formula")),  # 25,000 / 4
    ],
)
def test_from_figures(rulebook, day, instrument, adv, expected):
    result = calculate_mdqts(rulebook, day, instrument, adv=adv, avg_close=4)

    assert (result.mdqts, result.basis) == expected


def test_a_result_set_by_an_assumed_cap_is_assumed(rulebook):
    assert calculate_mdqts(rulebook, OLD, HTA, adv=9_000_000, avg_close=4).status == "assumed"


def test_a_bond_takes_a_thousand_euro_nominal(rulebook):
    assert calculate_mdqts(rulebook, NEW, Instrument("bonds"), nominal=Decimal(30)).mdqts == 33


@pytest.mark.parametrize(
    ("day", "instrument", "expected"),
    [
        (NEW, HTA, 100),
        (NEW, Instrument("warrants"), 200),
        (NEW, Instrument("etf"), Absent.UNKNOWN),  # the prospectus sets it
        (date(2022, 7, 17), Instrument("alternative"), Absent.NONE),
        (date(2022, 7, 18), Instrument("alternative"), 50),
    ],
)
def test_a_new_listing(rulebook, day, instrument, expected):
    assert calculate_mdqts(rulebook, day, instrument, new_listing=True).mdqts == expected


def test_only_etfs_and_bonds_may_agree_a_value(rulebook):
    assert calculate_mdqts(rulebook, NEW, Instrument("etf"), agreed=700).mdqts == 700
    with pytest.raises(InputError, match="no MDQTS by agreement"):
        calculate_mdqts(rulebook, NEW, HTA, agreed=700)


@pytest.mark.parametrize(
    ("published", "start"),
    [("2022-07-01", "2022-07-04"), ("2022-07-04", "2022-07-11"), ("2022-08-12", "2022-08-16")],
)
def test_it_applies_from_the_next_working_monday(rulebook, published, start):
    day = date.fromisoformat(published)

    result = calculate_mdqts(rulebook, day, HTA, new_listing=True, published=day)

    assert str(result.applies_from) == start


def test_a_float_is_refused(rulebook):
    with pytest.raises(InputError, match="adv is the float"):
        calculate_mdqts(rulebook, NEW, HTA, adv=1e6, avg_close=4)


def test_a_result_that_a_proposal_went_into_is_proposed(rulebook):
    no_floor = rulebook.with_value("market_making.mdqts_floor", "none")

    result = calculate_mdqts(no_floor, NEW, HTA, adv=100_000, avg_close=4)

    assert (result.mdqts, result.status) == (31, "proposed")


@pytest.mark.parametrize(
    ("adv", "status"),
    [(1_600_000, "stated"), (1_000_000, "assumed"), (100_000, "stated")],  # 500; 312.5; the floor
)
def test_the_assumed_rounding_counts_where_it_decides(rulebook, adv, status):
    assert calculate_mdqts(rulebook, NEW, HTA, adv=adv, avg_close=4).status == status


@pytest.mark.parametrize(
    ("day", "published", "expected"),
    [
        (OLD, date(2020, 4, 1), 1000),
        (OLD, date(2020, 7, 1), Absent.UNKNOWN),
        (NEW, date(2020, 4, 1), Absent.UNKNOWN),
        (NEW, date(2020, 7, 1), 500),
    ],
)
def test_no_value_applies_from_a_day_with_another_formula(rulebook, day, published, expected):
    result = calculate_mdqts(rulebook, day, HTA, adv=1_600_000, avg_close=4, published=published)

    assert result.mdqts == expected

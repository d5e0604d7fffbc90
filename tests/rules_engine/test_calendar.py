"""The calendar against dates worked by hand."""

from datetime import date

import pytest

from rules_engine import load_rulebook
from rules_engine.calendar import month_start, quarter_start
from tests.files import stored_rulebook

day = date.fromisoformat


@pytest.fixture(scope="module")
def rulebook(tmp_path_factory):
    return load_rulebook(stored_rulebook(2, tmp_path_factory.mktemp("calendar")))


def test_the_number_of_those_sessions(rulebook):
    assert len(rulebook.calendar.trading_days(day("2020-07-01"), day("2025-08-29"))) == 1286


@pytest.mark.parametrize(
    ("last_session", "closed", "next_session", "status"),
    [
        ("2014-12-30", "2014-12-31", "2015-01-02", "assumed"),
        ("2015-06-26", "2015-06-29", "2015-08-03", "inferred"),
        ("2015-06-26", "2015-07-31", "2015-08-03", "inferred"),
        ("2016-04-28", "2016-05-03", "2016-05-04", "assumed"),  # Orthodox Easter on 1 May
        ("2021-04-29", "2021-05-04", "2021-05-05", "inferred"),  # on 2 May
        ("2022-04-29", "2022-05-02", "2022-05-03", "inferred"),
        ("2024-05-02", "2024-05-07", "2024-05-08", "inferred"),  # on 5 May
    ],
)
def test_one_off_closures(rulebook, last_session, closed, next_session, status):
    calendar, ends = rulebook.calendar, [day(last_session), day(next_session)]
    answer = calendar.closure(day(closed)).answer

    assert (answer.rule, answer.status) == ("calendar.closure", status)
    assert calendar.trading_days(*ends) == ends


def test_holidays_of_2024(rulebook):
    """Western Easter fell on 31 March, Orthodox Easter on 5 May, and Epiphany on a Saturday."""
    closures = rulebook.calendar.closures(day("2024-01-01"), day("2024-12-31"))

    assert " ".join(f"{closure.day:%m-%d}" for closure in closures) == (
        "01-01 03-18 03-25 03-29 04-01 05-01 05-03 05-06 05-07 06-24 08-15 10-28 12-24 12-25 12-26"
    )


@pytest.mark.parametrize(
    ("session", "status"),
    [
        ("2020-06-30", "assumed"),
        ("2020-07-01", "inferred"),
        ("2021-05-05", "inferred"),
        ("2022-05-03", "inferred"),
        ("2024-05-08", "inferred"),
        ("2025-08-29", "inferred"),
        ("2025-09-01", "assumed"),
    ],
)
def test_a_session_outside_the_record_is_assumed(rulebook, session, status):
    assert rulebook.calendar.is_trading_day(day(session))
    assert rulebook.calendar.status(day(session)) == status


def test_months_and_quarters_begin_on_plain_dates():
    found = [month_start(day("2024-01-31"), n) for n in (-1, 1)] + [
        quarter_start(day("2024-06-30"))
    ]

    assert found == [day("2023-12-01"), day("2024-02-01"), day("2024-04-01")]
    assert {type(each) for each in found} == {date}

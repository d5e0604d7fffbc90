"""The calendar against the sessions that took place."""

import csv
from datetime import date, datetime

import pytest

day = date.fromisoformat


def test_calendar_gives_exactly_the_sessions_of_the_general_index(rulebook, data):
    with (data / "athex" / "general_index_daily.csv").open(encoding="utf-8-sig") as file:
        sessions = [datetime.strptime(row["Date"], "%m/%d/%Y") for row in csv.DictReader(file)]

    days = rulebook.calendar.trading_days(day("2020-07-01"), day("2025-08-29"))

    assert len(sessions) == 1286
    assert days == sorted(session.date() for session in sessions)


@pytest.mark.parametrize(
    ("year", "listed"),
    [
        (2015, "04-03 04-06 04-10 04-13 05-01 06-01 06-29 06-30 07-01 07-02"),
        (2026, "03-25 04-03 04-06 04-10 04-13 05-01 06-01 10-28 12-24 12-25"),
    ],
)
def test_closed_weekdays_are_those_that_the_exchange_lists(rulebook, year, listed):
    holidays = [day(f"{year}-{each}") for each in listed.split()]
    first, last = holidays[0], holidays[-1]
    days = map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))

    sessions = rulebook.calendar.trading_days(first, last)

    assert [each for each in days if each.weekday() < 5 and each not in sessions] == holidays

"""The calendar against the sessions that took place."""

import csv
from datetime import date, datetime

day = date.fromisoformat


def test_calendar_gives_exactly_the_sessions_of_the_general_index(rulebook, data):
    with (data / "athex" / "general_index_daily.csv").open(encoding="utf-8-sig") as file:
        sessions = [datetime.strptime(row["Date"], "%m/%d/%Y") for row in csv.DictReader(file)]

    days = rulebook.calendar.trading_days(day("2020-07-01"), day("2025-08-29"))

    assert len(sessions) == 1286
    assert days == sorted(session.date() for session in sessions)

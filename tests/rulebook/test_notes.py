"""Remarks that examples cannot pin, as they change neither value nor status."""

from datetime import date, timedelta

import pytest

from rules_engine import Instrument


@pytest.mark.parametrize(
    ("rule", "day", "words"),
    [
        ("session.schedule", date(2020, 3, 23), "put back an hour"),
        ("session.schedule", date(2022, 9, 6), "suspended"),
        ("prices.daily_limit", date(2026, 1, 1), "athens.euronext.com"),
    ],
)
def test_a_note_begins_on_its_day(rulebook, rule, day, words):
    share = Instrument(segment="main", category="HTA")

    assert words in rulebook.rule(rule, day, share).note
    assert words not in rulebook.rule(rule, day - timedelta(1), share).note

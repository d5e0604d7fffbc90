from datetime import date

import pytest

from matching import generate


@pytest.fixture(scope="session")
def week(tmp_path_factory):
    """Six instruments over five sessions, across a month's end and an amendment's day."""
    out = tmp_path_factory.mktemp("week") / "flow"
    return generate(out=out, date=date(2023, 2, 28), days=5, symbols=6, events=9000).folder

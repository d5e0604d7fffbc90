from functools import partial

import pytest

from rules_engine import load_rulebook
from tests.files import stored_rulebook
from tests.matching.market_making.desk import Desk, short_day


@pytest.fixture(scope="session")
def short_rules(rulebook):
    return short_day(rulebook)


@pytest.fixture(scope="session")
def first_rules(tmp_path_factory):
    """The rulebook of release 0.1.0, with the same short day."""
    return short_day(load_rulebook(stored_rulebook(1, tmp_path_factory.mktemp("first"))))


@pytest.fixture
def desk_for(tmp_path, short_rules):
    return partial(Desk, tmp_path, short_rules)


@pytest.fixture
def desk(desk_for):
    """An HTA share at 5.00 on 2022-06-09, with one market maker and an MDQTS of 100."""
    return desk_for()

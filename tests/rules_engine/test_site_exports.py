import csv
import json

import pytest

from rules_engine import load_rulebook, write_site
from tests.files import stored_rulebook

CAP = "market_making.mdqts_cap"
FLAGS = {"market_maker": False, "low_price": False, "low_free_float": False}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Of a format 1 rulebook, which has neither glossary nor questions."""
    folder = tmp_path_factory.mktemp("exports")
    rulebook = load_rulebook(stored_rulebook(1, folder))
    rulebook = rulebook.with_value("admission.depository_account", "=1+1")
    return write_site(folder / "site", rulebook=rulebook).parent


@pytest.fixture(scope="module")
def rows(site):
    with (site / "rules.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_csv_has_one_row_for_each_instrument_on_a_day(rows):
    day = "2020-06-09"
    own = [r for r in rows if r["rule"] == CAP and r["from"] <= day <= (r["until"] or day)]

    assert len(own) == 9 * 8
    assert {(r["value"], r["status"], r["source"]) for r in own if r["category"] == "HTA"} == {
        ("2500", "stated", "decision-175")
    }


def test_a_text_is_no_formula_in_a_spreadsheet(rows):
    assert {r["value"] for r in rows if r["rule"] == "admission.depository_account"} == {"'=1+1"}


def test_the_json_has_each_history_with_its_words(site):
    cases = json.loads((site / "rules.json").read_text())["rules"][CAP]["cases"]

    share = {"segment": "main", "category": "HTA"} | FLAGS
    (history,) = (case["history"] for case in cases if share in case["instruments"])
    halved = next(each for each in history if each["from"] == "2020-06-09")
    assert (halved["value"], halved["words"]) == (2500, ["at most 2,500 units"])

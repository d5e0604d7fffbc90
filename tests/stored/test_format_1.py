"""What release 0.1.0 stored must open in every later one. Never edit the archive."""

import shutil
from datetime import date
from pathlib import Path

import pytest

from matching import evaluate, replay
from rules_engine import Instrument, check_admission, check_rulebook, load_rulebook
from tests.files import rows


@pytest.fixture
def stored(tmp_path):
    shutil.unpack_archive(Path(__file__).with_name("format-1.zip"), tmp_path)
    return tmp_path


def test_a_rulebook_a_proposal_and_an_application(stored):
    rulebook = load_rulebook(stored / "rulebook").with_proposal(stored / "wider-dynamic-limit.yaml")

    rules = rulebook.rules(date(2027, 3, 1), Instrument("main", "HTA"))

    assert check_rulebook(stored / "rulebook") == []
    assert [rules[f"volatility.{kind}_limit"].text for kind in ("static", "dynamic")] == [
        "10%",
        "6%",
    ]
    assert check_admission(stored / "application.yaml")["securities"][0]["stage"] == 2


def test_a_saved_state_and_its_run_folder(stored):
    second = replay(
        stored / "second.csv",
        instruments=stored / "instruments.csv",
        out=stored / "second",
        rulebook=load_rulebook(stored / "rulebook"),
        state=stored / "run",
        report=False,
    )

    # The state holds 250 at 4.02 that show 100 at a time, a buy stop at 4.02, and a lifted duty.
    trades = [(row["buy_id"], row["quantity"]) for row in rows(second.folder / "trades.csv")]
    assert trades == [("next", "100"), ("next", "20"), ("stop", "10")]
    assert second.summary["counts"]["alarms"] == 0
    (rating,) = evaluate([stored / "run", second.folder], quarter="2022Q3")["ratings"]
    assert rating["total_value"] == "723.60"  # 50 and 130 shares at 4.02


def test_a_rule_of_ones_own_opens_unless_the_engine_took_its_name(stored):
    own = stored / "rulebook/orders/self_trade.yaml"
    version = "{from: 2014-11-13, status: assumed, value: 2%, note: Ours.}"
    own.write_text(f"title: Ours\ntype: percent\ncases:\n  - versions: [{version}]\n")

    (fault,) = check_rulebook(stored / "rulebook")
    own.rename(own.with_name("ours.yaml"))

    rules = load_rulebook(stored / "rulebook").rules(date(2022, 6, 1), Instrument("etf"))
    assert fault.cause.endswith("if this rule is your own, rename its file")
    assert (rules["orders.ours"].text, rules["orders.self_trade"].value) == ("2%", "trade")

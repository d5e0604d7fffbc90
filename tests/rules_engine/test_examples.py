import pytest

from rules_engine import check_rulebook, load_rulebook
from tests.files import edit

ASKED = "rule: volatility.static_limit, for: HTA, day: 2022-03-01"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (f"{ASKED}, is: 11%", "is 10% (stated); this example expects 11%"),
        (f"{ASKED}, was: 10% (stated), is: 10.0 %", "on 2022-02-28"),
        (f"{ASKED}, is: 10%, source: decision-175", "no decision"),
        (f"{ASKED}, is: 10%, clause: Annex", "expects 10%, Annex"),
        (ASKED, '"is" is missing'),
        (f"{ASKED.replace('HTA', 'HTA+low_prise')}, is: 10%", 'did you mean "low_price"?'),
        (f"{ASKED.replace('static', 'statik')}, is: 10%", "unknown rule"),
    ],
)
def test_an_example_that_fails(stored_copy, row, cause):
    (stored_copy / "examples/own.yaml").write_text(f"- title: T\n  answers:\n    - {{{row}}}\n")

    (fault,) = check_rulebook(stored_copy)

    assert (fault.file.endswith("examples/own.yaml"), fault.line) == (True, 3)
    assert cause in fault.cause


def test_a_mistyped_value_is_caught(stored_copy):
    edit(stored_copy / "market_making/max_spread.yaml", "spread: 2.5%", "spread: 25%")

    assert "is 25% (stated)" in check_rulebook(stored_copy)[0].cause


def test_a_sighting_may_strengthen_what_an_example_pins(stored_copy):
    last = "clause: Parameters of VI in Main Market}\n  - when: {segment: bonds}"
    sighting = "}\n          - {in: alternative-market-page, day: 2026-03-02}\n"
    edit(stored_copy / "volatility/static_limit.yaml", last, last.replace("}\n", sighting))

    assert check_rulebook(stored_copy) == []


def test_a_look_up_reads_no_example_and_takes_no_other_file_for_a_rule(stored_copy):
    before = load_rulebook(stored_copy)
    (stored_copy / "examples/bands.yaml").write_bytes(b"\x00\xff[")

    assert load_rulebook(stored_copy).digest == before.digest

    for name in ("glossary", "questions"):
        (stored_copy / f"{name}.yaml").write_text("{}\n")

    assert load_rulebook(stored_copy).rule_ids == before.rule_ids

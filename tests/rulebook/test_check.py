from rules_engine import check_rulebook
from tests.files import ROOT


def test_the_rulebook_has_no_fault_and_gives_its_examples():
    assert check_rulebook(ROOT / "rulebook") == []

import pytest

from rules_engine import load_rulebook
from tests.files import ROOT


@pytest.fixture(scope="package")
def rulebook():
    """The rules of the checkout, where other tests have those of the last release."""
    return load_rulebook(ROOT / "rulebook")

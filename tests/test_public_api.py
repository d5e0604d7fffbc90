"""A name that has been released stays, with the arguments that it had. Only add to these."""

import inspect

import pytest

import matching
import rules_engine

RUN = "until seed state report workers scheduler dialect force progress"
FIGURES = "adv avg_close nominal"
# Before the star come the positional arguments, in order.
RELEASED = {
    rules_engine: {
        "load_rulebook": "directory *",
        "check_rulebook": "directory *",
        "Instrument": "segment category * market_maker low_price low_free_float",
        "calculate_mdqts": f"rulebook day instrument * {FIGURES} new_listing agreed published",
        "check_quote": "rulebook day instrument bid ask * quantities mdqts adnt",
        "check_admission": "application * rulebook",
        "amend": "proposal * source decided directory",
        "write_site": "out * rulebook force",
    },
    matching: {
        "replay": f"orders * instruments out rulebook rules_as_of {RUN}",
        "compare": f"orders * instruments out variant base rules_as_of base_as_of sweep {RUN}",
        "generate": "* out date days symbols events seed rulebook force progress",
        "import_orders": "format file * out symbol date dialect force",
        "evaluate": "inputs * quarter out rulebook dialect force",
        "review": "against * directory orders instruments dialect",
        "mdqts_from_daily": "rulebook day instrument file * symbol nominal published dialect",
        "screen": "files * out instrument instruments symbol variant base rules_as_of sweep "
        "report dialect force",
        "Venue": "instruments * rulebook rules_as_of seed",
        "Dialect": "* decimal dates encoding",
    },
}


@pytest.mark.parametrize("package", RELEASED, ids=lambda package: package.__name__)
def test_released_calls_still_fit(package):
    assert all(hasattr(package, name) for name in package.__all__)
    for name, arguments in RELEASED[package].items():
        positional, keywords = (part.split() for part in arguments.split("*"))
        signature = inspect.signature(getattr(package, name))

        bound = signature.bind(*positional, **{keyword: keyword for keyword in keywords})

        assert name in package.__all__
        assert all(key == value for key, value in bound.arguments.items())

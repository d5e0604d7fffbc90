import pytest

from matching import import_orders
from rules_engine import InputError
from tests.files import EXAMPLES, flow_of, rows

ORDER = "35=D|11=a|55=X|54=1|38=100"
LIMIT = f"{ORDER}|40=2|44=2.50"


@pytest.fixture
def imported(write, tmp_path):
    """Each message is given its header, a time a second after the last, and its checksum."""

    def imported(*bodies, separator="\x01", prefix=""):
        lines = [
            f"{prefix}8=FIX.4.4|9=0|{body}|49=M1|56=XATH|34={n}|52=20220601-08:00:{n:02}|10=000|"
            for n, body in enumerate(bodies)
        ]
        log = write("fix.log", "\n".join(lines).replace("|", separator))
        written = import_orders("fix", log, out=tmp_path / "o", force=True)
        found = rows(tmp_path / "o/orders.csv")
        shown = [" ".join(filter(None, list(row.values())[2:])) for row in found]
        return shown, written.summary["left_out"], found

    return imported


@pytest.mark.parametrize("separator", ["\x01", "|", "^A", ";", " | ", "<SOH>"])
def test_any_separator_and_prefix_and_utc_times(imported, separator):
    shown, _, found = imported(LIMIT, separator=separator, prefix="08:00 OUT 58=FIX : ")

    assert shown == ["new a buy LMT 2.50 100 M1"]
    assert found[0]["time"] == "2022-06-01T11:00:00.000000"


@pytest.mark.parametrize(
    ("tags", "expected"),
    [
        ("40=1|59=2", "ATO 100"),
        ("40=1|59=7", "ATC 100"),
        ("40=5", "ATC 100"),
        ("40=1|59=3", "MKT 100 IOC"),
        ("40=2|44=2.50|59=4", "LMT 2.50 100 FOK"),
        ("40=3|99=2.60", "MKT 100 STOP 2.60"),
        ("40=4|44=2.70|99=2.60|59=1", "LMT 2.70 100 STOP 2.60 GTC"),
        ("40=2|44=2.500|59=6|432=20220630|111=10", "LMT 2.50 100 GTD 2022-06-30 10"),
    ],
)
def test_types_conditions_and_durations(imported, tags, expected):
    assert imported(f"{ORDER}|{tags}")[0] == [f"new a buy {expected} M1"]


def test_a_chain_of_client_ids_is_one_order(imported):
    shown, left_out, _ = imported(
        LIMIT, "35=G|11=b|41=a|55=X|40=2|44=2.60|38=150", "35=F|11=c|41=b|55=X", "35=F|11=e|41=d"
    )

    assert shown[1:] == ["amend a 2.60 150 M1", "cancel a M1"]
    assert left_out == {"events on orders that the file never entered": 1}


def test_a_resent_message_counts_once(imported):
    shown, left_out, _ = imported(LIMIT, f"{LIMIT}|34=0|43=Y", f"{LIMIT}|97=Y")

    assert (len(shown), sum(left_out.values())) == (1, 2)


def test_quotes_and_their_withdrawal(imported, tmp_path):
    sides = "132=2.40|133=2.50|134=300|135=400"
    shown, left_out, _ = imported(
        f"35=S|117=q1|55=X|{sides}",
        "35=S|117=q2|55=X|132=2.40|134=300",
        f"35=i|117=q3|296=1|295=2|299=1|55=X|{sides}|299=2|55=Y|{sides}",
        "35=Z|117=q4|298=1|295=1|55=Y",
    )

    quotes = [f"quote {id} M1 2.40 300 2.50 400" for id in ("q1", "q3", "q3")]
    assert shown == [*quotes, "cancel q3 M1"]
    assert left_out == {"quotes that lack a side or a size": 1}
    assert rows(tmp_path / "o/instruments.csv")[0]["market_makers"] == "M1"


def test_an_order_that_the_venue_has_no_match_for_is_counted(imported):
    _, left_out, _ = imported(LIMIT, f"{ORDER}|40=P", f"{LIMIT}|59=2")

    assert left_out == {"orders of a kind that the Athens Exchange lacks": 2}


def test_a_limit_order_without_a_price(imported):
    with pytest.raises(InputError, match=r"fix\.log:1: the message has no Price \(44\)"):
        imported(f"{ORDER}|40=2")


@pytest.mark.parametrize(("name", "expected"), [("quickfix", (4, 1)), ("timestamped", (1204, 0))])
def test_the_real_logs_import_and_replay(athex, data, tmp_path, name, expected):
    athex("import fix", data / f"fix/{name}.log", "--date 2022-06-01 --out", tmp_path / "o")
    any_hours = "--with", EXAMPLES / "any-hours.yaml"

    ran = athex(
        "replay", *flow_of(tmp_path / "o"), *any_hours, "--format json --out", tmp_path / "r"
    )

    counts = ran.json["counts"]
    assert (counts["messages"], counts["trades"], counts["rejected"]) == (*expected, 0)

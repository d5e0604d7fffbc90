"""What only the venue's side of a conversation shows."""

import pytest

TERMS = "55=X|54=1|38=100|40=2|44=2.50"
LIMIT = f"35=D|11=a|{TERMS}"
ACK = f"<35=8|37=7|11=a|150=0|39=0|{TERMS}"
FILL = "<35=8|37=7|11=a|17=2|150=F|39=1|55=X|54=1|31=2.50|32=60|14=60"
NEW = "new a buy LMT 2.50 100 M1"
OTHER = "35=D|11=z|55=Y|54=2|38=5|40=1"
NEW_OTHER = "new z sell MKT 5 M1"


def test_a_replacement_that_names_a_refused_one_follows_its_confirmation(fix):
    imported = fix(
        *(LIMIT, "35=G|11=b|41=a|44=9", "35=G|11=c|41=b|44=2.60", "<35=9|11=b|41=a|434=2"),
        "<35=8|11=c|41=a|150=5|39=0|44=2.60",
    )

    assert imported.orders == [NEW, "amend a 2.60 100 M1"]


def test_a_confirmed_replacement_enters_an_order_from_before_the_log(fix):
    imported = fix(f"35=G|11=b|41=a|{TERMS}", f"<35=8|11=b|41=a|150=5|39=1|{TERMS}|14=30|151=70")

    assert imported.orders == ["new a buy LMT 2.50 70 M1"]


def test_a_cut_to_what_has_traded_ends_the_order(fix):
    imported = fix(LIMIT, FILL, "35=G|11=b|41=a|38=50", "<35=8|11=b|41=a|150=5|39=2|38=60|151=0")

    assert imported.orders == [NEW, "cancel a M1"]


def test_an_immediate_order_that_is_only_reported_as_cancelled(fix):
    imported = fix(f"<35=8|37=7|11=a|150=4|39=4|{TERMS}|59=3|14=0|151=0")

    assert imported.orders == ["new a buy LMT 2.50 100 IOC M1"]


@pytest.mark.parametrize("requests", [[], [f"{LIMIT}|59=3"]])
def test_a_confirmation_that_comes_after_the_fill_is_of_the_same_order(fix, requests):
    imported = fix(*requests, f"{FILL}|{TERMS}|59=3", f"{ACK}|59=3")

    assert imported.orders == ["new a buy LMT 2.50 100 IOC M1"]
    assert imported.recorded == ["fill a buy 2.50 60"]


def test_a_carried_order_that_is_confirmed_each_morning_is_one_order(fix):
    imported = fix(f"{ACK}|59=1", f"{ACK}|59=1|52=20220602-07:15:01")

    assert imported.orders == ["new a buy LMT 2.50 100 GTC M1"]


def test_the_status_of_an_unknown_order_enters_nothing(fix):
    assert fix(OTHER, f"<35=8|11=a|150=I|39=8|103=5|{TERMS}").orders == [NEW_OTHER]


@pytest.mark.parametrize(
    ("amounts", "rows"),
    [("38=100|14=60|151=10", ["amend a 2.50 70 M1"]), ("38=40|14=0|151=40", [])],
)
def test_a_restatement_is_believed_on_what_is_left(fix, amounts, rows):
    assert fix(ACK, FILL, f"<35=8|37=7|11=a|150=D|39=1|{amounts}").orders == [NEW, *rows]


def test_a_request_that_a_gap_fill_skips_never_arrived(fix):
    imported = fix(LIMIT, ACK, OTHER, "<35=2|7=2|16=0", "35=4|34=0|43=Y|123=Y|36=3")

    assert imported.orders == [NEW]
    assert imported.left_out["requests that never arrived, as a gap fill shows"] == 1


def test_a_gap_fill_proves_nothing_in_a_log_without_answers(fix):
    assert fix(LIMIT, "35=4|34=0|43=Y|123=Y|36=3").orders == [NEW]


def test_a_list_that_is_refused_without_naming_its_orders(fix):
    listed = f"35=E|66=L|73=2|11=a|{TERMS}|11=b|{TERMS}"

    assert fix(listed, "<35=N|66=L|431=7", OTHER).orders == [NEW_OTHER]


@pytest.mark.parametrize(("scope", "tag"), [(2, 311), (3, 460), (4, 461), (5, 167)])
def test_a_mass_cancel_by_class_takes_the_instruments_that_gave_it(fix, scope, tag):
    untold = LIMIT.replace("11=a|55=X", "11=u|55=Z")

    imported = fix(f"{LIMIT}|{tag}=1", f"{OTHER}|{tag}=2", untold, f"35=q|11=k|530={scope}|{tag}=1")

    assert imported.orders[3:] == ["cancel a M1"]
    assert f"(530={scope}) covers Z;" in imported.warnings[0]

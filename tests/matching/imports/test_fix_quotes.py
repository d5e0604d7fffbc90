import pytest

SIDES = "132=2.40|133=2.50|134=300|135=400"
QUOTE = f"35=S|117=q1|55=X|{SIDES}"
MASS = f"35=i|117=q2|296=1|302=1|295=2|299=e1|55=X|{SIDES}|299=e2|55=Y|{SIDES}"


def actions(imported):
    return [f"{row['action']} {row['symbol']} {row['id']}" for row in imported.rows]


def test_quotes_and_their_withdrawal(fix):
    imported = fix(QUOTE, MASS, "35=Z|117=q4|298=1|295=1|55=Y", "35=S|117=q5|55=X|134=0|135=0")

    assert imported.orders[0] == "quote q1 M1 2.40 300 2.50 400"
    assert actions(imported)[1:] == ["quote X q2", "quote Y q2", "cancel Y q2", "cancel X q2"]
    assert imported.table("instruments")[0]["market_makers"] == "M1"


def test_a_side_that_stands_alone_goes_with_the_next_quote(fix):
    imported = fix(QUOTE, "35=S|117=q2|55=X|132=2.40|134=300", QUOTE.replace("q1", "q3"))

    assert actions(imported)[1:] == ["cancel X q1", "new X q2", "cancel X q2", "quote X q3"]
    assert not [row for row in imported.replayed("events") if row["event"] == "rejected"]


@pytest.mark.parametrize("tags", ["537=0", "537=2", "647=100", "63=1"])
def test_a_quote_that_is_not_firm_still_replaces_the_last(fix, tags):
    imported = fix(QUOTE, QUOTE.replace("q1", f"q2|{tags}"))

    assert actions(imported) == ["quote X q1", "cancel X q1"]
    assert sum(imported.left_out.values()) == 1


def test_a_quote_runs_out_unless_it_is_replaced(fix):
    imported = fix(MASS.replace("302=1", "302=1|367=20220601-08:05:00"), QUOTE)

    assert (actions(imported)[3:], imported.times[3:]) == (["cancel Y q2"], ["11:05:00.000"])


@pytest.mark.parametrize(
    ("answer", "standing"),
    [
        ("<35=b|117=q2|297=5", []),
        ("<35=b|117=q2|297=0|296=1|302=1|295=1|299=e1|368=8", ["quote Y q2"]),
        ("<35=3|45=1", []),
    ],
)
def test_a_mass_quote_refused_whole_or_in_part(fix, answer, standing):
    assert actions(fix(QUOTE, MASS, answer))[1:] == standing


def test_a_cancel_by_underlying_is_taken_for_all_with_a_warning(fix):
    imported = fix(MASS, "35=Z|117=c|298=3|295=1|711=1|311=U")

    assert actions(imported)[2:] == ["cancel X q2", "cancel Y q2"]
    assert "fix.log:2: quotes are cancelled by security type" in imported.warnings[0]


@pytest.mark.parametrize(("scope", "tag"), [("2", "167"), ("3", "311")])
def test_a_cancel_by_class_spares_the_other_classes(fix, scope, tag):
    other = QUOTE.replace("55=X", "55=Y")

    imported = fix(f"{QUOTE}|{tag}=A", f"{other}|{tag}=B", f"35=Z|298={scope}|55=[N/A]|{tag}=B")

    assert actions(imported)[2:] == ["cancel Y q1"]


def test_answers_to_quotes_with_one_id_come_in_turn(fix):
    second = QUOTE.replace("2.40", "2.00")

    imported = fix(QUOTE, second, "<35=AI|117=q1|297=0", "<35=AI|117=q1|297=5")

    assert imported.orders == ["quote q1 M1 2.40 300 2.50 400"]


def test_answers_to_mass_quotes_with_one_id_come_in_turn(fix):
    first = "<35=b|117=q2|297=0|296=1|302=1|295=2|299=e1|299=e2"

    imported = fix(MASS, MASS.replace("2.40", "2.00"), first, "<35=b|117=q2|297=5")

    assert imported.orders == ["quote q2 M1 2.40 300 2.50 400"] * 2


@pytest.mark.parametrize("named", ["c", "q2"])
def test_late_answers_to_a_cancel_spare_the_next_quote(fix, named):
    answers = (f"<35=AI|117={named}|55={symbol}|297=4" for symbol in "YX")

    imported = fix(MASS, "35=Z|117=c|298=4", QUOTE, *answers)

    assert actions(imported)[2:] == ["cancel X q2", "cancel Y q2", "quote X q1"]


def test_a_refused_quote_that_only_its_report_shows_can_be_kept(fix):
    imported = fix(f"<35=AI|117=q1|297=5|55=X|{SIDES}", keep_refused=True)

    assert imported.orders == ["quote q1 M1 2.40 300 2.50 400"]


def test_a_senders_name_with_a_space_is_one_market_maker(fix):
    assert fix(f"{QUOTE}|49=My Firm").table("instruments")[0]["market_makers"] == "My_Firm"


def test_a_venue_that_only_refuses_means_the_last_quote(fix):
    imported = fix(QUOTE, QUOTE.replace("2.40", "2.00"), "<35=AI|117=q1|297=5")

    assert imported.orders == ["quote q1 M1 2.40 300 2.50 400"]


@pytest.mark.parametrize("naming", ["117=q2", "11=q2"])
def test_an_execution_report_refuses_a_quote(fix, naming):
    imported = fix(QUOTE, QUOTE.replace("q1", "q2"), f"<35=8|{naming}|150=8|39=8|55=X")

    assert actions(imported) == ["quote X q1"]


def test_the_end_of_an_earlier_quote_spares_the_next(fix):
    imported = fix(QUOTE, QUOTE.replace("q1", "q2"), "<35=AI|117=q1|55=X|297=7")

    assert actions(imported) == ["quote X q1", "quote X q2"]


def test_the_confirmation_of_a_side_is_no_order(fix):
    imported = fix(QUOTE, "<35=8|11=q1|37=8|150=0|39=0|55=X|54=1|38=300|40=2|44=2.4")

    assert actions(imported) == ["quote X q1"]


@pytest.mark.parametrize("naming", ["117=q1", "11=q1"])
def test_the_venue_cancels_one_side(fix, naming):
    fill = f"<35=8|{naming}|17=1|150=F|55=X|54=2|31=2.50|32=100"

    imported = fix(QUOTE, fill, f"<35=8|{naming}|17=2|150=4|55=X|54=1")

    assert imported.orders[1:] == ["cancel q1 M1", "new q1 sell LMT 2.50 300 M1"]


def test_a_quote_status_removes_one_side(fix):
    imported = fix(QUOTE, "<35=AI|117=q1|55=X|54=2|297=6")

    assert imported.orders[1:] == ["cancel q1 M1", "new q1 buy LMT 2.40 300 M1"]


def test_the_venue_cancels_both_sides_together(fix):
    ends = (f"<35=8|117=q1|150=4|55=X|54={side}|52=20220601-09:00:00" for side in "12")

    assert actions(fix(QUOTE, *ends)) == ["quote X q1", "cancel X q1"]


def test_a_quote_of_yields_is_counted(fix):
    imported = fix(QUOTE, "35=S|117=q2|55=X|632=0.04|634=0.03|134=5|135=5")

    assert imported.left_out == {"quotes that give yields and no prices": 1}


def test_the_venue_removes_a_quote(fix):
    assert actions(fix(MASS, "<35=AI|117=q2|55=X|297=6"))[2:] == ["cancel X q2"]


@pytest.mark.parametrize("naming", ["117=q1", "11=q1|40=2|44=2.50|38=400", "37=991"])
def test_a_fill_names_the_quote_and_its_side(fix, naming):
    imported = fix(QUOTE, f"<35=8|{naming}|17=1|150=F|55=X|54=2|31=2.50|32=100")

    assert (actions(imported), imported.recorded) == (["quote X q1"], ["fill q1 sell 2.50 100"])


def test_the_fill_of_an_unknown_order_is_not_the_quotes(fix):
    imported = fix(QUOTE, "<35=8|11=old|17=1|150=F|55=X|54=2|31=2.45|32=100")

    assert imported.recorded == ["trade 2.45 100"]


def test_a_trading_day_without_a_log_is_named(fix):
    imported = fix(QUOTE, f"{QUOTE}|52=20220603-08:00:00")

    assert "the logs have nothing for 2022-06-02" in imported.warnings[0]

"""Nulls, errors, ids and codes, after a database, pandas or Excel."""

from datetime import datetime

import pyarrow
import pytest

from matching import evaluate
from tests.files import rows
from tests.matching.tables.saving import (
    BUY,
    HEADER,
    ORDERS,
    TRADE,
    cells,
    parquet,
    workbook,
)

MAKERS = "symbol,segment,category,start_price,market_makers,mdqts\nA,main,{},{},{},100\n".format


@pytest.mark.parametrize("null", ["NULL", " null", "NaN", "None", "NA", "<NA>", "N/A", r"\N", "-"])
def test_a_null_is_an_empty_cell(replayed, trades, tmp_path, null):
    """An LTA share without a market maker has limits of 10%, so 1.15 is outside them."""
    orders = ORDERS.replace("4.00", "1.15").replace("300", f"300,{null},{null},{null}")
    orders = orders.replace("quantity", "quantity,type,stop_price,member")

    counts = replayed(orders, "--format json", instruments=MAKERS("LTA", 1, null)).json["counts"]

    assert (trades(), counts["rejected"], counts["alarms"]) == ([], 2, 0)
    assert {row["member"] for row in rows(tmp_path / "run/events.csv")} == {""}


@pytest.mark.parametrize(
    ("listed", "quoting"),
    [
        ("101", "101.0"),
        ("101.0", "101"),
        ('"101,0"', "101"),
        ("101", "101.000"),
        ("0101", "101"),
        ("101\0", "\u200b101"),
        ("['101']", "101"),
    ],
)
def test_a_members_code_survives(replayed, tmp_path, listed, quoting):
    header = "time,symbol,action,member,bid_price,bid_quantity,ask_price,ask_quantity\n"
    quote = f"2022-06-09T10:20:00,A,quote,{quoting},3.97,700.0,4.03,700.0\n"

    replayed(header + quote, instruments=MAKERS("MTA", 4, listed))

    assert [row["alarms"] for row in rows(tmp_path / "run/market_making.csv")] == ["0"]


LONG = [7000000000000001, 7000000000000002, 7000000000000110]
WITH_IDS = (
    HEADER + "2022-06-09T11:00:00,A,new,{},buy,4,300\n2022-06-09T11:00:01,A,cancel,{},,,\n"
    "2022-06-09T11:00:02,A,new,{},sell,4,300\n"
)


def numbered(numbers):
    header, *body = cells(WITH_IDS)
    return workbook([header, *([*r[:3], n, *r[4:]] for r, n in zip(body, numbers, strict=True))])


@pytest.mark.parametrize(
    "orders",
    [
        WITH_IDS.format(*LONG),
        WITH_IDS.format(*map(float, LONG)),
        WITH_IDS.format(*(f'"=""{number}"""' for number in LONG)),
        parquet(WITH_IDS, id=list(map(float, LONG))),
        numbered(LONG),
    ],
    ids=["csv", "pandas", "kept as text", "parquet", "xlsx"],
)
def test_long_ids_keep_every_digit(replayed, trades, orders):
    replayed(orders)

    assert trades() == ["7000000000000001 buys 300 @ 4.00 from 7000000000000110"]


@pytest.mark.parametrize(
    "orders",
    [
        WITH_IDS.format("7E+15", "7E+15", "7E+15"),
        WITH_IDS.format("9007199254740992.0", 2, 3),
        parquet(WITH_IDS, id=[1e17, 2.0, 3.0]),
        parquet(WITH_IDS, id=pyarrow.array([16777217.0, 2.0, 3.0], "float32")),
        numbered([12345678901234567, 2, 3]),
    ],
    ids=["excel", "pandas", "parquet", "float32", "xlsx"],
)
def test_an_id_that_lost_digits_is_refused(replayed, orders):
    assert "a rounded number that may have lost digits" in replayed(orders).err


def test_ids_that_excel_seems_to_have_rounded_get_a_warning(replayed):
    assert "only zeros after 15 digits" in replayed(numbered([n // 10 * 10 for n in LONG])).err


AMENDED = HEADER + BUY + "2022-06-09T11:01:00,A,amend,1,,{},200\n"


@pytest.mark.parametrize(
    ("orders", "cause"),
    [
        (workbook(AMENDED.format("#N/A")), 'in cell F3, price is "#N/A", a spreadsheet\'s error'),
        (workbook(AMENDED.format("=F2+1")), "in cell F3, price is a formula with no saved result"),
        (AMENDED.format("#ΤΙΜΗ!"), 'price is "#ΤΙΜΗ!", a spreadsheet\'s error'),
        (AMENDED.replace("amend,1", "amend,#REF!").format(4), 'id is "#REF!", a spreadsheet'),
    ],
    ids=["xlsx", "formula", "greek", "id"],
)
def test_an_error_cell_is_refused(replayed, orders, cause):
    ran = replayed(orders)

    assert ran.code == 2
    assert f"orders:3: {cause}" in ran.err


@pytest.mark.parametrize(
    ("value", "shown"), [(0.0002, "0.00%"), (0.0002, "0.000%;-0.000%"), (0.02, '0.00"%"')]
)
def test_a_percentage_is_read_as_the_sheet_shows_it(rulebook, tmp_path, value, shown):
    def formatted(book):
        book["S1"]["E2"].number_format = shown

    table = cells("member,symbol,segment,category,velocity_change\nMM1,SECOND,main,MTA")
    table[1].append(value)
    (tmp_path / "f.xlsx").write_bytes(workbook(table, change=formatted))

    (rating,) = evaluate(tmp_path / "f.xlsx", quarter="2022Q3", rulebook=rulebook)["ratings"]

    assert (rating["velocity_change"], rating["criteria"]["V"]["verdict"]) == ("0.02", "yes")


def test_an_unused_parquet_column_is_not_decoded(replayed, trades):
    ran = replayed(parquet(ORDERS, latency=pyarrow.array([123, 456], pyarrow.duration("ns"))))

    assert trades() == TRADE
    assert 'columns not read: "latency"' in ran.err


def test_sparks_times_are_utc(replayed, tmp_path):
    times = [datetime(2022, 6, 9, 8, 0, 0), datetime(2022, 6, 9, 8, 0, 1)]
    options = {"use_deprecated_int96_timestamps": True, "store_schema": False}

    assert "read as UTC" in replayed(parquet(ORDERS, options, time=times)).err
    assert rows(tmp_path / "run/trades.csv")[0]["time"] == "2022-06-09T11:00:01.000000"


def test_a_market_maker_that_may_be_a_null_is_said_to_be_one(replayed):
    ran = replayed(ORDERS, "--format json", instruments=MAKERS("MTA", 4, "NIL"))

    assert ran.json["counts"]["alarms"] == 0
    assert '"NIL" is read as no market maker' in ran.err
